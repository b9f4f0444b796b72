package jce.cli.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.analysis.compare.Comparer;
import jce.analysis.compare.Comparison;
import jce.analysis.ruleuse.WhyNot;
import jce.analysis.truth.Count;
import jce.analysis.truth.Diagnosis;
import jce.cli.terminal.Words;
import jce.core.Adjustment;
import jce.core.Evidence;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.script.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One estimate: its steps, its {@code expect} statements, and how far it can be trusted.
 *
 * @param steps each after those that feed it, so the last is the top one
 * @param diagnosis null if there is no data, and no {@code actual} statement shows a step to be wrong
 * @param whyNot one for each rule that {@code --why-not} names
 * @param before the estimate without the what-if; null if there is no what-if, or was no estimate
 */
public record EstimateView(
        Heading heading,
        WorkedEstimate estimate,
        List<StepView> steps,
        List<CheckView> checks,
        @Nullable DiagnosisView diagnosis,
        List<WhyNotView> whyNot,
        @Nullable Before before) {
    /**
     * An estimate as it was before a what-if.
     *
     * @param dropped its steps that the what-if does away with
     */
    public record Before(WorkedEstimate estimate, List<WorkedStep> dropped) {}

    /**
     * An estimate after a what-if. Its {@code expect} statements are left out, as they are about the estimate before.
     *
     * @param before null if only the what-if makes the estimate possible
     */
    public static EstimateView changed(@Nullable Outcome before, Outcome after) {
        Map<Integer, WorkedStep> partners = new HashMap<>();
        List<WorkedStep> dropped = new ArrayList<>();
        for (Comparison.Row row : before == null ? List.<Comparison.Row>of() : Comparer.pairSteps(before, after)) {
            WorkedStep now = row.steps().get(1);
            if (now == null) {
                dropped.add(row.firstStep());
            } else if (row.firstColumn() == 0) {
                partners.put(now.node().id(), row.firstStep());
            }
        }
        EstimateView view = of(after);
        return new EstimateView(
                view.heading,
                view.estimate,
                view.steps.stream()
                        .map(step ->
                                step.changedFrom(partners.get(step.step().node().id())))
                        .toList(),
                List.of(),
                view.diagnosis,
                List.of(),
                before == null ? null : new Before(before.estimate(), dropped));
    }

    /** An estimate with the true rows that its {@code actual} statements give. */
    public static EstimateView of(Outcome outcome) {
        return of(
                outcome, outcome.actuals(), List.of(), DiagnosisView.ofActuals(outcome.estimate(), outcome.actuals()));
    }

    /**
     * An estimate with the rows counted in the data, which replace its {@code actual} statements.
     *
     * @param counts one for each step
     */
    public static EstimateView counted(Outcome outcome, List<Count> counts, Diagnosis diagnosis) {
        return of(outcome, Count.known(counts), counts, new DiagnosisView(outcome.estimate(), diagnosis, true, true));
    }

    private static EstimateView of(
            Outcome outcome, Map<Integer, Double> actuals, List<Count> counts, @Nullable DiagnosisView diagnosis) {
        WorkedEstimate estimate = outcome.estimate();
        Integer wrong = diagnosis == null ? null : diagnosis.diagnosis().step();
        List<StepView> steps = new ArrayList<>();
        for (int index = 0; index < estimate.steps().size(); index++) {
            String unknown =
                    !counts.isEmpty() && counts.get(index) instanceof Count.Unknown count ? count.reason() : null;
            steps.add(new StepView(
                    estimate,
                    estimate.steps().get(index),
                    actuals.get(index),
                    unknown,
                    wrong != null && wrong == index,
                    null));
        }
        return new EstimateView(
                new Heading(outcome.task()),
                estimate,
                steps,
                outcome.checks().stream().map(CheckView::new).toList(),
                diagnosis,
                List.of(),
                null);
    }

    /** This estimate, with what became of some rules in it. */
    public EstimateView with(List<WhyNot> rules) {
        return new EstimateView(
                heading,
                estimate,
                steps,
                checks,
                diagnosis,
                rules.stream().map(rule -> new WhyNotView(rule, steps)).toList(),
                before);
    }

    public StepView top() {
        return steps.get(steps.size() - 1);
    }

    public String release() {
        return estimate.release().toString();
    }

    /** Such as {@code late: 1,200 rows}, or after a what-if {@code late: 300 → 1,200 rows}. */
    public String title() {
        return (heading.name() == null ? "" : heading.name() + ": ")
                + (before == null || before.estimate.rows() == estimate.rows()
                        ? ""
                        : Numbers.grouped(before.estimate.rows()) + " → ")
                + Words.rows(estimate.rows());
    }

    /** The steps that a what-if does away with, each with the rows that it had. */
    public List<String> droppedSteps() {
        Before old = before;
        return old == null
                ? List.of()
                : old.dropped.stream()
                        .map(step -> StepNames.of(old.estimate, step) + " (" + Words.rows(step.rows()) + ")")
                        .toList();
    }

    /** What is ignored or not modelled. The terminal shows these on standard error, with their source lines. */
    public List<String> warnings() {
        return estimate.warnings();
    }

    /** The assumed rules and the missing statistics that the estimate rests on, a sentence for each kind. */
    public List<String> caveats() {
        Set<String> assumed = new LinkedHashSet<>();
        Set<String> missing = new LinkedHashSet<>();
        for (WorkedStep step : estimate.steps()) {
            for (Adjustment adjustment : step.adjustments()) {
                if (adjustment.evidence() == Evidence.ASSUMED) {
                    assumed.add(adjustment.rule());
                }
            }
            missing.addAll(step.missing());
        }
        List<String> caveats = new ArrayList<>();
        if (!assumed.isEmpty()) {
            caveats.add("this rests on the assumed rule" + (assumed.size() == 1 ? " " : "s ")
                    + Words.list(List.copyOf(assumed)) + ", which no output of Oracle's confirms.");
        }
        if (!missing.isEmpty()) {
            caveats.add("this rests on missing statistics: " + String.join("; ", missing) + ".");
        }
        return caveats;
    }
}
