package jce.core.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import org.jspecify.annotations.Nullable;

/** The share of some rows that predicates keep, from 0 to 1, with the factors that it is the product of. */
public final class Selectivity {
    /** Every row is kept. */
    public static final Selectivity ALL = new Selectivity(1, null, null);

    private final double value;

    // A product has both, and one factor has neither.
    private final @Nullable Selectivity earlier;
    private final @Nullable Selectivity later;

    private Selectivity(double value, @Nullable Selectivity earlier, @Nullable Selectivity later) {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException("a selectivity of " + value);
        }
        this.value = value;
        this.earlier = earlier;
        this.later = later;
    }

    /** One factor, brought within 0 and 1. */
    public static Selectivity of(double share) {
        double kept = Math.max(0, share);
        return kept >= 1 ? ALL : new Selectivity(kept, null, null);
    }

    /** The product of several, which takes their predicates to be unrelated. */
    public static Selectivity all(List<Selectivity> parts) {
        Selectivity product = ALL;
        for (int i = 0; i < parts.size(); i++) {
            product = product.and(parts.get(i));
        }
        return product;
    }

    /** This and another. */
    public Selectivity and(Selectivity other) {
        return other.value == 1 ? this : value == 1 ? other : new Selectivity(value * other.value, this, other);
    }

    public double value() {
        return value;
    }

    /** Its factors other than 1, in the order applied. */
    public List<Double> factors() {
        List<Double> factors = new ArrayList<>();
        Deque<Selectivity> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Selectivity next = waiting.pop();
            if (next.earlier != null && next.later != null) {
                waiting.push(next.later);
                waiting.push(next.earlier);
            } else if (next.value < 1) {
                factors.add(next.value);
            }
        }
        return factors;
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
        terms.addAll(factors());
        return terms.size() == 1
                ? Calculation.stated(rows, "{}", rows)
                : Calculation.of(rows, "{}", Independence.terms(terms, "{}", " * "));
    }
}
