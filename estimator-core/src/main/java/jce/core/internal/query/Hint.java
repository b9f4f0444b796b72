package jce.core.internal.query;

import java.util.List;
import java.util.Set;

/** A hint that changes an estimate. Tables are given by their {@link Source#id}. */
public sealed interface Hint {
    /** What rules call it. */
    String kind();

    /**
     * These tables join first, in this order. {@code ordered} names them all.
     *
     * @param brackets the tables of each inner bracket, which are joined by themselves first
     */
    record Leading(List<Integer> sources, List<Set<Integer>> brackets) implements Hint {
        /** An order without brackets. */
        public Leading(List<Integer> sources) {
            this(sources, List.of());
        }

        @Override
        public String kind() {
            return "leading";
        }
    }

    /** The subquery that holds this hint stays a filter. */
    record NoUnnest() implements Hint {
        @Override
        public String kind() {
            return "no_unnest";
        }
    }

    /**
     * These views are not merged.
     *
     * @param sources none for the view that holds the hint
     */
    record NoMerge(List<Integer> sources) implements Hint {
        @Override
        public String kind() {
            return "no_merge";
        }
    }

    /**
     * {@code cardinality} or {@code opt_estimate}.
     *
     * @param sources one table, the tables of a join, or none for the whole query block
     */
    record Rows(List<Integer> sources, Change change, double amount) implements Hint {
        @Override
        public String kind() {
            return "rows";
        }
    }

    /** What a {@link Rows} hint does with its amount. */
    enum Change {
        ROWS,
        SCALE_ROWS,
        MIN,
        MAX
    }
}
