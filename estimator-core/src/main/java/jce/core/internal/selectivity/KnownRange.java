package jce.core.internal.selectivity;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.OnDemand;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.formula.Bound;
import jce.core.internal.formula.Buckets;
import jce.core.internal.formula.Span;
import jce.core.internal.formula.Uniform;
import jce.core.internal.query.Expr.Literal;
import jce.core.internal.relation.ResolvedColumn;
import jce.facts.BoundOnEndpoint;
import jce.facts.Range;
import org.jspecify.annotations.Nullable;

/**
 * The selectivity of known bounds on a column with a known low and high, as a share of the rows that are not null.
 *
 * @param bounds a lower bound, an upper bound, or both in that order
 */
record KnownRange(RuleConsultant consultant, ResolvedColumn column, Span span, List<Bound> bounds) {
    double selectivity() {
        Supplier<String> text =
                () -> bounds.stream().map(bound -> column + " " + bound).collect(Collectors.joining(" and "));
        return consultant.selectivity(
                new Range(column.fact(), bounds.size() == 2, isReversed(), text, new OnDemand<>(this::limits)),
                (formula, soFar) -> switch (formula) {
                    case INTERPOLATE -> unlessEmpty(() -> Uniform.range(span, column.ndvForFilter(), bounds));
                    case HISTOGRAM_RANGE -> unlessEmpty(this::fromHistogram);
                    case ONE_VALUE_FLOOR -> atLeastOneValue(soFar);
                    default -> throw Formulas.unknown(formula);
                });
    }

    private List<Range.Limit> limits() {
        return bounds.stream()
                .map(bound -> new Range.Limit(
                        bound.operator().toString(),
                        bound.value().plain(),
                        column.point(bound.value()).position()))
                .toList();
    }

    private boolean isReversed() {
        return bounds.size() == 2
                && bounds.get(0).value().compareTo(bounds.get(1).value()) > 0;
    }

    private @Nullable Calculation atLeastOneValue(double soFar) {
        double ndv = column.ndvForFilter();
        return soFar >= 1 / ndv ? null : Calculation.of(1 / ndv, "max({}, 1 / {})", soFar, ndv);
    }

    /** A formula for a range that holds some of the column's values. */
    private @Nullable Calculation unlessEmpty(Supplier<@Nullable Calculation> formula) {
        if (isReversed()) {
            return Calculation.stated(0, "the lower bound is above the upper: 0");
        }
        for (Bound bound : bounds) {
            if (bound.overshoots(span)) {
                double share = new EqualitySelectivity(consultant, column)
                        .equal(new Operand(new Literal(bound.value()), bound.value()));
                return Calculation.stated(share, "wholly out of range, so as that equality: {}", share);
            }
        }
        return formula.get();
    }

    private @Nullable Calculation fromHistogram() {
        Buckets buckets = column.buckets();
        if (buckets == null) {
            return null;
        }
        double share = buckets.covered(span, bounds);
        for (Bound bound : bounds) {
            if (!bound.isClosed() && buckets.lists(bound.value())) {
                BoundOnEndpoint fact =
                        new BoundOnEndpoint(column.fact(), bound.operator().toString(), () -> column + " " + bound);
                Calculation effect = Calculation.stated(
                        0,
                        "{} is in the histogram, so half a count {}",
                        bound.value(),
                        bound.isLower() ? "less" : "more");
                share += consultant.allows(fact, effect) ? (bound.isLower() ? -0.5 : 0.5) / buckets.total() : 0;
            }
        }
        double covered = Math.max(0, Math.min(1, share));
        double density = new EqualitySelectivity(consultant, column).density();
        return Calculation.of(
                Math.max(covered, density),
                "max({} / {} covered, the density {})",
                covered * buckets.total(),
                buckets.total(),
                density);
    }
}
