package jce.analysis.truth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Value;

/**
 * Splits a join's error by building the join up: each equality alone on whole tables, the equalities together, the two
 * tables with their filters, and last the step itself.
 */
record JoinCauses(Probe probe, ErrorShares findings) {
    void explain(WorkedStep step) {
        PlanNode.Join join = (PlanNode.Join) step.node();
        if (!join.after().isEmpty()) {
            // No measurement here tells the error of a filter after an outer join from that of the join.
            return;
        }
        List<WorkedStep> leftTables = probe.tables(join.left());
        List<WorkedStep> rightTables = probe.tables(join.right());
        List<Condition> own = Selection.conditions(join.on()).stream()
                .filter(JoinCauses::isJoinPredicate)
                .toList();
        List<Condition> tried = new ArrayList<>();
        int pairs = 0;
        for (WorkedStep left : leftTables) {
            for (WorkedStep right : rightTables) {
                List<ColumnEquality> equalities =
                        between(own, left.sources().get(0), right.sources().get(0));
                if (!equalities.isEmpty() && Probe.isWholeTable(left.node()) && Probe.isWholeTable(right.node())) {
                    pair(left, right, equalities);
                    equalities.forEach(equality -> tried.add(equality.condition()));
                    pairs++;
                }
            }
        }
        List<Condition> guesses = own.stream()
                .filter(condition -> ColumnEquality.of(condition) == null)
                .toList();
        if (!guesses.isEmpty()) {
            findings.add(
                    Cause.GUESS,
                    findings.rest(),
                    Probe.columns(guesses),
                    "No statistic says how many pairs of rows meet {}.",
                    Probe.text(guesses));
        } else if (pairs > 0
                && tried.size() == own.size()
                && leftTables.size() + rightTables.size() > 2
                && join.kind() == PlanNode.JoinKind.INNER) {
            afterEarlierJoins(step, tried, pairs, earlierJoins(join));
        }
    }

    private static boolean isJoinPredicate(Condition condition) {
        return Trees.columns(condition).stream()
                        .map(ColumnRef::source)
                        .distinct()
                        .count()
                > 1;
    }

    /** The equalities between two tables, with the column of the first on the left. */
    private static List<ColumnEquality> between(List<Condition> conditions, Source left, Source right) {
        return conditions.stream()
                .map(ColumnEquality::of)
                .filter(Objects::nonNull)
                .map(equality -> equality.right().source() == right.id() ? equality : equality.mirrored())
                .filter(equality -> equality.left().source() == left.id()
                        && equality.right().source() == right.id())
                .distinct()
                .toList();
    }

    private static List<Condition> earlierJoins(PlanNode.Join join) {
        List<Condition> found = new ArrayList<>();
        for (PlanNode input : join.inputs()) {
            PlanNodes.visitBlock(input, node -> {
                if (node instanceof PlanNode.Join earlier) {
                    found.addAll(Selection.conditions(earlier.on()));
                }
            });
        }
        return found;
    }

    private void pair(WorkedStep left, WorkedStep right, List<ColumnEquality> equalities) {
        List<Source> tables = List.of(left.sources().get(0), right.sources().get(0));
        List<Condition> joins =
                equalities.stream().map(ColumnEquality::condition).toList();
        Probe.Part whole = probe.part(tables, joins);
        double alone = 1;
        double independent = whole.present();
        for (ColumnEquality equality : equalities) {
            Probe.Part part = probe.part(tables, List.of(equality.condition()));
            alone(tables, equality, part);
            alone *= part.error();
            independent *= part.rows() / Math.max(1, part.present());
        }
        findings.add(
                Cause.CORRELATED_COLUMNS,
                whole.error() / alone,
                Probe.columns(joins),
                "Without filters, {} gives {} rows. Independent columns would give {}, and {} were expected.",
                Probe.text(joins),
                whole.rows(),
                independent,
                whole.expected());
        List<Condition> filters = Stream.concat(left.conditions().stream(), right.conditions().stream())
                .toList();
        if (!filters.isEmpty()
                && filters.stream().allMatch(filter -> Trees.subqueries(filter).isEmpty())) {
            filtered(List.of(left, right), joins, filters, whole);
        }
    }

    /** The filters' own errors are taken out, so that only the share of the pairs that join is compared. */
    private void filtered(List<WorkedStep> sides, List<Condition> joins, List<Condition> filters, Probe.Part whole) {
        List<Source> tables = sides.stream().map(side -> side.sources().get(0)).toList();
        Probe.Part both = probe.part(
                tables, Stream.concat(joins.stream(), filters.stream()).toList());
        double estimatedPairs = 1;
        double pairs = 1;
        for (WorkedStep side : sides) {
            Probe.Part input = probe.part(side.sources(), side.conditions());
            estimatedPairs *= input.estimated();
            pairs *= input.rows();
        }
        double expected = estimatedPairs == 0 ? 0 : both.estimated() / estimatedPairs * pairs;
        double proportional = whole.rows() * pairs / Math.max(1, whole.present());
        boolean related = Rounding.qError(proportional, both.rows()) >= 1.1;
        findings.add(
                related ? Cause.FILTER_JOIN_CORRELATION : Cause.UNEXPLAINED,
                Errors.ratio(expected, both.rows()) / whole.error(),
                Probe.columns(Stream.concat(filters.stream(), joins.stream()).toList()),
                "Without filters, {} gives {} rows. If the rows with {} joined like the rest they would give {}, and"
                        + " they give {}.",
                Probe.text(joins),
                whole.rows(),
                Probe.text(filters),
                proportional,
                both.rows());
    }

    private void alone(List<Source> tables, ColumnEquality equality, Probe.Part part) {
        List<ColumnRef> columns = List.of(equality.left(), equality.right());
        if (!part.missingStats().isEmpty()) {
            findings.addMissing(part.error(), part.missingStats(), columns);
            return;
        }
        Probe.StaleStatistics left = probe.staleStatistics(tables.get(0), equality.left());
        Probe.StaleStatistics right = probe.staleStatistics(tables.get(1), equality.right());
        Probe.Part fresh = probe.part(tables, List.of(equality.condition()), left, right);
        findings.addStale(
                part.error() / fresh.error(),
                Stream.concat(left.changes().stream(), right.changes().stream()).toList(),
                columns);
        double shared = probe.counter().shared(tables.get(0), equality.left(), tables.get(1), equality.right());
        double fewer = Math.min(left.profile().ndv(), right.profile().ndv());
        double apart = Math.max(1, shared == 0 ? fresh.error() : Math.min(fresh.error(), fewer / shared));
        findings.add(
                Cause.NO_OVERLAP,
                apart,
                columns,
                "{} has {} values and {} has {}, but they share {}, where {} were assumed.",
                equality.left(),
                left.profile().ndv(),
                equality.right(),
                right.profile().ndv(),
                shared,
                fewer);
        Counter.Busiest busiest =
                probe.counter().busiest(tables.get(0), equality.left(), tables.get(1), equality.right());
        Value value = busiest.value();
        if (value != null) {
            findings.add(
                    Cause.SKEW,
                    fresh.error() / apart,
                    columns,
                    "Without filters, {} gives {} rows, where {} were expected. Its busiest value, {}, joins {} rows"
                            + " to {}; the averages are {} and {}.",
                    equality,
                    part.rows(),
                    fresh.expected(),
                    value,
                    busiest.left(),
                    busiest.right(),
                    left.profile().values() / left.profile().ndv(),
                    right.profile().values() / right.profile().ndv());
        }
    }

    /** What the two tables alone do not show comes from the way the earlier joins chose and repeated their rows. */
    private void afterEarlierJoins(WorkedStep step, List<Condition> tried, int pairs, List<Condition> earlier) {
        if (earlier.isEmpty() && pairs == 1) {
            return;
        }
        double rest = findings.rest();
        double rows = probe.rows(step);
        List<ColumnRef> columns = Probe.columns(tried);
        boolean sameColumn = !Collections.disjoint(columns, Probe.columns(earlier));
        Cause cause = sameColumn && rest < 1 ? Cause.SKEW : Cause.FILTER_JOIN_CORRELATION;
        findings.add(
                pairs > 1 ? Cause.CORRELATED_COLUMNS : cause,
                rest,
                columns,
                pairs > 1
                        ? "Taken one pair of tables at a time, {} would give {} rows here. Together they give {}."
                        : "If the rows from the earlier joins met {} as their table's rows do, there would be {}, and"
                                + " there are {}: those joins favour some values of the join column.",
                Probe.text(tried),
                rest * Math.max(1, rows),
                rows);
    }
}
