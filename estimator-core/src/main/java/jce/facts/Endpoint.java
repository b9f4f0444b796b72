package jce.facts;

import java.util.function.Supplier;

/**
 * A value that a histogram counts. Unclaimed, its price is its share of the histogram.
 *
 * @param column the column
 * @param weight its count, the buckets it spans, or its repeat count
 * @param highest whether it is the column's high value
 * @param wording builds its text
 */
public record Endpoint(Column column, double weight, boolean highest, Supplier<String> wording) implements Fact.Priced {}
