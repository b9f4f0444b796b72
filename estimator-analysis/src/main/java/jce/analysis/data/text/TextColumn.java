package jce.analysis.data.text;

import org.jspecify.annotations.Nullable;

/**
 * How a column of a file is read.
 *
 * @param type DuckDB's name for its type
 * @param plain whether DuckDB can read its fields as they stand
 */
record TextColumn(String type, boolean plain, Conversion conversion) {
    static final String TEXT = "VARCHAR";

    /** Writes a field as DuckDB reads it, or gives null for a null. */
    @FunctionalInterface
    interface Conversion {
        @Nullable
        String apply(String field, boolean quoted);
    }

    boolean isText() {
        return type.equals(TEXT);
    }
}
