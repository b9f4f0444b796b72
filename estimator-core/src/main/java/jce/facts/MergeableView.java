package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * A view that would return the same rows if it were merged: it only joins, filters and selects, and if it is optional it
 * selects plain columns. Yes puts its tables and predicates in the block that uses it.
 *
 * @param alias the view's alias
 * @param hints those in it or that name it: {@code no_merge}, {@code rows} (cardinality or opt_estimate), {@code leading}
 *     or {@code no_unnest}
 * @param tables how many tables and unmerged views it joins
 * @param optional whether an outer join may give it null rows
 * @param expressions whether it selects anything but plain columns
 * @param wording builds its text
 */
public record MergeableView(
        String alias, List<String> hints, int tables, boolean optional, boolean expressions, Supplier<String> wording)
        implements Fact.Proposal {}
