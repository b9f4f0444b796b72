package jce.analysis.compare;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An input of an estimate that is not the same on both sides.
 *
 * @param subject the table, column, parameter or bind; empty where the kind says it all
 * @param before null if it was absent
 * @param after null if it is absent
 */
public record InputChange(
        Kind kind,
        String subject,
        @Nullable String before,
        @Nullable String after) {
    /** The sorts of input. */
    public enum Kind {
        RELEASE,
        PARAMETER,
        BIND,
        SYSDATE,
        TABLE,
        VIEW,
        PARTITION,
        SAMPLE_CLAUSE,
        ROWS,
        INDEX,
        COLUMN_GROUP,
        EXPRESSION_STATISTICS,
        CHECK,
        TYPE,
        NOT_NULL,
        NDV,
        NULLS,
        LOW,
        HIGH,
        DENSITY,
        SAMPLE,
        BUCKETS,
        HISTOGRAM,
        USER_STATS,
        PREDICATE,
        PREDICATE_ORDER,
        JOIN_ORDER,
        JOIN_TYPE,
        GROUPING,
        SET_OPERATOR,
        ROW_LIMIT,
        HINT;

        /** The kind in words, such as {@code column group}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Whether it is the release or a parameter, which act by switching rules. */
    public boolean ofOptimizer() {
        return kind == Kind.RELEASE || kind == Kind.PARAMETER;
    }

    /** The input without its values, such as {@code ndv of t.c}. */
    public String what() {
        String link =
                switch (kind) {
                    case PARAMETER, BIND, TABLE, VIEW -> " ";
                    case INDEX, COLUMN_GROUP, EXPRESSION_STATISTICS, SAMPLE_CLAUSE, CHECK, HISTOGRAM, HINT, NOT_NULL ->
                        " on ";
                    default -> " of ";
                };
        return kind.label() + (subject.isEmpty() ? "" : link + subject);
    }

    @Override
    public String toString() {
        String what = what();
        if (before == null || after == null) {
            return what + (before == null ? ": added " + after : ": removed " + before);
        }
        return what + ": " + before + " -> " + after;
    }
}
