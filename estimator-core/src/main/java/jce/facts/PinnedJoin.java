package jce.facts;

import java.util.function.Supplier;

/**
 * An equality of two columns that both equal the same constant. Yes leaves it out.
 *
 * @param left one column
 * @param right the other
 * @param wording builds its text
 */
public record PinnedJoin(Column left, Column right, Supplier<String> wording) implements Fact.Proposal {}
