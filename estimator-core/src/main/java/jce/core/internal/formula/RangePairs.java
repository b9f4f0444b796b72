package jce.core.internal.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.Stream;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Picture;
import jce.core.internal.explain.Rounding;
import jce.core.internal.query.Operator;
import jce.core.internal.value.Value;

/**
 * A range join's share of qualifying pairs, when each column has its NDV's worth of evenly spaced values. The count is
 * exact and takes time logarithmic in the NDVs. It ignores filters and skew.
 */
public final class RangePairs {
    private RangePairs() {}

    /**
     * One side of the comparison.
     *
     * @param offset what is added to the column, in the units of {@link Value#position}
     */
    public record Side(String label, Span span, double ndv, BigDecimal offset) {
        BigDecimal from() {
            return span.position(span.low()).add(offset);
        }

        BigDecimal to() {
            return count().equals(BigInteger.ONE)
                    ? from()
                    : span.position(span.high()).add(offset);
        }

        BigInteger count() {
            return span.width() <= 0
                    ? BigInteger.ONE
                    : BigDecimal.valueOf(Rounding.printed(ndv)).toBigInteger();
        }

        BigInteger gaps() {
            return count().subtract(BigInteger.ONE).max(BigInteger.ONE);
        }

        /** Whether it has just one value. */
        public boolean isPoint() {
            return count().equals(BigInteger.ONE);
        }

        /** Whether either has one value, or both have one step and their lows lie a whole number of steps apart. */
        public boolean isAlignedWith(Side other) {
            if (isPoint() || other.isPoint()) {
                return true;
            }
            BigDecimal width = to().subtract(from());
            BigDecimal ownGaps = new BigDecimal(gaps());
            return width.multiply(new BigDecimal(other.gaps()))
                                    .compareTo(other.to().subtract(other.from()).multiply(ownGaps))
                            == 0
                    && from().subtract(other.from())
                                    .multiply(ownGaps)
                                    .remainder(width)
                                    .signum()
                            == 0;
        }

        Picture.Axis axis() {
            return new Picture.Axis(
                    label, span.low(), span.high(), from().doubleValue(), to().doubleValue(), count().doubleValue());
        }
    }

    /** The whole numbers {@code first + i * step}, for {@code i} from 0 to below {@code count}. */
    private record Progression(BigInteger first, BigInteger step, BigInteger count) {
        static Progression of(Side side, Side other, int scale) {
            BigInteger from = side.from().movePointRight(scale).toBigIntegerExact();
            BigInteger width =
                    side.to().movePointRight(scale).toBigIntegerExact().subtract(from);
            return new Progression(
                    from.multiply(side.gaps()).multiply(other.gaps()),
                    width.multiply(other.gaps()).max(BigInteger.ONE),
                    side.count());
        }

        BigInteger at(BigInteger index) {
            return first.add(step.multiply(index));
        }

        BigInteger last() {
            return at(count.subtract(BigInteger.ONE));
        }

        BigInteger countBelow(BigInteger limit) {
            BigInteger room = limit.subtract(first).subtract(BigInteger.ONE);
            return room.signum() < 0
                    ? BigInteger.ZERO
                    : room.divide(step).add(BigInteger.ONE).min(count);
        }
    }

    /** The share of the pairs for which {@code left operator right} holds. */
    public static Calculation share(Side left, Operator operator, Side right) {
        if (operator == Operator.LT || operator == Operator.LE) {
            return share(right, operator.mirrored(), left);
        }
        int scale = Stream.of(left.from(), left.to(), right.from(), right.to())
                .mapToInt(BigDecimal::scale)
                .reduce(0, Math::max);
        Progression x = Progression.of(left, right, scale);
        Progression y = Progression.of(right, left, scale);
        boolean strict = operator == Operator.GT;

        // Among whole numbers, x > y is x >= y + 1. The values of x from start to end meet some values of y.
        BigInteger least = strict ? y.first.add(BigInteger.ONE) : y.first;
        BigInteger end = x.countBelow(y.last().add(BigInteger.ONE));
        BigInteger start = x.countBelow(least).min(end);
        BigInteger inside = end.subtract(start);
        BigInteger overlapping = inside.signum() == 0
                ? BigInteger.ZERO
                : floorSum(inside, y.step, x.step, x.at(start).subtract(least)).add(inside);

        double above = x.count.subtract(end).doubleValue();
        BigInteger below = y.countBelow(x.first);
        double sectorA = above * y.count.doubleValue();
        double sectorB = overlapping.subtract(end.multiply(below)).doubleValue();
        double sectorC = end.multiply(below).doubleValue();
        double xs = x.count.doubleValue();
        double ys = y.count.doubleValue();
        return Calculation.of(
                        Math.min(1, (sectorA + sectorB + sectorC) / (xs * ys)),
                        """
                        sector A, {} above all of {}: {} * {} = {} pairs
                        sector B, both within the overlap: {} pairs
                        sector C, {} below the overlap: {} * {} = {} pairs
                        ({} + {} + {}) / ({} * {})""",
                        left.label,
                        right.label,
                        above,
                        ys,
                        sectorA,
                        sectorB,
                        right.label,
                        end.doubleValue(),
                        below.doubleValue(),
                        sectorC,
                        sectorA,
                        sectorB,
                        sectorC,
                        xs,
                        ys)
                .with(new Picture.RangeGrid(left.axis(), right.axis(), strict, sectorA, sectorB, sectorC, true));
    }

    /** The sum of {@code floor((start + i * step) / divisor)} for {@code i} below {@code terms}, by Euclid's method. */
    private static BigInteger floorSum(BigInteger terms, BigInteger divisor, BigInteger step, BigInteger start) {
        BigInteger[] steps = step.divideAndRemainder(divisor);
        BigInteger[] starts = start.divideAndRemainder(divisor);
        BigInteger whole = terms.multiply(terms.subtract(BigInteger.ONE))
                .shiftRight(1)
                .multiply(steps[0])
                .add(terms.multiply(starts[0]));
        BigInteger[] top = steps[1].multiply(terms).add(starts[1]).divideAndRemainder(divisor);
        return top[0].signum() == 0 ? whole : whole.add(floorSum(top[0], steps[1], divisor, top[1]));
    }
}
