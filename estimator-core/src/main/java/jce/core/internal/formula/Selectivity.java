package jce.core.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;

/**
 * The share of some rows that predicates keep, from 0 to 1, with the factors that it is the product of.
 *
 * @param factors those other than 1, in the order applied
 */
public record Selectivity(double value, List<Double> factors) {
    /** Every row is kept. */
    public static final Selectivity ALL = new Selectivity(1, List.of());

    public Selectivity {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException("a selectivity of " + value);
        }
    }

    /** One factor, brought within 0 and 1. */
    public static Selectivity of(double share) {
        double kept = Math.max(0, share);
        return kept >= 1 ? ALL : new Selectivity(kept, List.of(kept));
    }

    /** The product of several, which takes their predicates to be unrelated. */
    public static Selectivity all(List<Selectivity> parts) {
        double product = 1;
        List<Double> factors = new ArrayList<>(parts.size());
        for (Selectivity part : parts) {
            product *= part.value;
            for (int i = 0; i < part.factors.size(); i++) {
                factors.add(part.factors.get(i));
            }
        }
        return factors.isEmpty() ? ALL : new Selectivity(product, Collections.unmodifiableList(factors));
    }

    /** This and another. */
    public Selectivity and(Selectivity other) {
        return other.factors.isEmpty() ? this : factors.isEmpty() ? other : all(List.of(this, other));
    }

    /** The rows that it keeps of one input, or of the pairs of two. */
    public Calculation appliedTo(double... inputs) {
        double rows = value;
        for (double input : inputs) {
            rows = Math.min(rows * input, Rounding.MOST_ROWS);
        }
        double result = rows;
        return new Calculation(result, () -> product(inputs, result).toString(), null);
    }

    private Calculation product(double[] inputs, double rows) {
        List<Double> terms = new ArrayList<>();
        for (double input : inputs) {
            terms.add(input);
        }
        terms.addAll(factors);
        return terms.size() == 1
                ? Calculation.stated(rows, "{}", rows)
                : Calculation.of(rows, "{}", Independence.terms(terms, "{}", " * "));
    }
}
