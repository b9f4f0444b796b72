package jce.cli.view;

import java.util.List;
import jce.analysis.advice.Advice;
import jce.analysis.advice.OracleScript;
import jce.analysis.advice.Statements;
import jce.cli.terminal.Words;
import jce.core.internal.explain.Rounding;
import jce.core.internal.text.Numbers;

/** The advice on one estimate: where its error enters, and what would fix it. */
public record AdviceView(EstimateView estimate, Advice advice, OracleScript script) {
    private static final double NOTICEABLE = 1.1;

    public static AdviceView of(Advice advice, OracleScript script) {
        return new AdviceView(EstimateView.of(advice.outcome()), advice, script);
    }

    /** Such as {@code Now: 12, actual 378, 32× under.}; empty if the true rows are not known. */
    public String now(String timesSign) {
        return advice.actual() == null
                ? ""
                : (advice.differsFromOracle() ? "In jce, not in Oracle: " : "Now: ")
                        + against(estimate.top().rows(), timesSign) + ".";
    }

    /** Where a suspect step is, and how large its own error. */
    public String title(Advice.Suspect suspect, String timesSign) {
        String factor = Distance.factor(suspect.ownError());
        return (advice.differsFromOracle() ? "jce's own estimate goes wrong at " : "Error enters at ")
                + StepNames.of(estimate.estimate(), suspect.step()) + ": " + factor + timesSign
                + (suspect.factor() > 1 ? " over" : " under") + ", net of its inputs."
                + (suspect.causes().isEmpty() && advice.basis() != Advice.Basis.DATA
                        ? " jce has no likely cause to check; --data would count what goes wrong."
                        : "");
    }

    /** A fix's title. Without data the fixes have no rank, since the remedies of the untested causes come before them. */
    public String title(int fix) {
        return (advice.basis() == Advice.Basis.DATA ? (fix + 1) + ". " : "")
                + Words.sentence(advice.fixes().get(fix).title());
    }

    /** Such as {@code 12 → 94, actual 378, 4.0× under}, and the worst step if that is not the total. */
    public String effect(Advice.Fix fix, String arrow, String timesSign) {
        String total = Numbers.grouped(fix.before()) + arrow + against(fix.after(), timesSign);
        return hides(fix.before(), fix.worstBefore()) || hides(fix.after(), fix.worstAfter())
                ? total + "; worst step " + Distance.factor(fix.worstBefore()) + timesSign + arrow
                        + Distance.factor(fix.worstAfter()) + timesSign + " off"
                : total;
    }

    /** Whether some step is further from the truth than a total of so many rows shows. */
    private boolean hides(double rows, double worst) {
        Double actual = advice.actual();
        return actual == null || worst > NOTICEABLE * Rounding.qError(rows, actual);
    }

    /** What a cause would call for, and whether the closing script does it. */
    public String remedy(Advice.Cause cause) {
        return cause.remedy() + (script.covers(cause.statements()) ? " (in the script below)" : "");
    }

    /** The text of a fix, unless the closing script has it. */
    public List<String> outsideScript(Statements fix) {
        return script.covers(fix) ? List.of() : fix.texts();
    }

    /** Why a fix may not hold; empty if there is no reason to doubt it. */
    public String caution(Advice.Fix fix) {
        return fix.cancels() ? "The worst step improves only because errors cancel, so other values may do worse." : "";
    }

    /** For each unique key that the estimate depends on, what it would be without that key. */
    public List<String> keyWarnings() {
        return advice.keyDependences().stream()
                .map(key -> "the estimate depends on the " + key.key() + " of " + key.table() + ". It would be "
                        + Numbers.grouped(key.dropped()) + " if that were dropped, and "
                        + Numbers.grouped(key.nonUnique())
                        + " with a non-unique index in its place.")
                .toList();
    }

    /** How to read the fixes; empty if none changes statistics. */
    public String footnote() {
        return advice.fixes().stream().anyMatch(fix -> fix.kind() == Advice.Kind.STATISTICS)
                ? "Each row estimate includes the statistics above it. The script below gathers them."
                : "";
    }

    private String against(double rows, String timesSign) {
        Double actual = advice.actual();
        return Numbers.grouped(rows) + (actual == null ? "" : ", " + Distance.fromActual(rows, actual, timesSign));
    }
}
