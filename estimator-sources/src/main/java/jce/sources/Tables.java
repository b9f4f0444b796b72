package jce.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.ColumnType;
import jce.core.internal.stats.Histogram;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.Name;
import jce.core.internal.stats.TableStats;
import jce.dsl.internal.Diagnostic;
import jce.dsl.internal.SqlOutline;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.Harvest;
import org.jspecify.annotations.Nullable;

/** The tables known so far, completed with all that the queries mention. */
final class Tables {
    private static final Name DUAL = Name.of("dual");

    private final List<FoundTable> known;
    private final Harvest harvest;

    Tables(List<FoundTable> dictionary, Harvest harvest) {
        this.known = new ArrayList<>(dictionary);
        this.harvest = harvest;
    }

    List<FoundTable> all() {
        return List.copyOf(known);
    }

    /** The tables of a statement, each with every column that the statement mentions. */
    List<FoundTable> of(FoundStatement statement, SqlOutline outline) {
        List<SqlOutline.Table> stored = outline.tables().stream()
                .filter(table -> table.name() != null && !DUAL.equals(table.name()))
                .toList();
        adoptUnnamed(statement, stored);
        Map<List<@Nullable Name>, FoundTable> used = new LinkedHashMap<>();
        Map<SqlOutline.Table, List<@Nullable Name>> keys = new HashMap<>();
        for (SqlOutline.Table table : stored) {
            FoundTable found = find(statement, table);
            keys.put(table, key(found));
            used.putIfAbsent(key(found), found);
        }
        for (SqlOutline.Column column : outline.columns()) {
            for (SqlOutline.Table owner : owners(statement, column, table -> used.get(keys.get(table)))) {
                used.computeIfPresent(
                        keys.get(owner),
                        (key, table) ->
                                table.with(table.stats().with(table.stats().column(column.name()))));
            }
        }
        used.values().forEach(this::remember);
        return List.copyOf(used.values());
    }

    static List<@Nullable Name> key(FoundTable table) {
        return Arrays.asList(table.stats().schema(), table.stats().name());
    }

    private void remember(FoundTable table) {
        int at = known.stream().map(Tables::key).toList().indexOf(key(table));
        if (at < 0) {
            known.add(table);
        } else {
            known.set(at, table);
        }
    }

    /** Statistics printed without their table's name belong to the query's table if only one of those has none. */
    private void adoptUnnamed(FoundStatement statement, List<SqlOutline.Table> stored) {
        FoundTable unnamed = match(known, null, FoundTable.UNNAMED);
        List<Name> without = stored.stream()
                .map(SqlOutline.Table::name)
                .filter(Objects::nonNull)
                .distinct()
                .filter(name -> {
                    FoundTable found = match(known, null, name);
                    return match(statement.tables(), null, name) == null
                            && (found == null || found.stats().columns().isEmpty());
                })
                .toList();
        if (unnamed == null || without.size() != 1) {
            return;
        }
        Name name = without.get(0);
        FoundTable counted = match(known, null, name);
        TableStats stats = unnamed.stats();
        TableStats named = new TableStats(
                counted == null ? null : counted.stats().schema(),
                name,
                stats.rows(),
                stats.rowsKnown(),
                stats.columns(),
                stats.keys(),
                List.of(),
                stats.checks());
        known.remove(unnamed);
        remember(new FoundTable(
                counted == null ? named : merge(counted.stats(), named),
                unnamed.position(),
                Stream.concat(
                                unnamed.notes().stream(),
                                Stream.of(
                                        "These statistics were printed without a table name. They are taken to be those of "
                                                + name + "."))
                        .toList()));
    }

    private FoundTable find(FoundStatement statement, SqlOutline.Table table) {
        Name name = Objects.requireNonNull(table.name());
        FoundTable own = match(statement.tables(), table.schema(), name);
        FoundTable general = match(known, table.schema(), name);
        if (own != null && general != null) {
            if (own.stats().rowsKnown()
                    && general.stats().rowsKnown()
                    && own.stats().rows() != general.stats().rows()) {
                // They were gathered at different times, so the one's histograms would not fit the other's counts.
                TableStats stats = own.stats();
                return new FoundTable(
                        new TableStats(
                                general.stats().schema(),
                                name,
                                stats.rows(),
                                true,
                                stats.columns(),
                                stats.keys(),
                                List.of(),
                                stats.checks()),
                        own.position(),
                        Stream.concat(
                                        own.notes().stream(),
                                        Stream.of("As this statement saw it; "
                                                + general.position().file() + " has another row count."))
                                .toList());
            }
            return own.with(merge(own.stats(), general.stats()));
        }
        if (own != null || general != null) {
            return own != null ? own : Objects.requireNonNull(general);
        }
        return new FoundTable(
                new TableStats(null, name, 0, false, Map.of(), List.of(), List.of(), List.of()),
                statement.position(),
                List.of());
    }

    private static @Nullable FoundTable match(List<FoundTable> tables, @Nullable Name schema, Name name) {
        return tables.stream()
                .filter(table -> table.stats().name().equals(name))
                .filter(table -> schema == null
                        || table.stats().schema() == null
                        || schema.equals(table.stats().schema()))
                .min(Comparator.comparing(
                        table -> !Objects.equals(schema, table.stats().schema())))
                .orElse(null);
    }

    /** The first one's figures stand, and the second fills its gaps. */
    private static TableStats merge(TableStats first, TableStats second) {
        Map<Name, ColumnStats> columns = new LinkedHashMap<>(second.columns());
        first.columns().forEach((name, column) -> columns.merge(name, column, (other, own) -> merge(own, other)));
        List<Key> keys = new ArrayList<>(second.keys());
        first.keys().stream()
                .filter(key -> second.keys().stream()
                        .noneMatch(other -> other.columns().equals(key.columns())
                                && (other.kind() == Key.Kind.COLUMN_GROUP) == (key.kind() == Key.Kind.COLUMN_GROUP)))
                .forEach(keys::add);
        return new TableStats(
                second.schema(),
                second.name(),
                first.rowsKnown() ? first.rows() : second.rows(),
                first.rowsKnown() || second.rowsKnown(),
                columns,
                keys,
                second.foreignKeys(),
                second.checks().isEmpty() ? first.checks() : second.checks());
    }

    private static ColumnStats merge(ColumnStats own, ColumnStats other) {
        Histogram histogram = own.histogram();
        Histogram fuller = other.histogram();
        if (own.ndv() == null) {
            return own.type() == ColumnType.UNKNOWN ? other : own;
        }
        boolean alike = own.ndv().equals(other.ndv())
                && (histogram == null ? fuller == null : fuller != null && fuller.kind() == histogram.kind());
        // Of the same statistics, a dictionary has more than a trace: the endpoints, and low and high in full.
        return alike && other.low() != null && (fuller == null || fuller.summary() == null) ? other : own;
    }

    private List<SqlOutline.Table> owners(
            FoundStatement statement,
            SqlOutline.Column column,
            Function<SqlOutline.Table, @Nullable FoundTable> tables) {
        List<SqlOutline.Table> candidates = column.candidates();
        if (column.shared()) {
            return candidates.size() == 2 ? candidates : List.of();
        }
        for (SqlOutline.Table candidate : candidates) {
            FoundTable table = tables.apply(candidate);
            if (table != null && table.stats().columns().containsKey(column.name())) {
                return List.of();
            }
        }
        Name hinted = statement.owners().get(column.name());
        List<SqlOutline.Table> likely = candidates.stream()
                .filter(table -> hinted != null && hinted.equals(table.alias()))
                .toList();
        if (likely.isEmpty()) {
            likely = candidates.stream()
                    .filter(table -> table.block() == candidates.get(0).block())
                    .toList();
        }
        if (likely.size() > 1 && likely.stream().allMatch(table -> table.name() != null)) {
            harvest.add(Diagnostic.warning(
                    "nothing here says which table has the column " + column.name(),
                    statement.position(),
                    "add the tables' column statistics, or write the column with its table's alias"));
        }
        return likely.size() == 1 ? likely : List.of();
    }
}
