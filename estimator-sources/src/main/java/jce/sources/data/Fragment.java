package jce.sources.data;

import java.util.List;
import java.util.stream.Collectors;
import jce.core.internal.stats.Value;

/**
 * A piece of SQL with the values of its {@code ?} marks. Data never goes into the text.
 *
 * @param values one for each mark, in order
 */
public record Fragment(String sql, List<Value> values) {
    /** Copies the values. */
    public Fragment {
        values = List.copyOf(values);
    }

    /** SQL without values. */
    public static Fragment of(String sql) {
        return new Fragment(sql, List.of());
    }

    /** A bound value. */
    public static Fragment of(Value value) {
        return new Fragment("?", List.of(value));
    }

    /** The parts in order, with a separator between them. */
    public static Fragment join(String separator, List<Fragment> parts) {
        return new Fragment(
                parts.stream().map(Fragment::sql).collect(Collectors.joining(separator)),
                parts.stream().flatMap(part -> part.values.stream()).toList());
    }

    /** This, followed by more SQL. */
    public Fragment plus(String more) {
        return new Fragment(sql + more, values);
    }

    /** This, followed by another fragment. */
    public Fragment plus(Fragment more) {
        return join("", List.of(this, more));
    }

    /** This, between two pieces of SQL. */
    public Fragment wrap(String before, String after) {
        return new Fragment(before + sql + after, values);
    }
}
