package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * A conjunct with EXISTS, IN, ANY or ALL in it. A number is its selectivity as a filter on a table. Only one that is
 * neither nested nor in an outer join can become a join; for the others a join's formula leaves it to the next rule.
 *
 * @param anti true for NOT EXISTS, NOT IN and ALL
 * @param unnestable false if it is nested, is in an outer join or has the hint {@code no_unnest}
 * @param wording builds its text
 * @param nested whether the subquery is only part of the conjunct, as under an OR
 * @param inOuterJoin whether the conjunct is in the ON of an outer join
 * @param hints the subquery's hints, unless it is nested: {@code no_unnest}, {@code no_merge}, {@code leading} or
 *     {@code rows}
 * @param clauses what the subquery has, unless it is nested: {@code distinct}, {@code group by}, {@code aggregate}
 *     (without GROUP BY), {@code row numbers} (ROWNUM or an analytic function), {@code row limit} or {@code set operator}
 */
public record Subquery(
        boolean anti,
        boolean unnestable,
        Supplier<String> wording,
        boolean nested,
        boolean inOuterJoin,
        List<String> hints,
        List<String> clauses)
        implements Fact.Priced {
    /** A subquery of which only this much is known. One that is not unnestable counts as nested. */
    public Subquery(boolean anti, boolean unnestable, Supplier<String> wording) {
        this(anti, unnestable, wording, !unnestable, false, List.of(), List.of());
    }
}
