package jce.core.internal.formula;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import jce.core.internal.explain.Calculation;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.stats.Histogram.Kind;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** A histogram as the optimizer reads it: each value's weight, their total, and which are popular. */
public final class Buckets {
    private final Kind kind;
    private final boolean partial;
    private final Histogram.@Nullable Summary summary;
    private final Histogram histogram;
    private final List<Value> values;
    private final double total;
    private final double popularAbove;

    /**
     * Reads a column's histogram.
     *
     * @param rows the column's rows that are not null
     * @param partial whether to read it as known only in part
     */
    public Buckets(Histogram histogram, ColumnStats column, double rows, boolean partial) {
        this.kind = partial && histogram.kind() == Kind.FREQUENCY ? Kind.TOP_FREQUENCY : histogram.kind();
        this.partial = partial;
        this.summary = histogram.summary();
        this.histogram = histogram;
        this.values = histogram.values(column.type());
        double sum = histogram.total();
        Integer buckets = column.buckets();
        Double sample = column.sample();
        if (kind == Kind.HEIGHT_BALANCED) {
            sum = summary != null && buckets != null ? buckets : sum;
        } else if (partial || kind == Kind.TOP_FREQUENCY) {
            sum = sample != null ? sample : kind == Kind.TOP_FREQUENCY || summary != null ? rows : sum;
        }
        this.total = Math.max(1, sum);
        this.popularAbove =
                kind == Kind.HYBRID ? Math.max(1, total / Math.max(1, buckets == null ? values.size() : buckets)) : 1;
    }

    /** Whether a histogram lists less than its column says it has. Height-balanced ones merge repeated endpoints. */
    public static boolean isPartial(Histogram histogram, @Nullable Integer buckets) {
        List<Histogram.Entry> entries = histogram.entries();
        if (entries.isEmpty() || buckets == null) {
            return entries.isEmpty();
        }
        return (histogram.kind() == Kind.HEIGHT_BALANCED
                        ? entries.get(entries.size() - 1).number()
                        : entries.size())
                < buckets;
    }

    /** The kind it is read as. */
    public Kind kind() {
        return kind;
    }

    /** Whether it is known only in part. */
    public boolean partial() {
        return partial;
    }

    /** Whether it may have popular values that are not listed, because only its summary is known. */
    public boolean hidesValues() {
        return summary != null && !(kind.cumulative() && Objects.equals(summary.popularValues(), 0.0));
    }

    /** The listed values, in ascending order. */
    public List<Value> values() {
        return values;
    }

    /** What the weights are shares of. */
    public double total() {
        return total;
    }

    /** Whether a value is listed. */
    public boolean lists(Value value) {
        return Collections.binarySearch(values, value) >= 0;
    }

    /** A value's count, buckets or repeat count; 0 if it is not listed. */
    public double weight(Value value) {
        int at = Collections.binarySearch(values, value);
        return at < 0 ? 0 : histogram.weight(at);
    }

    /** The endpoint number of the value at an index, less that of the one before. */
    public double size(int index) {
        return histogram.size(index);
    }

    /** A value's weight as a share of the total. */
    public double share(Value value) {
        return Math.min(1, weight(value) / total);
    }

    /** Whether a value stands out: its weight is above 1, and in a hybrid histogram above the average bucket. */
    public boolean isPopular(Value value) {
        return weight(value) > popularAbove;
    }

    /** Half the share of the rarest value: a value that the sample missed is taken to be rarer than any it saw. */
    public Calculation halfRarest() {
        double rarest = values.isEmpty() ? 1 : histogram.weight(0);
        for (int i = 1; i < values.size(); i++) {
            rarest = Math.min(rarest, histogram.weight(i));
        }
        return Calculation.of(0.5 * rarest / total, "0.5 * {} / {}", rarest, total);
    }

    /** The density that a summary states. */
    public @Nullable Calculation statedDensity() {
        Double density = summary == null ? null : summary.newDensity();
        return density == null ? null : Calculation.stated(density, "as the summary states: {}", density);
    }

    /** The rows that the counted values leave, spread evenly over the other values. */
    public Calculation newDensity(double ndv, double rows) {
        double counted = summary == null ? 0 : Objects.requireNonNullElse(summary.popularBuckets(), 0.0);
        double number = summary == null ? 0 : Objects.requireNonNullElse(summary.popularValues(), 0.0);
        for (int i = 0; i < values.size(); i++) {
            double weight = histogram.weight(i);
            if (kind == Kind.TOP_FREQUENCY || weight > popularAbove) {
                counted += weight;
                number++;
            }
        }
        return counted < total && number < ndv
                ? Calculation.of(
                        (1 - counted / total) / (ndv - number),
                        "(1 - {} / {}) / ({} - {})",
                        counted,
                        total,
                        ndv,
                        number)
                : Uniform.halfRow(rows);
    }

    /**
     * The share that some bounds cover. An entry holds its own weight at its value, and spreads the rest of its bucket
     * evenly back to the entry before.
     */
    public double covered(Span span, List<Bound> bounds) {
        double covered = 0;
        double listed = 0;
        for (int i = 0; i < values.size(); i++) {
            double size = histogram.size(i);
            double atValue = i == 0 ? size : kind == Kind.HEIGHT_BALANCED && size <= 1 ? 0 : histogram.weight(i);
            covered += admits(bounds, values.get(i)) ? atValue : 0;
            if (size > atValue) {
                covered += (size - atValue) * coveredBetween(span, values.get(i - 1), values.get(i), bounds);
            }
            listed += size;
        }
        return (covered + Math.max(0, total - listed) * coveredBetween(span, span.low(), span.high(), bounds)) / total;
    }

    private static boolean admits(List<Bound> bounds, Value value) {
        for (Bound bound : bounds) {
            if (!bound.admits(value)) {
                return false;
            }
        }
        return true;
    }

    private static double coveredBetween(Span span, Value start, Value end, List<Bound> bounds) {
        Value from = start;
        Value to = end;
        for (Bound bound : bounds) {
            if (bound.isLower() && bound.value().compareTo(from) > 0) {
                from = bound.value();
            } else if (!bound.isLower() && bound.value().compareTo(to) < 0) {
                to = bound.value();
            }
        }
        if (from.compareTo(to) > 0) {
            return 0;
        }
        double width = span.distance(start, end);
        return width <= 0 ? (admits(bounds, end) ? 1 : 0) : Math.max(0, span.distance(from, to) / width);
    }
}
