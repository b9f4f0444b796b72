package jce.facts;

import java.util.function.Supplier;

/**
 * An outer join. Yes keeps it one; otherwise it is taken as an inner join.
 *
 * @param wording builds its text
 */
public record OuterJoin(Supplier<String> wording) implements Fact.Proposal {}
