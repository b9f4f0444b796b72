package jce.facts;

import java.util.function.Supplier;

/**
 * A column with nulls in a join equality. Yes filters its table by IS NOT NULL.
 *
 * @param column the column
 * @param preserved whether the join is an outer join that preserves its table
 * @param wording builds its text
 */
public record NullableJoinColumn(Column column, boolean preserved, Supplier<String> wording) implements Fact.Proposal {}
