package jce.facts;

import java.util.function.Supplier;

/**
 * A join column whose range the other covers only in part. Yes lowers its table's NDVs in later predicates.
 *
 * @param column the column
 * @param other the column it is joined to
 * @param share how much of its range the other covers
 * @param wording builds its text
 */
public record Overlap(Column column, Column other, double share, Supplier<String> wording) implements Fact.Proposal {}
