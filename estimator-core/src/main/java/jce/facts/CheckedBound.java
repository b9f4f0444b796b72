package jce.facts;

import java.util.function.Supplier;

/**
 * A bound that follows from a filter and a check constraint between two columns. Yes adds it.
 *
 * @param from the column that has the filter
 * @param to the column that would get the bound
 * @param wording builds its text
 */
public record CheckedBound(Column from, Column to, Supplier<String> wording) implements Fact.Proposal {}
