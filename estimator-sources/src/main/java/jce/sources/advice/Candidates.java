package jce.sources.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.Name;
import jce.core.internal.stats.TableStats;
import jce.sources.gather.Gatherer;

/** The moves worth trying on a query. A move is one change, or several that work only together. */
final class Candidates {
    /** The usual size comes first, so that it wins a tie. */
    private static final List<Integer> SIZES = List.of(Gatherer.DEFAULT_BUCKETS, 2048, 1024, 64, 16);

    private final Usage usage;
    private final Statistics statistics;
    private final Set<List<Change>> moves = new LinkedHashSet<>();

    private Candidates(Usage usage, Statistics statistics) {
        this.usage = usage;
        this.statistics = statistics;
    }

    static Set<List<Change>> of(Usage usage, Statistics statistics) {
        Candidates candidates = new Candidates(usage, statistics);
        candidates.regathering();
        candidates.histograms();
        candidates.groups();
        candidates.moves.remove(List.of());
        return candidates.moves;
    }

    /** All that is stale regathered, and a histogram wherever one can be: a second place to search from. */
    static List<Change> everything(Usage usage, Statistics statistics) {
        Candidates candidates = new Candidates(usage, statistics);
        return Stream.concat(
                        candidates.stale().stream(),
                        candidates.sized(usage.columns(), Gatherer.DEFAULT_BUCKETS).stream())
                .toList();
    }

    private List<Change> stale() {
        return usage.tables().stream()
                .filter(statistics::isStale)
                .<Change>map(Change.Regather::of)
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
            SIZES.stream()
                    .filter(size -> size <= statistics.mostBuckets())
                    .forEach(size -> moves.add(sized(columns, size)));
            moves.add(sized(columns, 1));
        }
    }

    private List<Change> sized(Collection<ColumnRef> columns, int size) {
        return columns.stream()
                .filter(column -> statistics.has(usage.table(column), column.column()))
                .<Change>map(column -> {
                    TableStats table = usage.table(column);
                    int buckets = statistics.plainest(table, column.column(), size);
                    return new Change.Buckets(
                            TableId.of(table), table.column(column.column()).name(), buckets);
                })
                .distinct()
                .toList();
    }

    private void groups() {
        for (List<ColumnRef> columns : usage.equalityFilters()) {
            filterGroup(columns);
            for (int first = 0; first < columns.size(); first++) {
                for (int second = first + 1; second < columns.size(); second++) {
                    filterGroup(List.of(columns.get(first), columns.get(second)));
                }
            }
        }
        for (List<Usage.Join> joins : usage.joinsByPair()) {
            List<ColumnRef> left =
                    joins.stream().map(Usage.Join::left).distinct().toList();
            List<ColumnRef> right =
                    joins.stream().map(Usage.Join::right).distinct().toList();
            List<Change> both = together(group(left), group(right));
            moves.addAll(List.of(group(left), group(right), both));
            if (!both.isEmpty()) {
                moves.add(together(both, together(sized(left, 1), sized(right, 1))));
            }
        }
    }

    /** A histogram on a member switches a group off, so the group is also tried without them. */
    private void filterGroup(List<ColumnRef> columns) {
        if (!group(columns).isEmpty()) {
            moves.add(group(columns));
            moves.add(together(group(columns), sized(columns, 1)));
        }
    }

    private List<Change> group(List<ColumnRef> columns) {
        TableStats table = usage.table(columns.get(0));
        List<Name> names = columns.stream()
                .map(column -> table.column(column.column()).name())
                .sorted(Comparator.comparing(Name::key))
                .toList();
        boolean exists = table.keys().stream()
                .anyMatch(key -> key.kind() == Key.Kind.COLUMN_GROUP && key.isOn(Set.copyOf(names)));
        return names.size() < 2 || exists || !names.stream().allMatch(name -> statistics.has(table, name))
                ? List.of()
                : List.of(new Change.Group(TableId.of(table), names));
    }

    private static List<Change> together(List<Change> some, List<Change> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }
}
