package jce.facts;

import java.util.function.Supplier;

/**
 * An expression without columns whose value jce can work out. Yes makes it a known value.
 *
 * @param peeked whether it holds a bind with a peeked value
 * @param sysdateArithmetic whether it holds a sum or difference with {@code sysdate} in it
 * @param wording builds its text
 */
public record Constant(boolean peeked, boolean sysdateArithmetic, Supplier<String> wording) implements Fact.Proposal {}
