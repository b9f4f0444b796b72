package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * Two or more equalities between the same two tables. By default each gets its own selectivity.
 *
 * @param columns the join columns of both tables
 * @param uniqueKey whether either table has a unique index or primary key on exactly its two or more join columns
 * @param wording builds its text
 * @param keys the keys of both tables that have any of the join columns
 */
public record TablePair(List<Column> columns, boolean uniqueKey, Supplier<String> wording, List<JoinedKey> keys)
        implements Fact.Priced, Fact.OnColumns, Fact.WithKeys {
    /** A pair whose keys are not listed. */
    public TablePair(List<Column> columns, boolean uniqueKey, Supplier<String> wording) {
        this(columns, uniqueKey, wording, List.of());
    }
}
