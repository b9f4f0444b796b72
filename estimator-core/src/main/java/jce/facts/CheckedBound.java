package jce.facts;

import java.util.function.Supplier;

/**
 * A bound that follows from a filter and a check constraint between two columns. Yes adds it.
 *
 * @param origin the column that has the filter
 * @param target the column that would get the bound
 * @param wording builds its text
 */
public record CheckedBound(Column origin, Column target, Supplier<String> wording) implements Fact.Proposal {}
