package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * The combinations of one table's columns in a {@link TablePair}. By default it is the product of their NDVs.
 *
 * @param columns the table's join columns
 * @param grouped whether it has a column group on exactly these
 * @param filtered whether the table has lost rows
 * @param wording builds its text
 * @param keys the table's keys that have any of the join columns
 */
public record JoinKey(
        List<Column> columns, boolean grouped, boolean filtered, Supplier<String> wording, List<JoinedKey> keys)
        implements Fact.Counted, Fact.OnColumns, Fact.WithKeys {
    /** Join columns whose keys are not listed. */
    public JoinKey(List<Column> columns, boolean grouped, boolean filtered, Supplier<String> wording) {
        this(columns, grouped, filtered, wording, List.of());
    }
}
