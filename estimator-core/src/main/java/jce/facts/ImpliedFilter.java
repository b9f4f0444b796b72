package jce.facts;

import java.util.function.Supplier;

/**
 * The filter on one table that an OR over several implies. Yes lowers that table's NDVs, but not its rows.
 *
 * @param alias the table's alias
 * @param wording builds its text
 */
public record ImpliedFilter(String alias, Supplier<String> wording) implements Fact.Proposal {}
