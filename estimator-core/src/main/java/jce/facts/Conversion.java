package jce.facts;

import java.util.function.Supplier;

/**
 * A constant whose type is not its column's. Yes converts it; otherwise its value is unknown.
 *
 * @param column the column
 * @param type the constant's type: {@code number}, {@code varchar2}, {@code date} or {@code timestamp}
 * @param wording builds its text
 */
public record Conversion(Column column, String type, Supplier<String> wording) implements Fact.Proposal {}
