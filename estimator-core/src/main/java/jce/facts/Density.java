package jce.facts;

import java.util.function.Supplier;

/**
 * The share of a value about which a histogram says nothing.
 *
 * @param column the column
 * @param wording builds its text
 */
public record Density(Column column, Supplier<String> wording) implements Fact.Priced {}
