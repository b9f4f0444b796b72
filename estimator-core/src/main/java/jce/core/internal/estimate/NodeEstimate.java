package jce.core.internal.estimate;

import java.util.List;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.query.Condition;
import jce.core.internal.relation.RelationStats;

/**
 * What the estimator of one kind of node returns.
 *
 * @param stats their row count is the value of {@code arithmetic}
 * @param conditions those that its step shows
 */
record NodeEstimate(
        Operation operation,
        RelationStats stats,
        double selectivity,
        Calculation arithmetic,
        List<Condition> conditions) {
    /** A node that keeps the tables of its input, and only changes the row count. */
    static NodeEstimate reducing(Operation operation, RelationStats input, Calculation rows) {
        return new NodeEstimate(
                operation,
                input.withRows(rows.value()),
                input.rows() == 0 ? 1 : Math.min(1, rows.value() / input.rows()),
                rows,
                List.of());
    }

    /** The same with another row count, and a few words on why. */
    NodeEstimate revised(double count, String why) {
        double rows = Math.min(count, Rounding.MOST_ROWS);
        return new NodeEstimate(
                operation,
                statsWith(rows),
                selectivity,
                Calculation.stated(rows, "{}, {} {}", arithmetic, why, rows),
                conditions);
    }

    /** Its statistics under another row count. That of a table is the one that its NDVs are drawn from. */
    RelationStats statsWith(double rows) {
        boolean table = operation == Operation.TABLE || operation == Operation.VIEW;
        return table ? stats.withFilteredRows(stats.tables().ids().iterator().next(), rows) : stats.withRows(rows);
    }
}
