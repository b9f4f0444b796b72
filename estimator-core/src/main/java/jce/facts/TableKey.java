package jce.facts;

import java.util.List;

/**
 * An index, primary key or column group, within other facts.
 *
 * @param kind {@code index}, {@code unique index}, {@code primary key} or {@code column group}
 * @param name an index's name; else empty
 * @param columns the names of its columns, in order
 * @param distinct its distinct keys
 * @param hasHistogram whether it is a column group with a histogram
 */
public record TableKey(String kind, String name, List<String> columns, double distinct, boolean hasHistogram) {
    /** Whether no two rows share a combination of its columns. */
    public boolean unique() {
        return kind.equals("unique index") || kind.equals("primary key");
    }

    /** Whether it is a column group. */
    public boolean group() {
        return kind.equals("column group");
    }
}
