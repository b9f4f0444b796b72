package jce.core.internal.formula;

import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import jce.core.internal.query.Operator;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import org.assertj.core.data.Offset;

/** Values, bounds and histograms for the tests of formulas. */
final class Samples {
    static final Offset<Double> EXACT = within(1e-12);

    private Samples() {}

    static Value number(double number) {
        return new Value.Numeric(BigDecimal.valueOf(number));
    }

    static Span span(double low, double high) {
        return new Span(number(low), number(high), false);
    }

    static Bound bound(Operator operator, double value) {
        return new Bound(operator, number(value));
    }

    /** A histogram of a column with 1,000 rows, from entries as a script writes them: {@code 1: 5, 9: 30 repeat 12}. */
    static Buckets buckets(Histogram.Kind kind, String entries) {
        List<Histogram.Entry> list = Stream.of(entries.split(", ", -1))
                .map(entry -> Stream.of(entry.split(": | repeat ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(parts -> new Histogram.Entry(number(parts[0]), parts[1], parts.length > 2 ? parts[2] : 0))
                .toList();
        return new Buckets(new Histogram(kind, list, null), ColumnStats.unknown(Name.of("c")), 1000, false);
    }
}
