package jce.facts;

import java.util.function.Supplier;

/**
 * A kind of histogram that a column could get when statistics are gathered. Yes chooses it.
 *
 * @param kind {@code frequency}, {@code top frequency}, {@code height balanced} or {@code hybrid}, asked in that order
 * @param ndv the column's distinct values
 * @param buckets how many buckets were asked for
 * @param rows the rows that are not null
 * @param topRows the rows that a top frequency histogram would count
 * @param wording builds its text
 */
public record HistogramChoice(String kind, long ndv, int buckets, long rows, long topRows, Supplier<String> wording)
        implements Fact.Proposal {}
