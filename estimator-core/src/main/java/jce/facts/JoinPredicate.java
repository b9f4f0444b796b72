package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * A comparison of a column of one table with a column of another. Its selectivity is a share of the pairs of rows where
 * neither is null.
 *
 * @param left the left column
 * @param operator {@code = <> < <= > >=}
 * @param right the right column
 * @param plainEquality whether it is {@code column = column}, outside any OR
 * @param linear whether each side is the column itself, or the column plus or minus a known number
 * @param disjoint whether the ranges of the two columns do not even touch
 * @param wording builds its text
 * @param alignedSteps for a range, whether the two columns' evenly spaced values have one step and fall on each other,
 *     or either column has one value
 * @param sameTable whether it stands for a comparison within one table
 * @param leftOffset the known number that the left side adds to its column, in days for a date; else 0
 * @param rightOffset the same for the right side
 */
public record JoinPredicate(
        Column left,
        String operator,
        Column right,
        boolean plainEquality,
        boolean linear,
        boolean disjoint,
        Supplier<String> wording,
        boolean alignedSteps,
        boolean sameTable,
        double leftOffset,
        double rightOffset)
        implements Fact.Priced {
    /** A comparison between two tables, whose columns' steps are aligned and which has no offsets. */
    public JoinPredicate(
            Column left,
            String operator,
            Column right,
            boolean plainEquality,
            boolean linear,
            boolean disjoint,
            Supplier<String> wording) {
        this(left, operator, right, plainEquality, linear, disjoint, wording, true, false, 0, 0);
    }
    /** Whether the operator is one of {@code < <= > >=}. */
    public boolean range() {
        return !operator.equals("=") && !operator.equals("<>");
    }

    /** Whether either column {@link Column#is is} this one. */
    public boolean mentions(String column) {
        return left.is(column) || right.is(column);
    }

    /** Whether both columns have a histogram. */
    public boolean histograms() {
        return left.hasHistogram() && right.hasHistogram();
    }

    /** Whether both columns have a frequency histogram. */
    public boolean frequencyHistograms() {
        return left.histogram().equals("frequency") && right.histogram().equals("frequency");
    }

    /** Whether each column has one of the two kinds of histogram that existed before 12.1. */
    public boolean classicHistograms() {
        List<String> classic = List.of("frequency", "height balanced");
        return classic.contains(left.histogram()) && classic.contains(right.histogram());
    }
}
