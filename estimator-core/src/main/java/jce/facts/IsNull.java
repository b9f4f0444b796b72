package jce.facts;

import java.util.function.Supplier;

/**
 * {@code column IS NULL}.
 *
 * @param column the column
 * @param wording builds its text
 */
public record IsNull(Column column, Supplier<String> wording) implements Fact.Priced {}
