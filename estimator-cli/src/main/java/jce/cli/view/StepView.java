package jce.cli.view;

import jce.analysis.truth.Errors;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import org.jspecify.annotations.Nullable;

/**
 * One step of an estimate.
 *
 * @param actual the true rows, if they are known
 * @param actualUnknown why the data gave no count, if it was asked for one
 * @param errorEnters whether this is the first step that is wrong by itself, and not through its inputs
 * @param change null unless there is a what-if
 */
public record StepView(
        WorkedEstimate estimate,
        WorkedStep step,
        @Nullable Double actual,
        @Nullable String actualUnknown,
        boolean errorEnters,
        @Nullable RowChange change) {

    StepView changedFrom(@Nullable WorkedStep before) {
        return new StepView(estimate, step, actual, actualUnknown, errorEnters, new RowChange(before, step));
    }

    public String name() {
        return StepNames.of(estimate, step);
    }

    public double rows() {
        return step.rows();
    }

    /** Whether the true rows are known, and the row estimate is too far from them. */
    public boolean isWrong() {
        return actual != null && Errors.isWrong(step.rows(), actual);
    }

    public CalculationView calculation() {
        return CalculationView.of(step);
    }
}
