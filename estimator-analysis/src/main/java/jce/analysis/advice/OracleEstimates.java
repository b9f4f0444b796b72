package jce.analysis.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jce.analysis.truth.Errors;
import jce.core.internal.explain.WorkedStep;
import jce.dsl.internal.script.Expectation;
import jce.dsl.internal.script.Outcome;

/**
 * Oracle's own row estimates, as a script's {@code expect} statements give them. Where one fails, jce's estimate is not
 * Oracle's, and jce's error is no reason to change anything in Oracle.
 */
record OracleEstimates(Outcome outcome) {
    /** Whether jce's total is wrong, while Oracle is near the truth there and wherever else both are known. */
    boolean needNoFix() {
        WorkedStep top = outcome.estimate().top();
        Double actual = outcome.actual(top);
        return actual != null
                && Errors.isWrong(top.rows(), actual)
                && differsButIsNear(top)
                && outcome.checks().stream()
                        .allMatch(check -> outcome.actual(check.step()) == null || isNear(check.step()));
    }

    /** The estimate to choose statistics for. If Oracle's needs no fix, it has no true rows to be brought near. */
    Outcome toFix() {
        return needNoFix()
                ? new Outcome(outcome.task(), outcome.estimate(), outcome.checks(), Map.of(), outcome.diagnostics())
                : outcome;
    }

    /** The advice without what only jce's own error calls for, and with a note on each {@code expect} that fails. */
    Advice correct(Advice advice) {
        if (failed().isEmpty()) {
            return advice;
        }
        List<Advice.Suspect> suspects = advice.suspects().stream()
                .filter(suspect -> !needNoFix() && !differsButIsNear(suspect.step()))
                .toList();
        boolean topIsNear = isNear(outcome.estimate().top());
        List<Advice.Fix> fixes = advice.fixes().stream()
                .filter(fix -> fix.kind() == Advice.Kind.STATISTICS ? !needNoFix() : !topIsNear)
                .toList();
        List<String> notes = new ArrayList<>(failed().stream().map(this::note).toList());
        if (needNoFix()) {
            notes.add("Oracle's estimate needs no fix.");
        } else {
            notes.add("This advice goes by jce's estimates, so it may not apply to Oracle's. Either jce lacks some of"
                    + " Oracle's statistics or settings, or it does not model what Oracle did. 'jce explain' compares"
                    + " the two on a plan.");
            if (advice.basis() != Advice.Basis.ACTUALS || !suspects.isEmpty()) {
                notes.addAll(advice.notes());
            }
        }
        return new Advice(
                outcome,
                advice.basis(),
                advice.statistics(),
                advice.improved(),
                fixes,
                suspects,
                advice.keyDependences(),
                notes);
    }

    private List<Outcome.Check> failed() {
        return outcome.checks().stream().filter(check -> !check.holds()).toList();
    }

    private String note(Outcome.Check check) {
        String step =
                String.join(", ", check.aliases().stream().map(Object::toString).toList());
        String verdict = "";
        if (outcome.actual(check.step()) != null) {
            verdict = isNear(check.step())
                    ? " Oracle's is within a factor of 2 of the true rows."
                    : " Oracle's is off by a factor of 2 or more.";
        }
        return "The expect at line " + check.position().line() + " fails: jce's estimate of " + check.got()
                + (step.isEmpty() ? "" : " for " + step) + " is not Oracle's " + check.expected() + "." + verdict;
    }

    private boolean differsButIsNear(WorkedStep step) {
        return isNear(step) && failed().stream().anyMatch(check -> check.step().equals(step));
    }

    private boolean isNear(WorkedStep step) {
        Double actual = outcome.actual(step);
        return actual != null
                && rows(step).filter(rows -> !Errors.isWrong(rows, actual)).isPresent();
    }

    private Optional<Double> rows(WorkedStep step) {
        return outcome.checks().stream()
                .filter(check -> check.step().equals(step))
                .flatMap(check -> outcome.task().expectations().stream()
                        .filter(expect -> expect.position().equals(check.position())))
                .map(OracleEstimates::rows)
                .findFirst();
    }

    private static double rows(Expectation expect) {
        int thousands = expect.suffix().isEmpty() ? 0 : Expectation.SUFFIXES.indexOf(expect.suffix()) + 1;
        return expect.amount().movePointRight(3 * thousands).doubleValue();
    }
}
