package jce.facts;

import java.util.Collection;
import java.util.Comparator;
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

    /** A fact about join columns, with the keys that have any of them. */
    interface WithKeys extends Fact {
        /** The keys, as declared, those of the earlier table first. */
        List<JoinedKey> keys();

        /** The first of its keys that is among these. */
        default JoinedKey first(Collection<?> among) {
            return keys().stream().filter(among::contains).findFirst().orElseThrow();
        }

        /** Of these, the first with the most distinct keys. */
        default JoinedKey mostDistinct(Collection<?> among) {
            return keys().stream()
                    .filter(among::contains)
                    .max(Comparator.comparingDouble(joined -> joined.key().distinct()))
                    .orElseThrow();
        }
    }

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
