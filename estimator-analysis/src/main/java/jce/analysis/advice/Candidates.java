package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jce.analysis.gather.Gatherer;
import jce.analysis.truth.Errors;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;

/** The moves worth trying on a query. A move is one change, or several that work only together. */
final class Candidates {
    /** How many times a histogram may move a row estimate and still count as making no difference. */
    private static final double NEGLIGIBLE = 1.1;

    private final ColumnUsage usage;
    private final Statistics statistics;
    private final Set<List<StatisticsChange>> moves = new LinkedHashSet<>();

    /** The unrounded row estimate of one of the query's tables, after some changes. */
    interface TableRows {
        double after(List<StatisticsChange> changes, int source);
    }

    private Candidates(ColumnUsage usage, Statistics statistics) {
        this.usage = usage;
        this.statistics = statistics;
    }

    static Set<List<StatisticsChange>> of(ColumnUsage usage, Statistics statistics, TableRows rows) {
        Candidates candidates = new Candidates(usage, statistics);
        candidates.regathering();
        candidates.histograms();
        candidates.expressions();
        if (statistics.hasExtensions()) {
            candidates.filterGroups(rows);
            candidates.joinGroups();
        }
        candidates.moves.remove(List.of());
        return candidates.moves;
    }

    /** All that is stale regathered, and a histogram wherever one can be. */
    static List<StatisticsChange> everything(ColumnUsage usage, Statistics statistics) {
        Candidates candidates = new Candidates(usage, statistics);
        return Stream.concat(
                        candidates.stale().stream(),
                        candidates.sized(usage.columns(), Gatherer.DEFAULT_BUCKETS).stream())
                .toList();
    }

    private List<StatisticsChange> stale() {
        return usage.tables().stream()
                .filter(statistics::isStale)
                .<StatisticsChange>map(StatisticsChange.Regather::of)
                .toList();
    }

    private void regathering() {
        stale().forEach(change -> moves.add(List.of(change)));
        moves.add(stale());
    }

    private void histograms() {
        List<Collection<ColumnRef>> sets = new ArrayList<>();
        usage.columns().forEach(column -> sets.add(List.of(column)));
        usage.joins().forEach(join -> sets.add(List.of(join.left(), join.right())));
        sets.addAll(usage.equalColumns());
        for (Collection<ColumnRef> columns : sets) {
            sizes().forEach(size -> moves.add(sized(columns, size)));
            if (columns.stream().allMatch(this::mayGoWithoutHistogram)) {
                moves.add(sized(columns, 1));
            }
        }
    }

    /** Histograms can mislead a join. Dropping one that only filters use would offset one error with another. */
    private boolean mayGoWithoutHistogram(ColumnRef column) {
        return usage.table(column).column(column.column()).histogram() == null
                || usage.joins().stream()
                        .anyMatch(join ->
                                join.left().equals(column) || join.right().equals(column));
    }

    /** The usual size and the largest. One in between can do better only by where its endpoints happen to fall. */
    private List<Integer> sizes() {
        return List.of(Gatherer.DEFAULT_BUCKETS, statistics.mostBuckets());
    }

    private List<StatisticsChange> sized(Collection<ColumnRef> columns, int size) {
        return columns.stream()
                .filter(column -> statistics.has(usage.table(column), column.column()))
                .<StatisticsChange>map(column -> {
                    TableStats table = usage.table(column);
                    int buckets = statistics.plainest(table, column.column(), size);
                    return new StatisticsChange.Buckets(
                            table.id(), table.column(column.column()).name(), buckets);
                })
                .distinct()
                .toList();
    }

    /** Plain statistics come first, so that a histogram is proposed only where it does better. */
    private void expressions() {
        for (StoredExpression expression : usage.expressions()) {
            if (expression.canHaveStatistics() && statistics.has(expression)) {
                moves.add(List.of(expression.sized(1)));
                sizes().forEach(size -> moves.add(List.of(expression.sized(statistics.plainest(expression, size)))));
            }
        }
    }

    /** The smaller groups come first, so that a larger one is taken only where it does better. */
    private void filterGroups(TableRows rows) {
        for (List<ColumnRef> columns : usage.equalityFilters()) {
            Set<List<ColumnRef>> subsets = new LinkedHashSet<>();
            for (int first = 0; first < columns.size(); first++) {
                for (int second = first + 1; second < columns.size(); second++) {
                    subsets.add(List.of(columns.get(first), columns.get(second)));
                }
            }
            if (columns.size() > 2) {
                columns.forEach(column -> subsets.add(allBut(column, columns)));
                subsets.add(columns);
            }
            subsets.forEach(subset -> filterGroup(subset, rows));
        }
    }

    private void joinGroups() {
        for (List<ColumnUsage.Join> joins : usage.joinsByPair()) {
            List<ColumnRef> left =
                    joins.stream().map(ColumnUsage.Join::left).distinct().toList();
            List<ColumnRef> right =
                    joins.stream().map(ColumnUsage.Join::right).distinct().toList();
            List<StatisticsChange> both = together(group(left), group(right));
            moves.add(both);
            if (!both.isEmpty()) {
                moves.add(together(both, together(sized(left, 1), sized(right, 1))));
            }
        }
    }

    /** A histogram on a member switches a group off, so the group is also tried without them. */
    private void filterGroup(List<ColumnRef> columns, TableRows rows) {
        if (!group(columns).isEmpty()) {
            moves.add(group(columns));
            if (columns.stream().allMatch(column -> groupOutweighsHistogram(column, columns, rows))) {
                moves.add(together(group(columns), sized(columns, 1)));
            }
        }
    }

    /**
     * Whether having a column in a group moves the row estimate at least as far as losing its histogram does. Otherwise
     * the column is more skewed than correlated, and what the group seems to gain is one error offsetting another.
     */
    private boolean groupOutweighsHistogram(ColumnRef column, List<ColumnRef> columns, TableRows rows) {
        int source = column.source();
        double skew = Errors.size(rows.after(sized(List.of(column), Gatherer.DEFAULT_BUCKETS), source)
                / rows.after(sized(List.of(column), 1), source));
        if (skew <= NEGLIGIBLE) {
            return true;
        }
        List<StatisticsChange> plain = sized(columns, 1);
        double correlation = rows.after(together(group(columns), plain), source)
                / rows.after(together(group(allBut(column, columns)), plain), source);
        return correlation >= skew;
    }

    private static List<ColumnRef> allBut(ColumnRef column, List<ColumnRef> columns) {
        return columns.stream().filter(other -> !other.equals(column)).toList();
    }

    private List<StatisticsChange> group(List<ColumnRef> columns) {
        TableStats table = usage.table(columns.get(0));
        List<Name> names = columns.stream()
                .map(column -> table.column(column.column()).name())
                .sorted(Comparator.comparing(Name::key))
                .toList();
        boolean exists = StatisticsChange.Group.exists(table, names);
        return names.size() < 2 || exists || !names.stream().allMatch(name -> statistics.has(table, name))
                ? List.of()
                : List.of(new StatisticsChange.Group(table.id(), names));
    }

    private static List<StatisticsChange> together(List<StatisticsChange> some, List<StatisticsChange> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }
}
