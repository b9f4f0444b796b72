package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceParser.ColumnContext;
import jce.dsl.internal.parser.JceParser.PartitionValueContext;
import jce.dsl.internal.parser.JceParser.PartitionValuesContext;
import jce.dsl.internal.parser.JceParser.TablePartitionContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.sql.Context;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;

/** Reads one partition of a table. */
final class PartitionReader {
    private final Context context;
    private final TableStats table;

    PartitionReader(Context context, TableStats table) {
        this.context = context;
        this.table = table;
    }

    /** The table with the partition added, or put in place of the one of that name. */
    TableStats read(TablePartitionContext declared) {
        Partitioning partitioning = table.partitioning();
        if (partitioning == null) {
            throw new InputException(
                    "table " + table.name() + " is not partitioned",
                    context.at(declared.tableName()),
                    "end its declaration like: partition by range (column)");
        } else if (partitioning.partitions().size() >= Limits.PARTITIONS) {
            throw new InputException(
                    "table " + table.name() + " has more partitions than the limit of "
                            + Numbers.grouped(Limits.PARTITIONS),
                    context.at(declared.word()),
                    null);
        }
        Double rows = declared.amount() == null
                ? null
                : context.literals().count("rows", declared.amount()).doubleValue();
        List<Value> values = values(partitioning, declared);
        TableStats typed = withKeyType(partitioning.key(), values);
        Map<Name, ColumnStats> columns = new LinkedHashMap<>();
        for (ColumnContext column : rows == null || declared.columns() == null
                ? List.<ColumnContext>of()
                : declared.columns().column()) {
            Name name = Declarations.column(context, table, column.word());
            if (columns.put(
                            name,
                            new ColumnReader(context, column)
                                    .ofType(typed.column(name).type())
                                    .read(Objects.requireNonNull(rows)))
                    != null) {
                context.error("the partition already has a column " + name, column.word(), null);
            }
        }
        Partitioning.Partition partition =
                new Partitioning.Partition(Literals.name(declared.word()), values, rows, columns);
        Partitioning changed = partitioning.with(partition);
        checkBounds(changed, partition, declared);
        return typed.toBuilder().partitioning(changed).build();
    }

    /** The bounds settle the type of a key that has none, so that only like values are compared with them. */
    private TableStats withKeyType(Name name, List<Value> bounds) {
        ColumnStats key = table.column(name);
        return key.type() != ColumnType.UNKNOWN
                ? table
                : bounds.stream()
                        .map(Value::type)
                        .filter(type -> type != ColumnType.UNKNOWN)
                        .findFirst()
                        .map(type -> table.toBuilder()
                                .column(key.toBuilder().type(type).build())
                                .build())
                        .orElse(table);
    }

    private List<Value> values(Partitioning partitioning, TablePartitionContext declared) {
        PartitionValuesContext written = declared.partitionValues();
        Partitioning.Method method = partitioning.method();
        Partitioning.Method writtenAs = written == null
                ? Partitioning.Method.HASH
                : written.less == null ? Partitioning.Method.LIST : Partitioning.Method.RANGE;
        String form =
                switch (method) {
                    case RANGE -> "values less than (value), or (maxvalue)";
                    case LIST -> "values (value, ...), or (default)";
                    case HASH -> "no values";
                };
        if (writtenAs != method
                || (written != null
                        && method == Partitioning.Method.RANGE
                        && written.partitionValue().size() > 1)) {
            throw new InputException(
                    "a partition by " + method.label() + " has " + form,
                    context.at(written == null ? declared.word() : written),
                    null);
        }
        ColumnStats key = table.column(partitioning.key());
        ColumnReader keyValues =
                new ColumnReader(context, declared, key.name(), List.of(), List.of()).ofType(key.type());
        List<Value> values = new ArrayList<>();
        for (PartitionValueContext value :
                written == null ? List.<PartitionValueContext>of() : written.partitionValue()) {
            String word = Keywords.of(value.getStart());
            if (value.value() != null) {
                values.add(keyValues.value(value.value()));
            } else if (value.NULL() != null && method == Partitioning.Method.LIST) {
                values.add(new Value.Null());
            } else if (!word.equals(method == Partitioning.Method.RANGE ? "maxvalue" : "default")
                    || written.partitionValue().size() > 1) {
                throw new InputException("a partition by " + method.label() + " has " + form, context.at(value), null);
            }
        }
        return values;
    }

    private void checkBounds(
            Partitioning partitioning, Partitioning.Partition partition, TablePartitionContext declared) {
        List<Partitioning.Partition> all = partitioning.partitions();
        int place = all.lastIndexOf(partition);
        if (partitioning.method() == Partitioning.Method.RANGE) {
            for (int i = Math.max(1, place); i <= place + 1 && i < all.size(); i++) {
                List<Value> below = all.get(i - 1).values();
                List<Value> above = all.get(i).values();
                if (below.isEmpty() || (!above.isEmpty() && below.get(0).compareTo(above.get(0)) >= 0)) {
                    context.error(
                            "the bound of partition " + all.get(i).name() + " is not above that of "
                                    + all.get(i - 1).name(),
                            declared.partitionValues(),
                            "declare the partitions in the order of their bounds");
                }
            }
        } else if (partitioning.method() == Partitioning.Method.LIST) {
            Set<Value> held = new HashSet<>(partition.values());
            all.stream()
                    .filter(other ->
                            held.isEmpty() ? other.values().isEmpty() : !Collections.disjoint(held, other.values()))
                    .filter(other -> !other.name().equals(partition.name()))
                    .findFirst()
                    .ifPresent(other -> context.error(
                            "partition " + other.name() + " already holds "
                                    + (other.values().isEmpty() ? "the default values" : "one of these values"),
                            declared.partitionValues(),
                            null));
        }
    }
}
