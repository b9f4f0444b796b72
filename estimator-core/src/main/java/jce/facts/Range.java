package jce.facts;

import java.util.List;
import java.util.function.Supplier;
import jce.core.internal.consult.OnDemand;

/**
 * A column's tightest known bounds. Its selectivity is a share of the rows that are not null.
 *
 * @param column the column
 * @param twoSided whether there is a lower and an upper bound
 * @param reversed whether the lower bound is above the upper
 * @param wording builds its text
 * @param boundsOnDemand builds {@link #bounds}
 */
public record Range(
        Column column,
        boolean twoSided,
        boolean reversed,
        Supplier<String> wording,
        Supplier<List<Limit>> boundsOnDemand)
        implements Fact.Priced {

    /** One whose bounds are not known. */
    public Range(Column column, boolean twoSided, boolean reversed, Supplier<String> wording) {
        this(column, twoSided, reversed, wording, new OnDemand<>(List::of));
    }

    /**
     * One bound.
     *
     * @param operator {@code < <= > >=}
     * @param value as in {@link Column.Point}
     * @param position as in {@link Column.Point}
     */
    public record Limit(String operator, String value, double position) {}

    /** Its one or two bounds, the lower first. */
    public List<Limit> bounds() {
        return boundsOnDemand.get();
    }

    /** The position of its lower bound, or else of the column's low value. */
    public double lower() {
        return position(">", column.low());
    }

    /** The position of its upper bound, or else of the column's high value. */
    public double upper() {
        return position("<", column.high());
    }

    private double position(String side, double otherwise) {
        return bounds().stream()
                .filter(bound -> bound.operator().startsWith(side))
                .mapToDouble(Limit::position)
                .findFirst()
                .orElse(otherwise);
    }
}
