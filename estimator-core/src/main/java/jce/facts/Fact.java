package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/** Something in a query that the rules are asked about. */
public interface Fact {
    /** Builds {@link #text}, which most estimates never need. */
    Supplier<String> wording();

    /** The predicate, column or table concerned, as the explanation shows it. */
    default String text() {
        return wording().get();
    }

    /** A fact that wants a selectivity. */
    interface Priced extends Fact {}

    /** A fact that wants a number of distinct values or rows. */
    interface Counted extends Fact {}

    /** A fact that wants a yes or a no. Unless a rule says yes, it is not done. */
    interface Proposal extends Fact {}

    /** A fact about several columns. */
    interface OnColumns extends Fact {
        /** The columns. */
        List<Column> columns();

        /** Whether one of them {@link Column#is is} this one. */
        default boolean mentions(String column) {
            return columns().stream().anyMatch(candidate -> candidate.is(column));
        }
    }
}
