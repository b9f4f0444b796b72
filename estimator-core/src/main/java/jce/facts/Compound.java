package jce.facts;

import java.util.List;
import java.util.function.Supplier;
import jce.core.internal.consult.OnDemand;

/**
 * An AND or an OR of several conditions. An IS NOT NULL is a part, but does not by itself make an AND one of these.
 *
 * @param operator {@code and} or {@code or}
 * @param columns the columns that it mentions
 * @param wording builds its text
 * @param partsOnDemand builds {@link #parts}
 */
public record Compound(
        String operator, List<Column> columns, Supplier<String> wording, Supplier<List<Part>> partsOnDemand)
        implements Fact.Priced, Fact.OnColumns {

    /** One whose parts are not known. */
    public Compound(String operator, List<Column> columns, Supplier<String> wording) {
        this(operator, columns, wording, new OnDemand<>(List::of));
    }

    /**
     * A condition within it. The two bounds of a range are one, and so are the equalities that a key counts together.
     *
     * @param selectivity for an AND, with the column's nulls taken out of its first part
     * @param columns the columns that it mentions
     */
    public record Part(double selectivity, List<Column> columns) {}

    /** Its conditions, each with its own selectivity. */
    public List<Part> parts() {
        return partsOnDemand.get();
    }

    /** The selectivities of its parts, the most selective first. */
    public List<Double> selectivities() {
        return parts().stream().map(Part::selectivity).sorted().toList();
    }

    /** Whether all its columns are of one table. */
    public boolean oneTable() {
        return columns.stream().map(Column::alias).distinct().count() == 1;
    }
}
