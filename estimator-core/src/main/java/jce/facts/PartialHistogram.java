package jce.facts;

import java.util.function.Supplier;

/**
 * A histogram with fewer entries than buckets. Yes reads it as known in part; otherwise it is taken as whole.
 *
 * @param column the column
 * @param wording builds its text
 */
public record PartialHistogram(Column column, Supplier<String> wording) implements Fact.Proposal {}
