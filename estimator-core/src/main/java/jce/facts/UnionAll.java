package jce.facts;

import java.util.function.Supplier;

/**
 * A UNION ALL. Yes adds its branches; otherwise the largest stands for all.
 *
 * @param branches how many branches it has
 * @param wording builds its text
 */
public record UnionAll(int branches, Supplier<String> wording) implements Fact.Proposal {}
