package jce.core.internal.stats;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.value.Name;
import jce.facts.TableKey;
import org.jspecify.annotations.Nullable;

/**
 * A count of the distinct combinations of some columns.
 *
 * @param name the index's name; null for a column group or a primary key
 * @param columns an expression among them goes by its {@link VirtualColumn#name}
 * @param distinct an index's distinct keys, a group's NDV, or the table's rows for a primary key
 * @param groupStats all of a column group's statistics, if it has more than an NDV; its histogram's values are tuples
 */
public record Key(
        Kind kind,
        @Nullable Name name,
        List<Name> columns,
        double distinct,
        @Nullable ColumnStats groupStats) {
    /** A key of which only the count is known. */
    public Key(Kind kind, @Nullable Name name, List<Name> columns, double distinct) {
        this(kind, name, columns, distinct, null);
    }
    /** Copies the columns. */
    public Key {
        columns = List.copyOf(columns);
    }

    /** Where the count comes from. */
    public enum Kind {
        COLUMN_GROUP,
        INDEX,
        UNIQUE_INDEX,
        PRIMARY_KEY
    }

    /** Whether no two rows share a combination. */
    public boolean unique() {
        return kind == Kind.UNIQUE_INDEX || kind == Kind.PRIMARY_KEY;
    }

    /** Whether the key is on exactly these columns, in any order. */
    public boolean isOn(Set<Name> others) {
        return columns.size() == others.size() && others.containsAll(columns);
    }

    /** The key as rules see it. */
    public TableKey fact() {
        return new TableKey(
                label(),
                name == null ? "" : name.key(),
                columns.stream().map(Name::key).toList(),
                distinct,
                groupStats != null && groupStats.histogram() != null);
    }

    private String label() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @Override
    public String toString() {
        return label()
                + (name == null ? "" : " " + name)
                + columns.stream().map(Name::toString).collect(Collectors.joining(", ", " (", ")"));
    }
}
