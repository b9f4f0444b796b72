package jce.core.internal.selectivity;

import java.util.Objects;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.OnDemand;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.formula.Buckets;
import jce.core.internal.formula.Span;
import jce.core.internal.formula.Uniform;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.stats.Histogram;
import jce.core.internal.value.Value;
import jce.facts.Density;
import jce.facts.Endpoint;
import jce.facts.Equality;
import jce.facts.Formula;
import org.jspecify.annotations.Nullable;

/** The selectivity of {@code column = constant}, with or without a histogram, as a share of the rows that are not null. */
final class EqualitySelectivity {
    private final RuleConsultant consultant;
    private final ResolvedColumn column;

    EqualitySelectivity(RuleConsultant consultant, ResolvedColumn column) {
        this.consultant = consultant;
        this.column = column;
    }

    double equal(Operand operand) {
        return consultant.selectivity(fact(operand), (formula, soFar) -> work(formula, operand));
    }

    Equality fact(Operand operand) {
        Value value = operand.value();
        return new Equality(
                column.fact(),
                value != null,
                operand.plain(),
                column.isOutOfRange(value),
                () -> column + " = " + operand,
                new OnDemand<>(() -> column.point(value).position()));
    }

    private @Nullable Calculation work(Formula formula, Operand operand) {
        Value value = operand.value();
        Buckets buckets = column.buckets();
        return switch (formula) {
            case ONE_OVER_NDV -> Uniform.oneValue(column.ndvForFilter());
            case HISTOGRAM_VALUE -> value == null || buckets == null ? null : fromHistogram(buckets, operand, value);
            case OUT_OF_RANGE_FLAT -> outOfRange(value, false);
            case OUT_OF_RANGE_DECAY -> outOfRange(value, true);
            default -> throw Formulas.unknown(formula);
        };
    }

    private @Nullable Calculation outOfRange(@Nullable Value value, boolean decays) {
        Span span = column.span();
        if (value == null || span == null || span.contains(value)) {
            return null;
        }
        if (span.low().compareTo(span.high()) == 0) {
            return Uniform.halfRow(column.notNullRows());
        }
        double base = column.buckets() == null ? 1 / column.ndvForFilter() : density();
        return decays
                ? Uniform.decayed(base, span, value, column.notNullRows())
                : Calculation.stated(base, "as much as a value within the range: {}", base);
    }

    private Calculation fromHistogram(Buckets buckets, Operand operand, Value value) {
        double weight = buckets.weight(value);
        boolean oldDensities = weight > 0 && hasOldDensities();
        if (weight <= 1 && (weight < 1 || oldDensities || buckets.kind() != Histogram.Kind.FREQUENCY)) {
            double density = density();
            return Calculation.stated(
                    density,
                    weight == 0 ? "not in the histogram, so the density: {}" : "counted only once, so the density: {}",
                    density);
        }
        Span span = column.span();
        boolean highest = span != null && value.compareTo(span.high()) == 0;
        double counted = buckets.share(value);
        double share = consultant
                .ask(new Endpoint(column.fact(), weight, highest, oldDensities, () -> column + " = " + operand))
                .selectivityOr(counted, (formula, soFar) -> adjust(formula, soFar, weight, buckets.total()));
        return share == counted
                ? Calculation.of(share, "{} / {}", weight, buckets.total())
                : Calculation.stated(share, "{} / {}, adjusted to {}", weight, buckets.total(), share);
    }

    private @Nullable Calculation adjust(Formula formula, double soFar, double weight, double total) {
        Double density = column.stats().density();
        return switch (formula) {
            case HALF_COUNT_LESS -> Calculation.of(soFar - 0.5 / total, "({} - 0.5) / {}", weight, total);
            case DENSITY_FLOOR ->
                density == null || density <= soFar ? null : Calculation.of(density, "max({}, {})", soFar, density);
            case LEAVE_ROOM -> leavingOneRowEach(soFar);
            default -> throw Formulas.unknown(formula);
        };
    }

    private @Nullable Calculation leavingOneRowEach(double soFar) {
        double rows = Math.max(1, column.notNullRows());
        double most = Math.max(1, rows - column.fact().ndv() + 1) / rows;
        return most >= soFar
                ? null
                : Calculation.of(
                        most,
                        "min({}, max(1, {} - {} + 1) / {})",
                        soFar,
                        rows,
                        column.fact().ndv(),
                        rows);
    }

    /** The share of a value about which the column's histogram says nothing. */
    double density() {
        return column.once("density", () -> {
            Decisions decisions = consultant.ask(densityFact());
            Formulas formulas = (formula, soFar) -> densityBy(formula, Objects.requireNonNull(column.buckets()));
            return decisions.selectivityOr(
                    decisions.decideBefore(null, formulas) ? 0 : 1 / column.ndvForFilter(), formulas);
        });
    }

    private boolean hasOldDensities() {
        return column.once(
                        "old densities",
                        () -> consultant.peek(densityFact()).firstChoice() == Formula.STORED_DENSITY ? 1 : 0)
                == 1;
    }

    private Density densityFact() {
        return new Density(column.fact(), column::toString);
    }

    private Calculation densityBy(Formula formula, Buckets buckets) {
        Calculation stated = buckets.statedDensity();
        return switch (formula) {
            case STORED_DENSITY -> storedDensity(buckets);
            case HALF_RAREST -> stated == null ? buckets.halfRarest() : stated;
            case NEW_DENSITY -> stated == null ? newDensity(buckets) : stated;
            default -> throw Formulas.unknown(formula);
        };
    }

    private Calculation storedDensity(Buckets buckets) {
        Double declared = column.stats().density();
        Calculation stated = buckets.statedDensity();
        if (declared != null) {
            return Calculation.stated(declared, "as stored: {}", declared);
        } else if (stated != null) {
            return stated;
        }
        column.miss(MissingStat.Statistic.DENSITY);
        return buckets.kind() == Histogram.Kind.FREQUENCY ? Uniform.halfRow(column.notNullRows()) : newDensity(buckets);
    }

    private Calculation newDensity(Buckets buckets) {
        return column.fact().hasNdv()
                ? buckets.newDensity(column.fact().ndv(), column.notNullRows())
                : Uniform.oneValue(column.ndvForFilter());
    }
}
