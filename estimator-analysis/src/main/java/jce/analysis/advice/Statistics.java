package jce.analysis.advice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jce.analysis.data.DataTable;
import jce.analysis.data.Database;
import jce.analysis.gather.Gatherer;
import jce.analysis.truth.Uncountable;
import jce.core.Release;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.source.InputException;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * What the statistics of some queries' tables would be after changes, going by the data. Each is gathered once, for all
 * the queries. Safe for many threads, which take turns at the gatherer.
 */
final class Statistics {
    private final Database database;
    private final Gatherer gatherer;
    private final Optimizer optimizer;
    private final Map<TableId, Set<Name>> used = new HashMap<>();
    private final Map<TableId, Set<Name>> readPartitions = new HashMap<>();
    private final Map<TableId, Optional<DataTable>> found = new ConcurrentHashMap<>();
    private final Map<List<Object>, Boolean> computable = new ConcurrentHashMap<>();
    private final Map<TableId, StatisticsChange> prerequisites = new HashMap<>();
    private final Map<Request, ColumnStats> wholeTables = new ConcurrentHashMap<>();

    private record Request(TableId table, Name column, int buckets) {}

    Statistics(Database database, Gatherer gatherer, Release release, List<ColumnUsage> usages) {
        this.database = database;
        this.gatherer = gatherer;
        this.optimizer = Optimizer.of(release);
        for (ColumnUsage usage : usages) {
            usage.columns()
                    .forEach(column -> used.computeIfAbsent(usage.table(column).id(), unused -> new LinkedHashSet<>())
                            .add(column.column()));
            for (TableStats table : usage.tables()) {
                readPartitions
                        .computeIfAbsent(table.id(), unused -> new HashSet<>())
                        .addAll(usage.partitions(table.id()));
                if (data(table)
                                .filter(data -> inTurn(() -> gatherer.rows(data)) != table.rows())
                                .isPresent()
                        || partitions(table).stream()
                                .anyMatch(partition -> inTurn(() -> gatherer.rows(table, partition.name()))
                                        != table.of(partition).rows())) {
                    prerequisites.putIfAbsent(table.id(), StatisticsChange.Regather.of(table));
                }
            }
        }
    }

    int mostBuckets() {
        return Gatherer.mostBuckets(optimizer);
    }

    /** Any gathering counts a table's rows, so where those are stale, a change comes with regathering the table. */
    List<StatisticsChange> withPrerequisites(List<StatisticsChange> changes) {
        Set<StatisticsChange> all = new LinkedHashSet<>();
        for (StatisticsChange change : changes) {
            StatisticsChange regather = prerequisites.get(change.table());
            if (regather != null && changes.stream().noneMatch(regather::rivals)) {
                all.add(regather);
            }
            all.add(change);
        }
        return List.copyOf(all);
    }

    /** Whether the data has this column, or all that this expression needs, and it can have statistics. */
    boolean has(TableStats table, Name column) {
        VirtualColumn virtual = table.virtualColumns().get(column);
        if (virtual != null) {
            return virtual.stats() != null
                    && computable.computeIfAbsent(
                            List.of(table.id(), column), unused -> canCompute(table, virtual.definition()));
        }
        return data(table)
                .flatMap(data -> data.column(column))
                .filter(data -> data.type() != ColumnType.UNKNOWN)
                .isPresent();
    }

    /** Whether the release can have statistics on this expression, and the data has all that it needs. */
    boolean has(StoredExpression expression) {
        return (expression.exists() || hasExtensions())
                && computable.computeIfAbsent(
                        List.of(expression.table().id(), expression.name()),
                        unused -> canCompute(expression.table(), expression.definition()));
    }

    boolean hasExtensions() {
        return StatisticsChange.hasExtensions(optimizer.release());
    }

    private boolean canCompute(TableStats table, Expr expr) {
        try {
            return inTurn(() -> gatherer.expression(table, null, expr, 1, optimizer))
                            .type()
                    != ColumnType.UNKNOWN;
        } catch (Uncountable | InputException e) {
            return false;
        }
    }

    /** Whether the rows, or the plain statistics of a column or key in use, are missing or differ from the data. */
    boolean isStale(TableStats table) {
        return prerequisites.containsKey(table.id())
                || used(table).stream().filter(column -> has(table, column)).anyMatch(column -> isStale(table, column))
                || table.virtualColumns().keySet().stream().anyMatch(name -> has(table, name) && isStale(table, name))
                || table.keys().stream()
                        .filter(key -> used(table).containsAll(key.columns()))
                        .anyMatch(key -> recounted(table, key).distinct() != key.distinct());
    }

    private boolean isStale(TableStats table, Name column) {
        return !plain(table.column(column)).equals(plain(gathered(table, null, column, 1)))
                || partitions(table).stream()
                        .anyMatch(partition -> !table.virtualColumns().containsKey(column)
                                && !plain(table.of(partition).column(column))
                                        .equals(plain(gathered(table, partition.name(), column, 1))));
    }

    /** Whether gathering a column without a histogram would leave it as it is. */
    boolean isPlainAndFresh(TableStats table, Name column) {
        return !prerequisites.containsKey(table.id())
                && has(table, column)
                && partitions(table).isEmpty()
                && table.column(column).histogram() == null
                && !isStale(table, column);
    }

    /** The partitions whose statistics an estimate uses. Only these are gathered, and only if bounds tell their rows. */
    private List<Partitioning.Partition> partitions(TableStats table) {
        Partitioning partitioning = table.partitioning();
        return partitioning == null
                        || partitioning.method() == Partitioning.Method.HASH
                        || !has(table, partitioning.key())
                ? List.of()
                : partitioning.partitions().stream()
                        .filter(partition -> partition.rows() != null
                                && readPartitions
                                        .getOrDefault(table.id(), Set.of())
                                        .contains(partition.name()))
                        .toList();
    }

    private static List<@Nullable Object> plain(ColumnStats column) {
        return Arrays.asList(
                column.ndv(), Objects.requireNonNullElse(column.nulls(), 0.0), column.low(), column.high());
    }

    /** The usual size in place of any other that gives the same frequency histogram, and 1 if none is built. */
    int plainest(TableStats table, Name column, int buckets) {
        ColumnStats stats = gathered(table, null, column, Math.min(buckets, Gatherer.DEFAULT_BUCKETS));
        if (stats.histogram() == null) {
            return 1;
        }
        double ndv = Objects.requireNonNullElse(stats.ndv(), 0.0);
        return ndv <= Math.min(buckets, Gatherer.DEFAULT_BUCKETS) ? Gatherer.DEFAULT_BUCKETS : buckets;
    }

    int plainest(StoredExpression expression, int buckets) {
        return plainest(declaring(expression.table(), expression.definition()), expression.name(), buckets);
    }

    private static TableStats declaring(TableStats table, Expr expression) {
        return table.toBuilder().virtualColumn(expression, null).build();
    }

    /** A table after some changes to it. */
    TableStats changed(TableStats table, List<StatisticsChange> own) {
        TableStats result = table;
        for (StatisticsChange change : own) {
            if (change instanceof StatisticsChange.Regather regather) {
                result = regathered(result, regather);
            }
        }
        for (StatisticsChange change : own) {
            if (change instanceof StatisticsChange.Buckets column) {
                result = withGathered(result, column);
            } else if (change instanceof StatisticsChange.Expression expression) {
                result = withGathered(result, expression.gathering());
            } else if (change instanceof StatisticsChange.Group) {
                result = grouped(result, change.columns());
            }
        }
        return result;
    }

    private TableStats regathered(TableStats table, StatisticsChange.Regather regather) {
        DataTable data = data(table).orElseThrow();
        double rows = inTurn(() -> gatherer.rows(data));
        TableStats result = table.toBuilder()
                .keys(table.keys().stream().map(key -> recounted(table, key)).toList())
                .build()
                .withRows(rows);
        for (Partitioning.Partition old : partitions(table)) {
            result = with(
                    result,
                    new Partitioning.Partition(
                            old.name(), old.values(), inTurn(() -> gatherer.rows(table, old.name())), Map.of()));
        }
        Set<Name> names = new LinkedHashSet<>(table.columns().keySet());
        names.addAll(used(table));
        table.virtualColumns().values().stream()
                .filter(virtual -> virtual.stats() != null)
                .forEach(virtual -> names.add(virtual.name()));
        for (Name name : names) {
            if (has(table, name)) {
                result = withGathered(result, name, Math.min(regather.buckets(name), mostBuckets()));
            } else if (rows < table.rows()) {
                // Its old counts might not fit the table any more.
                result = result.with(ColumnStats.unknown(name));
            }
        }
        return result;
    }

    /** An earlier declaration of a table can lack an expression that a later one has. */
    private TableStats withGathered(TableStats table, StatisticsChange.Buckets column) {
        return withGathered(
                column.definition() == null ? table : declaring(table, column.definition()),
                column.column(),
                column.buckets());
    }

    /** DBMS_STATS gathers a column in the partitions too. A script holds no expression's statistics for a partition. */
    private TableStats withGathered(TableStats table, Name column, int buckets) {
        TableStats result = table.with(gathered(table, null, column, buckets));
        for (Partitioning.Partition old :
                table.virtualColumns().containsKey(column) ? List.<Partitioning.Partition>of() : partitions(table)) {
            Map<Name, ColumnStats> own = new LinkedHashMap<>(old.columns());
            own.put(column, gathered(table, old.name(), column, buckets));
            result = with(result, new Partitioning.Partition(old.name(), old.values(), old.rows(), own));
        }
        return result;
    }

    private static TableStats with(TableStats table, Partitioning.Partition partition) {
        return table.toBuilder()
                .partitioning(Objects.requireNonNull(table.partitioning()).with(partition))
                .build();
    }

    private TableStats grouped(TableStats table, List<Name> columns) {
        TableStats result = table;
        for (Name column : columns) {
            result = result.with(result.column(column));
        }
        Key group = recounted(table, new Key(Key.Kind.COLUMN_GROUP, null, columns, 0));
        Stream<Key> others = table.keys().stream()
                .filter(key -> key.kind() != Key.Kind.COLUMN_GROUP || !key.isOn(Set.copyOf(columns)));
        return result.toBuilder()
                .keys(Stream.concat(others, Stream.of(group)).toList())
                .build();
    }

    private Key recounted(TableStats table, Key key) {
        if (key.kind() == Key.Kind.PRIMARY_KEY
                || !key.columns().stream()
                        .allMatch(column ->
                                has(table, column) && !table.virtualColumns().containsKey(column))) {
            return key;
        }
        DataTable data = data(table).orElseThrow();
        double distinct = key.columns().size() == 1
                ? Objects.requireNonNullElse(
                        gathered(table, null, key.columns().get(0), 1).ndv(), 0.0)
                : inTurn(() -> gatherer.group(
                                data,
                                key.columns().stream()
                                        .map(column -> data.column(column).orElseThrow())
                                        .toList()))
                        .distinct();
        return new Key(key.kind(), key.name(), key.columns(), distinct);
    }

    /** Gathering leaves a column's name, padding and constraint as they were declared. */
    private ColumnStats gathered(TableStats table, @Nullable Name partition, Name name, int buckets) {
        ColumnStats declared = table.column(name);
        // A partition's bounds can differ between two declarations of a table, so only the gatherer remembers those.
        ColumnStats fresh = partition == null
                ? wholeTables.computeIfAbsent(
                        new Request(table.id(), name, buckets), unused -> gather(table, null, name, buckets))
                : gather(table, partition, name, buckets);
        return fresh.toBuilder()
                .name(declared.name())
                .type(declared.type().isText() && fresh.type().isText() ? declared.type() : fresh.type())
                .notNull(declared.notNull() && Objects.requireNonNullElse(fresh.nulls(), 0.0) == 0)
                .build();
    }

    private ColumnStats gather(TableStats table, @Nullable Name partition, Name name, int buckets) {
        DataTable data = data(table).orElseThrow();
        VirtualColumn virtual = table.virtualColumns().get(name);
        return inTurn(() -> {
            database.progress("gathering " + table.name() + "." + name, 0);
            return virtual == null && partition == null
                    ? gatherer.column(data, data.column(name).orElseThrow(), buckets, optimizer)
                    : gatherer.expression(
                            table,
                            partition,
                            virtual == null ? new ColumnRef(0, table.name(), name, false) : virtual.definition(),
                            buckets,
                            optimizer);
        });
    }

    private Set<Name> used(TableStats table) {
        return used.getOrDefault(table.id(), Set.of());
    }

    private Optional<DataTable> data(TableStats table) {
        return found.computeIfAbsent(table.id(), unused -> inTurn(() -> database.table(table.id())));
    }

    private <T> T inTurn(Supplier<T> work) {
        synchronized (gatherer) {
            return work.get();
        }
    }
}
