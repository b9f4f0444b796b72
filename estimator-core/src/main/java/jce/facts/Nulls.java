package jce.facts;

import java.util.function.Supplier;

/**
 * A compared column that has nulls. Yes multiplies by its share of rows that are not null.
 *
 * @param column the column
 * @param join whether it is compared with another column, and not with constants
 * @param wording builds its text
 */
public record Nulls(Column column, boolean join, Supplier<String> wording) implements Fact.Proposal {}
