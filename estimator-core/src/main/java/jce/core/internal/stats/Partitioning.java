package jce.core.internal.stats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jce.core.internal.query.Operator;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * How a table is partitioned.
 *
 * @param partitions in the order declared, which for a range is that of their bounds
 */
public record Partitioning(Method method, Name key, List<Partition> partitions) {
    public Partitioning {
        partitions = List.copyOf(partitions);
    }

    /** The ways of giving a row its partition. */
    public enum Method {
        RANGE,
        LIST,
        HASH;

        /** The method as a script spells it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One partition.
     *
     * @param values a range's upper bound or a list's values; none for MAXVALUE, DEFAULT and a hash partition
     * @param rows null if it has no statistics
     * @param columns those that have statistics of their own, by name
     */
    public record Partition(
            Name name, List<Value> values, @Nullable Double rows, Map<Name, ColumnStats> columns) {
        public Partition {
            values = List.copyOf(values);
            columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        }
    }

    /** The partition of this name, if there is one. */
    public @Nullable Partition find(Name name) {
        return partitions.stream()
                .filter(partition -> partition.name.equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The same with a partition added at the end, or put in place of the one of that name. */
    public Partitioning with(Partition partition) {
        List<Partition> all = new ArrayList<>(partitions);
        if (find(partition.name) == null) {
            all.add(partition);
        } else {
            all.replaceAll(old -> old.name.equals(partition.name) ? partition : old);
        }
        return new Partitioning(method, key, all);
    }

    /** The places of the partitions that can hold a row with {@code key operator value}. */
    public BitSet canHold(Operator operator, Value value) {
        BitSet places = new BitSet();
        for (int i = 0; i < partitions.size(); i++) {
            places.set(
                    i,
                    operator == Operator.NE
                            || switch (method) {
                                case RANGE -> rangeCanHold(i, operator, value);
                                case LIST -> listCanHold(partitions.get(i), operator, value);
                                case HASH -> true;
                            });
        }
        return places;
    }

    /** A range partition holds the values from the bound of the one before up to, but not including, its own. */
    private boolean rangeCanHold(int place, Operator operator, Value value) {
        List<Value> lower = place == 0 ? List.of() : partitions.get(place - 1).values;
        List<Value> upper = partitions.get(place).values;
        int start = lower.isEmpty() ? -1 : lower.get(0).compareTo(value);
        boolean reachesAbove = upper.isEmpty() || value.compareTo(upper.get(0)) < 0;
        return switch (operator) {
            case LT -> start < 0;
            case LE -> start <= 0;
            case GT, GE -> reachesAbove;
            case EQ, NE -> start <= 0 && reachesAbove;
        };
    }

    private boolean listCanHold(Partition partition, Operator operator, Value value) {
        if (partition.values.isEmpty()) {
            return operator != Operator.EQ || partitions.stream().noneMatch(other -> lists(other, operator, value));
        }
        return lists(partition, operator, value);
    }

    private static boolean lists(Partition partition, Operator operator, Value value) {
        return partition.values.stream()
                .anyMatch(listed -> !(listed instanceof Value.Null) && operator.holds(listed.compareTo(value)));
    }
}
