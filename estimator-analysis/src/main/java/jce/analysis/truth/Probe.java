package jce.analysis.truth;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import jce.core.RuleSet;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.From;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** Compares the estimate of a few of a query's tables and predicates with their true rows. */
record Probe(
        StepCounts counts, WorkedEstimate estimate, SchemaStats statistics, Environment environment, RuleSet rules) {
    /** A statistic that is less than this many times off may come from a sample, and is not called stale. */
    private static final double DRIFT = 1.1;

    /**
     * Some tables and conditions.
     *
     * @param declared the product of the tables' declared rows
     * @param present the product of their true rows
     * @param missingStats the statistics that the estimate lacked
     */
    record Part(double estimated, double declared, double rows, double present, List<MissingStat> missingStats) {
        /** The rows that the estimated selectivity would give in the data. */
        double expected() {
            return declared == 0 ? 0 : estimated / declared * present;
        }

        /** How many times too high the selectivity is; below 1 if it is too low. */
        double error() {
            return Errors.ratio(expected(), rows);
        }
    }

    /**
     * A column's statistics against the data.
     *
     * @param fresh this column's statistics as the data has them; null if none differs
     * @param changes what differs, in words
     */
    record StaleStatistics(Source table, @Nullable ColumnStats fresh, Counter.Profile profile, List<String> changes) {}

    /** Whether a node's estimate starts from the statistics of a whole table, which the data can be measured against. */
    static boolean isWholeTable(PlanNode node) {
        return node instanceof PlanNode.Scan scan
                && scan.partition() == null
                && scan.source().relation() instanceof Source.Stored stored
                && stored.equals(new Source.Stored(stored.table()));
    }

    /** The table of a column, if it is among those that a node joins and {@link #isWholeTable}. */
    static Optional<Source> wholeTable(PlanNode node, ColumnRef column) {
        return PlanNodes.joined(node).stream()
                .filter(table -> table.source().id() == column.source() && isWholeTable(table))
                .map(PlanNode.Access::source)
                .findFirst();
    }

    Counter counter() {
        return counts.counter();
    }

    double rows(WorkedStep step) {
        return counts.rows(step);
    }

    /** The steps of the tables and views that a node joins, in join order. */
    List<WorkedStep> tables(PlanNode node) {
        return PlanNodes.joined(node).stream()
                .flatMap(table -> estimate.stepOf(table).stream())
                .toList();
    }

    TableStats stats(Source table) {
        return Objects.requireNonNull(statistics.tableOf(table));
    }

    static String text(List<Condition> conditions) {
        return Sql.of(conditions.size() == 1 ? conditions.get(0) : new Condition.And(conditions));
    }

    static List<ColumnRef> columns(List<Condition> conditions) {
        return List.copyOf(Trees.columns(new Condition.And(conditions)));
    }

    /** Estimates and counts some conditions on whole tables, with fresh statistics for these columns. */
    Part part(List<Source> tables, List<Condition> conditions, StaleStatistics... refreshed) {
        double rows = counter().rows(tables, conditions);
        SchemaStats changed = statistics;
        for (StaleStatistics stale : refreshed) {
            if (stale.fresh != null) {
                changed = changed.with(
                        Objects.requireNonNull(changed.tableOf(stale.table)).with(stale.fresh));
            }
        }
        Condition where = conditions.isEmpty() ? null : NormalForm.and(conditions);
        WorkedEstimate alone = Estimator.estimate(
                new Query.Select(List.of(), false, List.of(), From.of(tables), where, GroupBy.NONE, null),
                changed,
                environment,
                rules);
        return new Part(
                alone.top().computed(),
                tables.stream().mapToDouble(table -> stats(table).rows()).reduce(1, (a, b) -> a * b),
                rows,
                counter().rows(tables, List.of()),
                alone.steps().stream()
                        .flatMap(step -> step.missingStats().stream())
                        .toList());
    }

    /** The table keeps its declared rows, so that their error is not counted twice. */
    StaleStatistics staleStatistics(Source table, ColumnRef column) {
        Counter.Profile real = counter().profile(table, column);
        TableStats stats = stats(table);
        ColumnStats old = stats.column(column.column());
        double nulls = real.nulls() / Math.max(1, real.rows()) * stats.rows();
        List<String> changes = new ArrayList<>();
        Double ndv = old.ndv();
        if (ndv != null && Rounding.qError(ndv, real.ndv()) >= DRIFT) {
            changes.add(differs(column + " has ndv", Numbers.grouped(ndv), Numbers.grouped(real.ndv())));
        }
        Double declared = old.nulls();
        if (declared != null
                && Math.max(
                                Rounding.qError(declared, nulls),
                                Rounding.qError(stats.rows() - declared, stats.rows() - nulls))
                        >= DRIFT) {
            changes.add(differs(column + " has nulls", Numbers.grouped(declared), Numbers.grouped(real.nulls())));
        }
        Value low = bound(old.low(), real.low(), column + " has low", changes);
        Value high = bound(old.high(), real.high(), column + " has high", changes);
        boolean ordered = low == null || high == null || low.compareTo(high) <= 0;
        ColumnStats fresh = ColumnStats.builder(old.name())
                .type(old.type())
                .ndv(real.ndv())
                .nulls(nulls)
                .range(ordered ? low : null, ordered ? high : null)
                .build();
        return new StaleStatistics(table, changes.isEmpty() ? null : fresh, real, changes);
    }

    private static @Nullable Value bound(@Nullable Value old, @Nullable Value real, String what, List<String> changes) {
        if (old == null || real == null || !old.type().holds(real)) {
            return old;
        }
        if (old.compareTo(real) != 0) {
            changes.add(differs(what, old.toString(), real.toString()));
        }
        return real;
    }

    private static String differs(String what, String declared, String real) {
        return what + " " + declared + " in the statistics and " + real + " in the data";
    }
}
