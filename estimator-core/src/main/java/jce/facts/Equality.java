package jce.facts;

import java.util.function.Supplier;
import jce.core.internal.consult.OnDemand;

/**
 * {@code column = constant}, alone or as part of a list. Its selectivity is a share of the rows that are not null.
 *
 * @param column the column
 * @param known whether the constant's value is known
 * @param value that value: a number's digits, text without quotes, a date as {@code 2024-01-31T00:00}; else empty
 * @param outOfRange whether it lies outside the column's low and high values
 * @param wording builds its text
 * @param positionOnDemand builds {@link #position}
 */
public record Equality(
        Column column,
        boolean known,
        String value,
        boolean outOfRange,
        Supplier<String> wording,
        Supplier<Double> positionOnDemand)
        implements Fact.Priced {

    /** One whose position is not known. */
    public Equality(Column column, boolean known, String value, boolean outOfRange, Supplier<String> wording) {
        this(column, known, value, outOfRange, wording, new OnDemand<>(() -> 0.0));
    }

    /** The constant's value: a number's digits, text without quotes, a date as {@code 2024-01-31T00:00}; else empty. */
    @Override
    public String value() {
        OnDemand.noteRead();
        return value;
    }

    /** The value's {@link Column.Point position}, or 0. */
    public double position() {
        return positionOnDemand.get();
    }
}
