package jce.facts;

import java.util.function.Supplier;

/**
 * One of several column groups and indexes that could count a table's equalities. Its count is its rank, by default 0.
 * The highest is offered them first, and of equal ranks the one declared first.
 *
 * @param key the key
 * @param whole true for its use with equalities on all its columns, false for its use with fewer
 * @param wording builds its text
 */
public record KeyRank(TableKey key, boolean whole, Supplier<String> wording) implements Fact.Counted {}
