package jce.core.internal.formula;

import java.util.List;
import java.util.stream.Collectors;
import jce.core.internal.explain.Figure;
import jce.core.internal.text.Numbers;

/** Combines selectivities as if their predicates were unrelated. Correlated columns break this. */
public final class Independence {
    private Independence() {}

    /** All of them hold. */
    public static Figure all(List<Double> factors) {
        double product = 1;
        for (double factor : factors) {
            product *= factor;
        }
        return Figure.of(product, "{}", terms(factors, "{}", " * "));
    }

    /** At least one holds. */
    public static Figure any(List<Double> shares) {
        double either = 0;
        for (double share : shares) {
            either += share - either * share;
        }
        return Figure.of(either, "1 - {}", terms(shares, "(1 - {})", " * "));
    }

    /** None holds. */
    public static Figure none(List<Double> shares) {
        return Figure.of(1 - any(shares).value(), "{}", terms(shares, "(1 - {})", " * "));
    }

    /** One of several that exclude each other holds. */
    public static Figure sum(List<Double> shares) {
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        return Figure.of(Math.min(1, sum), sum > 1 ? "min(1, {})" : "{}", terms(shares, "{}", " + "));
    }

    /** The numbers, each put in a template, with a separator between them. The middle of a long list is left out. */
    public static Figure terms(List<Double> numbers, String template, String separator) {
        int shown = 12;
        return new Figure(
                numbers.size(),
                () -> {
                    String text = numbers.stream()
                            .limit(shown)
                            .map(number -> Numbers.fill(template, number))
                            .collect(Collectors.joining(separator));
                    return numbers.size() > shown ? text + separator + "... (" + numbers.size() + " terms)" : text;
                },
                null);
    }
}
