package jce.core.internal.selectivity;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.formula.Buckets;
import jce.core.internal.formula.HistogramJoin;
import jce.core.internal.formula.RangePairs;
import jce.core.internal.formula.RangeSectors;
import jce.core.internal.formula.Span;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.StepState;
import jce.core.internal.value.Value;
import jce.facts.Formula;
import jce.facts.JoinPredicate;
import jce.facts.Overlap;
import org.jspecify.annotations.Nullable;

/**
 * The two columns of a join predicate, and the formulas for its selectivity.
 *
 * @param offsetA what the left side adds to its column, or null if it is some other expression
 */
record JoinColumns(
        StepState state,
        ResolvedColumn a,
        Comparison test,
        ResolvedColumn b,
        @Nullable BigDecimal offsetA,
        @Nullable BigDecimal offsetB)
        implements Formulas {
    static JoinColumns of(StepState state, ColumnEquality equality) {
        return new JoinColumns(
                state,
                state.column(equality.left()),
                new Comparison(equality.left(), Operator.EQ, equality.right()),
                state.column(equality.right()),
                BigDecimal.ZERO,
                BigDecimal.ZERO);
    }

    JoinPredicate fact(boolean plainEquality) {
        List<RangePairs.Side> grids = grids();
        return new JoinPredicate(
                a.fact(),
                test.operator().toString(),
                b.fact(),
                plainEquality,
                offsetA != null && offsetB != null,
                a.isApartFrom(b),
                () -> Sql.of(test),
                grids.isEmpty() || grids.get(0).isAlignedWith(grids.get(1)),
                a.table().equals(b.table()),
                inUnitsOf(a, offsetA),
                inUnitsOf(b, offsetB));
    }

    private static double inUnitsOf(ResolvedColumn column, @Nullable BigDecimal offset) {
        return offset == null ? 0 : offset.doubleValue() / (column.fact().temporal() ? Value.DAY.doubleValue() : 1);
    }

    @Override
    public @Nullable Calculation work(Formula formula, double soFar) {
        return switch (formula) {
            case LARGER_NDV -> byNdvs();
            case RANGE_PAIRS -> byGrids((left, right) -> RangePairs.share(left, test.operator(), right));
            case RANGE_SECTORS ->
                byGrids((left, right) ->
                        left.isPoint() || right.isPoint() ? null : RangeSectors.share(left, test.operator(), right));
            case CLASSIC_HISTOGRAMS -> byHistograms(HistogramJoin::classic);
            case MATCHING_FREQUENCIES -> byHistograms(HistogramJoin::matchingFrequencies);
            case MIXED_HISTOGRAMS -> byHistograms(HistogramJoin::mixed);
            default -> throw Formulas.unknown(formula);
        };
    }

    private Calculation byNdvs() {
        if (a.fact().hasNdv() != b.fact().hasNdv()) {
            ResolvedColumn missing = a.fact().hasNdv() ? b : a;
            ResolvedColumn known = a.fact().hasNdv() ? a : b;
            missing.missNdv();
            if (missing.allowsDefault("partner", Calculation.stated(0, "no NDV, so that of {} decides alone", known))) {
                double ndv = JoinNdvs.of(state, known);
                return test.operator() == Operator.NE
                        ? Calculation.of(1 - 1 / ndv, "1 - 1 / {}", ndv)
                        : Calculation.of(1 / ndv, "1 / {}", ndv);
            }
        }
        return larger(test.operator(), JoinNdvs.of(state, a), JoinNdvs.of(state, b));
    }

    /** Assumes that every value of the side with fewer is among those of the other, and that all are equally common. */
    static Calculation larger(Operator operator, double ndvA, double ndvB) {
        double share = 1 / Math.max(ndvA, ndvB);
        return operator == Operator.NE
                ? Calculation.of(1 - share, "1 - 1 / max({}, {})", ndvA, ndvB)
                : Calculation.of(share, "1 / max({}, {})", ndvA, ndvB);
    }

    private @Nullable Calculation byGrids(BiFunction<RangePairs.Side, RangePairs.Side, @Nullable Calculation> formula) {
        a.missRange();
        b.missRange();
        if (a.hasRangeLike(b)) {
            a.missNdv();
            b.missNdv();
        }
        List<RangePairs.Side> grids = grids();
        return grids.isEmpty() ? null : formula.apply(grids.get(0), grids.get(1));
    }

    /** The evenly spaced values of the two sides of a range; none if the statistics do not give both. */
    private List<RangePairs.Side> grids() {
        Span spanA = a.span();
        Span spanB = b.span();
        if (!test.operator().isRange()
                || spanA == null
                || spanB == null
                || !spanA.isLike(spanB)
                || offsetA == null
                || offsetB == null
                || !a.fact().hasNdv()
                || !b.fact().hasNdv()) {
            return List.of();
        }
        return List.of(
                new RangePairs.Side(Sql.of(test.left()), spanA, a.fact().ndv(), offsetA),
                new RangePairs.Side(Sql.of(test.right()), spanB, b.fact().ndv(), offsetB));
    }

    private @Nullable Calculation byHistograms(Function<HistogramJoin, @Nullable Calculation> formula) {
        a.missRange();
        b.missRange();
        HistogramJoin.Side sideA = side(a);
        HistogramJoin.Side sideB = side(b);
        return sideA == null || sideB == null || !a.hasRangeLike(b)
                ? null
                : formula.apply(new HistogramJoin(sideA, sideB));
    }

    private HistogramJoin.@Nullable Side side(ResolvedColumn column) {
        Buckets buckets = column.buckets();
        Span span = column.span();
        double rows = column.notNullRows();
        return buckets == null || span == null || rows <= 1
                ? null
                : new HistogramJoin.Side(
                        column.toString(),
                        buckets,
                        span,
                        rows,
                        column.fact().hasNdv() ? column.fact().ndv() : rows,
                        new EqualitySelectivity(state.consultant(), column)::density);
    }

    /** Lowers each table's NDVs, for later predicates, by how little of its column's range the other covers. */
    void applyOverlap() {
        if (!a.isApartFrom(b)) {
            applyOverlap(a, b);
            applyOverlap(b, a);
        }
    }

    private void applyOverlap(ResolvedColumn column, ResolvedColumn other) {
        Calculation covered = column.rangeCoveredBy(other);
        if (covered != null && covered.value() < 1) {
            StepLog reason = new StepLog();
            Overlap fact = new Overlap(column.fact(), other.fact(), covered.value(), () -> Sql.of(test));
            Calculation effect = Calculation.stated(
                    covered.value(),
                    "{} of the range of {}, and so of its table's rows for later NDVs",
                    covered,
                    column);
            if (state.consultant().allows(fact, effect, reason)) {
                state.scaleNdvs(column.table(), covered.value(), reason);
            }
        }
    }
}
