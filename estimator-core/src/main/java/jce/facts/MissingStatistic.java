package jce.facts;

import java.util.function.Supplier;

/**
 * A statistic that is wanted and missing. Where the need is {@code ndv}, {@code equality}, {@code join} or {@code
 * grouping}, a count is the NDV to use. Yes uses a default: for the last three 100, the rows, and the rows / 32.
 *
 * @param column the column
 * @param need {@code ndv} or {@code range} (to infer from its other statistics), {@code equality}, {@code bounds}, {@code join},
 *     {@code partner} (the other join column has an NDV) or {@code grouping}
 * @param wording builds its text
 */
public record MissingStatistic(Column column, String need, Supplier<String> wording)
        implements Fact.Proposal, Fact.Counted {}
