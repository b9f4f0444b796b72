package jce.sources.truth;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Trees;
import jce.facts.RowsHint;

/** Finds the first step whose own error passes the threshold, and has its causes measured. */
record Diagnoser(Steps steps, List<Count> counts, Probe probe) {
    Diagnosis run() {
        List<Integer> counted = IntStream.range(0, counts.size())
                .filter(index -> counts.get(index) instanceof Count.Known)
                .boxed()
                .toList();
        List<Integer> off = counted.stream()
                .filter(index -> qError(index) >= Diagnosis.THRESHOLD)
                .toList();
        if (off.isEmpty()) {
            return new Diagnosis(
                    counted.size() == counts.size() ? Diagnosis.Verdict.CLOSE : Diagnosis.Verdict.UNKNOWN,
                    null,
                    counted.stream().mapToDouble(this::qError).max().orElse(1),
                    1,
                    List.of());
        }
        // Where small errors only add up, the largest of them is the place to start.
        int index = off.stream()
                .filter(step -> size(ownError(step)) >= Diagnosis.THRESHOLD)
                .findFirst()
                .orElseGet(() -> beneath(off.get(0))
                        .filter(counted::contains)
                        .max(Comparator.comparingDouble(step -> size(ownError(step))))
                        .orElseThrow());
        double own = ownError(index);
        return new Diagnosis(Diagnosis.Verdict.WRONG, index, qError(index), size(own), causes(index, own));
    }

    private Stream<Integer> beneath(int index) {
        return Stream.concat(step(index).inputs().stream().flatMap(this::beneath), Stream.of(index));
    }

    private WorkedStep step(int index) {
        return steps.estimate().steps().get(index);
    }

    /** A step's true rows; its estimate if they are unknown. */
    private double actual(int index) {
        return Objects.requireNonNullElse(
                counts.get(index).orNull(), step(index).computed());
    }

    private double qError(int index) {
        return Rounding.qError(step(index).rows(), actual(index));
    }

    private static double size(double error) {
        return Math.max(error, 1 / error);
    }

    /** How many times too high the step would be if its inputs were right. */
    private double ownError(int index) {
        WorkedStep step = step(index);
        List<Integer> inputs = step.inputs();
        double expected =
                switch (step.operation()) {
                    case TABLE -> step.computed();
                    case JOIN -> step.computed() * correction(inputs.get(0)) * correction(inputs.get(1));
                    case OUTER_JOIN -> outer(step);
                    case SEMI_JOIN, ANTI_JOIN -> step.computed() * correction(inputs.get(0));
                    case VIEW -> step.computed() * returned(inputs.get(0));
                    case GROUP_BY, DISTINCT ->
                        step.selectivity() == 1
                                ? actual(inputs.get(0))
                                : Math.min(step.computed(), actual(inputs.get(0)));
                    case UNION_ALL -> actual(index);
                };
        return Probe.ratio(Rounding.printed(Math.min(expected, Rounding.MOST_ROWS)), actual(index));
    }

    private double correction(int input) {
        double computed = step(input).computed();
        return computed == 0 ? 1 : actual(input) / computed;
    }

    private double returned(int input) {
        return Trees.isPlainAggregate(step(input).block()) ? 1 : correction(input);
    }

    /** An outer join's figure is the inner join's, unless an input that it preserves is larger. */
    private double outer(WorkedStep step) {
        double inner = step.selectivity()
                * actual(step.inputs().get(0))
                * actual(step.inputs().get(1));
        int preserved = step.inputs().stream()
                .min(Comparator.comparingDouble(input -> Math.abs(step(input).computed() - step.computed())))
                .orElseThrow();
        return Rounding.qError(step(preserved).computed(), step.computed()) < 1.000_001
                ? Math.max(inner, actual(preserved))
                : inner;
    }

    private List<Diagnosis.Finding> causes(int index, double own) {
        WorkedStep step = step(index);
        Findings findings = new Findings(own);
        String otherwise = "None of the assumptions that jce tests accounts for it.";
        try {
            if (step.adjustments().stream().anyMatch(adjustment -> adjustment.fact() instanceof RowsHint)) {
                findings.add(Cause.HINT, own, List.of(), "A hint sets the rows of this step.");
            } else {
                switch (step.operation()) {
                    case TABLE, VIEW -> new FilterCauses(probe, findings).explain(step);
                    case JOIN, OUTER_JOIN -> new JoinCauses(probe, findings, steps).explain(step);
                    case SEMI_JOIN, ANTI_JOIN -> new SemiJoinCauses(probe, findings, steps).explain(step);
                    default -> new GroupCauses(probe, findings, steps).explain(step);
                }
            }
        } catch (Uncountable e) {
            otherwise = "The cause could not be measured: " + e.getMessage() + ".";
        }
        return findings.ranked(otherwise);
    }
}
