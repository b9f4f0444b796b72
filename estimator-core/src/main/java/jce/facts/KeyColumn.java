package jce.facts;

import java.util.function.Supplier;

/**
 * A column whose only filter is one equality, and a column group or index that has it and another such column. Yes lets
 * the key count the equality, as part of a {@link FilterKey} or {@link GroupHistogram}.
 *
 * @param column the column
 * @param key the key
 * @param outOfRange whether the value lies outside the column's low and high values
 * @param byHistogram true if the key's histogram would count it, false if its distinct keys would
 * @param wording builds its text
 */
public record KeyColumn(Column column, TableKey key, boolean outOfRange, boolean byHistogram, Supplier<String> wording)
        implements Fact.Proposal {}
