package jce.facts;

import java.util.function.Supplier;

/**
 * A {@code cardinality} or {@code opt_estimate} hint. Yes obeys it.
 *
 * @param wording builds its text
 */
public record RowsHint(Supplier<String> wording) implements Fact.Proposal {}
