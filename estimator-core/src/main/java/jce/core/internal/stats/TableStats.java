package jce.core.internal.stats;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import org.jspecify.annotations.Nullable;

/**
 * A table's statistics and constraints.
 *
 * @param rowsKnown false, with 0 rows, if an import lacked the count; such a table cannot be estimated
 * @param columns by name, in the order declared
 * @param virtualColumns by their {@link VirtualColumn#name}, in the order declared
 * @param keys indexes, column groups and the primary key, in the order declared
 * @param checks check constraints; only the column names of their references matter
 */
public record TableStats(
        @Nullable Name schema,
        Name name,
        double rows,
        boolean rowsKnown,
        Map<Name, ColumnStats> columns,
        Map<Name, VirtualColumn> virtualColumns,
        List<Key> keys,
        List<ForeignKey> foreignKeys,
        List<Condition> checks,
        @Nullable Partitioning partitioning) {
    /** Copies the parts, and rejects a negative row count. */
    public TableStats {
        if (!(rows >= 0)) {
            throw new IllegalArgumentException("table " + name + " has " + rows + " rows");
        }
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        virtualColumns =
                virtualColumns.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(virtualColumns));
        keys = List.copyOf(keys);
        foreignKeys = List.copyOf(foreignKeys);
        checks = List.copyOf(checks);
    }

    /** Starts from a table with no columns, whose row count is unknown. */
    public static Builder builder(@Nullable Name schema, Name name) {
        return new Builder(schema, name);
    }

    /** Starts from these statistics. */
    public Builder toBuilder() {
        Builder builder = builder(schema, name)
                .rows(rowsKnown ? rows : null)
                .columns(columns.values())
                .keys(keys)
                .foreignKeys(foreignKeys)
                .checks(checks)
                .partitioning(partitioning);
        builder.virtualColumns.putAll(virtualColumns);
        return builder;
    }

    /** The name by which a query refers to it. */
    public TableId id() {
        return new TableId(schema, name);
    }

    /** The same table with another row count, which its primary key shares. */
    public TableStats withRows(double count) {
        List<Key> counted = keys.stream()
                .map(key -> key.kind() == Key.Kind.PRIMARY_KEY
                        ? new Key(key.kind(), key.name(), key.columns(), count)
                        : key)
                .toList();
        return toBuilder().rows(count).keys(counted).build();
    }

    /** The same table with a column added, or put in place of the one of that name. */
    public TableStats with(ColumnStats column) {
        return toBuilder().column(column).build();
    }

    /**
     * The statistics of one partition, as those of a table. A column for which it has none keeps the table's, with the
     * same share of nulls. The keys stay the table's.
     */
    public TableStats of(Partitioning.Partition partition) {
        double count = Objects.requireNonNull(partition.rows(), "the partition has no statistics");
        Builder builder = toBuilder().rows(count).partitioning(null);
        Stream<ColumnStats> hidden =
                virtualColumns.values().stream().flatMap(column -> Stream.ofNullable(column.stats()));
        Stream.concat(columns.values().stream(), hidden).forEach(global -> {
            ColumnStats own = partition.columns().get(global.name());
            Double nulls = global.nulls() == null || rows == 0
                    ? global.nulls()
                    : Double.valueOf(global.nulls() * count / rows);
            builder.column(
                    own == null
                            ? global.toBuilder().nulls(nulls).build()
                            : own.toBuilder()
                                    .type(global.type() == ColumnType.UNKNOWN ? own.type() : global.type())
                                    .notNull(global.notNull() || own.notNull())
                                    .build());
        });
        return builder.build();
    }

    /** The names of its schema, itself, its columns and its indexes. */
    public Stream<Name> names() {
        Stream<Name> ofKeys =
                keys.stream().flatMap(key -> Stream.concat(Stream.ofNullable(key.name()), key.columns().stream()));
        return Stream.of(Stream.ofNullable(schema), Stream.of(name), columns.keySet().stream(), ofKeys)
                .flatMap(names -> names)
                .filter(each -> !virtualColumns.containsKey(each));
    }

    /** The statistics of a column or a virtual column; empty ones if it was never declared. */
    public ColumnStats column(Name column) {
        VirtualColumn virtual = virtualColumns.get(column);
        ColumnStats stats = virtual == null ? columns.get(column) : virtual.stats();
        return stats == null ? ColumnStats.unknown(column) : stats;
    }

    /** The index of this name, if the table has one. */
    public @Nullable Key index(Name index) {
        return keys.stream().filter(key -> index.equals(key.name())).findFirst().orElse(null);
    }

    /** Whether a column is declared NOT NULL or belongs to the primary key. */
    public boolean isNotNull(Name column) {
        for (Key key : keys) {
            if (key.kind() == Key.Kind.PRIMARY_KEY && key.columns().contains(column)) {
                return true;
            }
        }
        return column(column).notNull();
    }

    /** A foreign key. It changes no estimate, and is kept so that scripts can be written back whole. */
    public record ForeignKey(List<Name> columns, @Nullable Name parentSchema, Name parent, List<Name> parentColumns) {}

    /** Sets a table's statistics one at a time. */
    public static final class Builder {
        private @Nullable Name schema;
        private Name name;
        private @Nullable Double rows;
        private final Map<Name, ColumnStats> columns = new LinkedHashMap<>();
        private final Map<Name, VirtualColumn> virtualColumns = new LinkedHashMap<>();
        private List<Key> keys = List.of();
        private List<ForeignKey> foreignKeys = List.of();
        private List<Condition> checks = List.of();
        private @Nullable Partitioning partitioning;

        private Builder(@Nullable Name schema, Name name) {
            this.schema = schema;
            this.name = name;
        }

        public Builder name(@Nullable Name owner, Name table) {
            schema = owner;
            name = table;
            return this;
        }

        /** Null makes the row count unknown. */
        public Builder rows(@Nullable Double value) {
            rows = value;
            return this;
        }

        /** Adds a column, or replaces the statistics of the column or virtual column of that name. */
        public Builder column(ColumnStats column) {
            VirtualColumn virtual = virtualColumns.get(column.name());
            if (virtual == null) {
                columns.put(column.name(), column);
            } else {
                virtualColumns.put(column.name(), new VirtualColumn(virtual.definition(), column));
            }
            return this;
        }

        /** Replaces all the columns. */
        public Builder columns(Collection<ColumnStats> all) {
            columns.clear();
            all.forEach(this::column);
            return this;
        }

        /** Adds an expression. Without statistics it leaves alone any that the expression already has. */
        public Builder virtualColumn(Expr definition, @Nullable ColumnStats stats) {
            Name hidden = VirtualColumn.nameOf(definition);
            if (stats != null || !virtualColumns.containsKey(hidden)) {
                virtualColumns.put(
                        hidden,
                        new VirtualColumn(
                                definition,
                                stats == null
                                        ? null
                                        : stats.toBuilder().name(hidden).build()));
            }
            return this;
        }

        public Builder keys(List<Key> all) {
            keys = all;
            return this;
        }

        public Builder foreignKeys(List<ForeignKey> all) {
            foreignKeys = all;
            return this;
        }

        public Builder checks(List<Condition> all) {
            checks = all;
            return this;
        }

        public Builder partitioning(@Nullable Partitioning value) {
            partitioning = value;
            return this;
        }

        public TableStats build() {
            return new TableStats(
                    schema,
                    name,
                    rows == null ? 0 : rows,
                    rows != null,
                    columns,
                    virtualColumns,
                    keys,
                    foreignKeys,
                    checks,
                    partitioning);
        }
    }
}
