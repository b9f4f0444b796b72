package jce.sources.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.sources.truth.Diagnosis;
import org.jspecify.annotations.Nullable;

/** How far an estimate's steps are from their true rows, which are given by step index. */
public record Errors(WorkedEstimate estimate, Map<Integer, Double> actuals) {
    /** The q-error from which an estimate counts as wrong. */
    static final double REAL = Diagnosis.THRESHOLD;

    /** The q-error of the query as a whole; 1 if its rows are unknown. */
    double top() {
        return of(estimate.steps().size() - 1);
    }

    /** A step's q-error; 1 if its rows are unknown. */
    double of(int step) {
        Double actual = actuals.get(step);
        return actual == null ? 1 : Rounding.qError(estimate.steps().get(step).rows(), actual);
    }

    /** The factor by which a step is too high, net of what it inherits. A step that was not counted adds none. */
    double own(int step) {
        return ratio(step) / inherited(step);
    }

    /** The first step that is wrong, which is where the error enters; null if no counted step is. */
    public @Nullable Integer firstWrong() {
        return actuals.keySet().stream()
                .filter(step -> of(step) >= REAL)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The sum of the logarithms of the steps' own errors, in which no error can hide another. */
    double uncancelled() {
        return actuals.keySet().stream()
                .mapToDouble(step -> Math.abs(Math.log(own(step))))
                .sum();
    }

    private double ratio(int step) {
        Double actual = actuals.get(step);
        return actual == null ? inherited(step) : estimate.steps().get(step).rows() / Math.max(1, actual);
    }

    private double inherited(int index) {
        WorkedStep step = estimate.steps().get(index);
        List<Integer> inputs = step.inputs();
        return switch (step.operation()) {
            case TABLE -> 1;
            case VIEW, JOIN, OUTER_JOIN ->
                inputs.stream().mapToDouble(this::ratio).reduce(1, (a, b) -> a * b);
            case SEMI_JOIN, ANTI_JOIN -> inputs.isEmpty() ? 1 : ratio(inputs.get(0));
            // Groups follow their input only when its rows are what limits them.
            case GROUP_BY, DISTINCT ->
                !inputs.isEmpty() && rows(inputs.get(0)) <= step.rows() ? ratio(inputs.get(0)) : 1;
            case UNION_ALL ->
                step.rows()
                        / inputs.stream()
                                .mapToDouble(input -> rows(input) / ratio(input))
                                .sum();
        };
    }

    private double rows(int step) {
        return estimate.steps().get(step).rows();
    }
}
