package jce.cli.view;

import java.util.List;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A plan line or a step before and after a what-if. A side is null where jce has no estimate. */
public record RowChange(
        @Nullable WorkedStep before, @Nullable WorkedStep after) {
    /** A smaller factor would be rounded to 1, so the difference in rows is given. */
    private static final double LEAST_FACTOR = 1.05;

    public String rowsBefore() {
        return before == null ? "" : Numbers.grouped(before.rows());
    }

    public String rowsAfter() {
        return after == null ? "" : Numbers.grouped(after.rows());
    }

    public boolean differs() {
        return !rowsBefore().equals(rowsAfter());
    }

    /** Such as {@code × 7.8} or {@code ÷ 2}; empty if the rows stay, or one side has none. */
    public String factor() {
        if (before == null || after == null || !differs() || before.rows() == 0 || after.rows() == 0) {
            return "";
        }
        double ratio = Math.max(after.rows() / before.rows(), before.rows() / after.rows());
        boolean rises = after.rows() > before.rows();
        if (ratio < LEAST_FACTOR) {
            return (rises ? "+ " : "− ") + Numbers.grouped(Math.abs(after.rows() - before.rows()));
        }
        return (rises ? "× " : "÷ ")
                + (ratio < 10 ? Numbers.plain(Math.rint(ratio * 10) / 10) : Numbers.grouped(ratio));
    }

    /** How the rows came about before, if that is not how they do now. */
    public @Nullable CalculationView calculationBefore() {
        return before == null || (after != null && formulas(before).equals(formulas(after)))
                ? null
                : CalculationView.of(before);
    }

    private static List<Object> formulas(WorkedStep step) {
        return List.of(
                step.computed(),
                step.adjustments().stream()
                        .map(each -> each.rule() + each.formula())
                        .toList());
    }
}
