package jce.facts;

import java.util.function.Supplier;

/**
 * A kind of histogram that has been chosen for a column. Yes builds it.
 *
 * @param kind as in {@link HistogramChoice}
 * @param wording builds its text
 */
public record HistogramBuild(String kind, Supplier<String> wording) implements Fact.Proposal {}
