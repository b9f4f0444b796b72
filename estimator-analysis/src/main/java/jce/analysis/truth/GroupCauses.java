package jce.analysis.truth;

import java.util.List;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;

/** Splits the error of a GROUP BY or DISTINCT among its HAVING, its columns' statistics and their combination. */
record GroupCauses(Probe probe, ErrorShares findings) {
    void explain(WorkedStep step) {
        PlanNode.Aggregate node = (PlanNode.Aggregate) step.node();
        if (node.groupBy().form() != GroupBy.Form.PLAIN) {
            return;
        }
        List<Expr> keys = node.groupBy().keys();
        List<ColumnRef> columns = keys.stream()
                .flatMap(key -> Trees.columns(key).stream())
                .distinct()
                .toList();
        if (!step.missingStats().isEmpty()) {
            findings.addMissing(findings.rest(), step.missingStats(), columns);
            return;
        }
        for (ColumnRef column : columns) {
            Probe.wholeTable(node, column).ifPresent(table -> stale(table, column));
        }
        Counter counter = probe.counter();
        Condition having = node.having();
        if (!keys.stream().allMatch(ColumnRef.class::isInstance)) {
            findings.add(
                    Cause.GUESS, findings.rest(), columns, "No statistic counts the values of {}.", Sql.list(keys));
        } else if (having != null) {
            findings.add(
                    Cause.GUESS,
                    findings.rest(),
                    List.of(),
                    "No statistic describes {}, which keeps {} of {} groups.",
                    Sql.of(having),
                    probe.rows(step),
                    counter.groups(node.input(), keys));
        } else if (keys.size() > 1) {
            double possible = 1;
            for (Expr key : keys) {
                possible *= counter.groups(node.input(), List.of(key));
            }
            double groups = probe.rows(step);
            if (findings.rest() > 1 && possible > groups) {
                findings.add(
                        Cause.CORRELATED_COLUMNS,
                        Math.min(findings.rest(), Errors.ratio(possible, groups)),
                        columns,
                        "The values of {} could make {} combinations, and make {}.",
                        Sql.list(keys),
                        possible,
                        groups);
            }
        }
    }

    private void stale(Source table, ColumnRef column) {
        Probe.StaleStatistics stale = probe.staleStatistics(table, column);
        Double ndv = probe.stats(table).column(column.column()).ndv();
        if (ndv != null) {
            findings.addStale(Errors.ratio(ndv, stale.profile().ndv()), stale.changes(), List.of(column));
        }
    }
}
