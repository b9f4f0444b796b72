package jce.analysis.truth;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.From;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;

/** Tests what a semi or anti join assumes: that the inner values are among the outer ones, and have average rows. */
record SemiJoinCauses(Probe probe, ErrorShares findings) {
    void explain(WorkedStep step) {
        PlanNode outer = step.node().inputs().get(0);
        PlanNode inner = step.node().inputs().get(1);
        if (step.node() instanceof PlanNode.Join join
                && !Restriction.counted(join.after()).isEmpty()) {
            return;
        }
        List<Condition> links = step.node() instanceof PlanNode.SemiJoin join
                ? join.links()
                : Selection.conditions(((PlanNode.Join) step.node()).on());
        ColumnEquality written = links.size() == 1 ? ColumnEquality.of(links.get(0)) : null;
        if (written != null) {
            ColumnEquality link =
                    PlanNodes.sourceIds(inner).contains(written.left().source()) ? written.mirrored() : written;
            if (step.missingStats().isEmpty()) {
                Probe.wholeTable(outer, link.left())
                        .ifPresent(left -> Probe.wholeTable(inner, link.right())
                                .ifPresent(right -> measure(step, left, right, link)));
            } else {
                findings.addMissing(findings.rest(), step.missingStats(), List.of(link.left(), link.right()));
            }
        } else if (links.isEmpty() || links.stream().anyMatch(link -> ColumnEquality.of(link) == null)) {
            findings.add(
                    Cause.GUESS,
                    findings.rest(),
                    List.of(),
                    "No statistic describes {}.",
                    step.node() instanceof PlanNode.SemiJoin join ? Sql.of(join.written()) : Probe.text(links));
        }
    }

    private void measure(WorkedStep step, Source left, Source right, ColumnEquality link) {
        List<ColumnRef> columns = List.of(link.left(), link.right());
        Probe.StaleStatistics outer = probe.staleStatistics(left, link.left());
        Probe.StaleStatistics inner = probe.staleStatistics(right, link.right());
        boolean anti = step.operation() == WorkedStep.Operation.ANTI_JOIN;
        if (anti
                && step.node() instanceof PlanNode.SemiJoin join
                && join.written() instanceof Condition.Not not
                && not.condition() instanceof Condition.Quantified
                && inner.profile().nulls() > 0
                && probe.rows(step) == 0) {
            findings.add(
                    Cause.UNEXPLAINED,
                    findings.rest(),
                    columns,
                    "{} has {} nulls, and one null in its list makes NOT IN keep no row.",
                    link.right(),
                    inner.profile().nulls());
            return;
        }
        double rows = outer.profile().rows();
        double ndv = Math.max(1, outer.profile().ndv());
        double shared = probe.counter().shared(left, link.left(), right, link.right());
        Query.Select list = new Query.Select(
                List.of(),
                false,
                List.of(new Query.Item(link.right(), null)),
                From.of(List.of(right)),
                null,
                GroupBy.NONE,
                null);
        double matched = probe.counter()
                .rows(List.of(left), List.of(new Condition.Quantified(List.of(link.left()), Operator.EQ, false, list)));
        DoubleUnaryOperator kept = found -> anti ? rows - found : found;
        double values = outer.profile().values();
        double declared = values * Math.min(1, declaredNdv(right, link.right()) / declaredNdv(left, link.left()));
        double contained =
                kept.applyAsDouble(values * Math.min(1, inner.profile().ndv() / ndv));
        double even = kept.applyAsDouble(values * shared / ndv);
        findings.addStale(
                Errors.ratio(kept.applyAsDouble(declared), contained),
                Stream.concat(outer.changes().stream(), inner.changes().stream())
                        .toList(),
                columns);
        findings.add(
                Cause.NO_OVERLAP,
                Errors.ratio(contained, even),
                columns,
                "{} has {} values and {} has {}, but they share {}.",
                link.left(),
                ndv,
                link.right(),
                inner.profile().ndv(),
                shared);
        findings.add(
                Cause.SKEW,
                Errors.ratio(even, kept.applyAsDouble(matched)),
                columns,
                "The {} values that {} shares with {} hold {} rows, where evenly spread values would hold {}.",
                shared,
                link.left(),
                link.right(),
                matched,
                values * shared / ndv);
        if (step.node().inputs().stream()
                .flatMap(input -> probe.tables(input).stream())
                .anyMatch(table -> !table.conditions().isEmpty())) {
            findings.add(
                    Cause.FILTER_JOIN_CORRELATION,
                    findings.rest(),
                    columns,
                    "Without filters, {} of the {} rows of {} have a match. With them, the step keeps {} of {}.",
                    matched,
                    rows,
                    left.alias(),
                    probe.rows(step),
                    probe.rows(probe.estimate().steps().get(step.inputs().get(0))));
        }
    }

    private double declaredNdv(Source table, ColumnRef column) {
        return Math.max(
                1,
                Objects.requireNonNullElse(
                        probe.stats(table).column(column.column()).ndv(), 1.0));
    }
}
