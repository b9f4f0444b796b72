package jce.facts;

import java.util.function.Supplier;

/**
 * {@code lnnvl(condition)}.
 *
 * @param wording builds its text
 */
public record Lnnvl(Supplier<String> wording) implements Fact.Priced {}
