package jce.cli.view;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.analysis.ruleuse.WhyNot;
import jce.analysis.truth.Count;
import jce.analysis.truth.Diagnosis;
import jce.cli.terminal.Words;
import jce.core.Adjustment;
import jce.core.Evidence;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.dsl.internal.script.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One estimate: its steps, its {@code expect} statements, and how far it can be trusted.
 *
 * @param steps each after those that feed it, so the last is the top one
 * @param diagnosis null if there is no data, and no {@code actual} statement shows a step to be wrong
 * @param whyNot one for each rule that {@code --why-not} names
 */
public record EstimateView(
        Heading heading,
        WorkedEstimate estimate,
        List<StepView> steps,
        List<CheckView> checks,
        @Nullable DiagnosisView diagnosis,
        List<WhyNotView> whyNot) {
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
                    wrong != null && wrong == index));
        }
        return new EstimateView(
                new Heading(outcome.task()),
                estimate,
                steps,
                outcome.checks().stream().map(CheckView::new).toList(),
                diagnosis,
                List.of());
    }

    /** This estimate, with what became of some rules in it. */
    public EstimateView with(List<WhyNot> rules) {
        return new EstimateView(
                heading,
                estimate,
                steps,
                checks,
                diagnosis,
                rules.stream().map(rule -> new WhyNotView(rule, steps)).toList());
    }

    public StepView top() {
        return steps.get(steps.size() - 1);
    }

    public String release() {
        return estimate.release().toString();
    }

    /** Such as {@code late: 1,200 rows}. */
    public String title() {
        return (heading.name() == null ? "" : heading.name() + ": ") + Words.rows(estimate.rows());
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
