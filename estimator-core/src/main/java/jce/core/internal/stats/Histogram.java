package jce.core.internal.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A histogram as it was declared: by its entries, in ascending order of value, or by a summary alone. What every estimate
 * needs of the entries is worked out here, once.
 */
public final class Histogram {
    private final Kind kind;
    private final List<Entry> entries;
    private final @Nullable Summary summary;
    private final List<Value> values;
    private final List<Value> unpadded;
    private final double[] sizes;
    private final double[] weights;
    private final double total;

    /**
     * Checks the order of the entries.
     *
     * @param summary present, with no entries, when only the totals are known, as in an optimizer trace
     */
    public Histogram(Kind kind, List<Entry> entries, @Nullable Summary summary) {
        if (entries.isEmpty() == (summary == null)) {
            throw new IllegalArgumentException("a histogram has either entries or a summary");
        }
        this.kind = kind;
        this.entries = List.copyOf(entries);
        this.summary = summary;
        this.sizes = new double[entries.size()];
        this.weights = new double[entries.size()];
        Value[] listed = new Value[entries.size()];
        Value[] stripped = new Value[entries.size()];
        double sum = 0;
        for (int i = 0; i < listed.length; i++) {
            Entry entry = this.entries.get(i);
            if (i > 0 && listed[i - 1].compareTo(entry.value()) >= 0) {
                throw new IllegalArgumentException("endpoint " + entry.value() + " is out of order");
            }
            listed[i] = entry.value();
            stripped[i] = ColumnType.CHAR.stored(entry.value());
            sizes[i] = kind.cumulative() ? entry.number() - sum : entry.number();
            weights[i] = kind == Kind.HYBRID ? entry.repeat() : sizes[i];
            sum += sizes[i];
        }
        this.values = List.of(listed);
        this.unpadded = Arrays.equals(listed, stripped) ? values : List.of(stripped);
        this.total = sum;
    }

    public Kind kind() {
        return kind;
    }

    public List<Entry> entries() {
        return entries;
    }

    public @Nullable Summary summary() {
        return summary;
    }

    /** The entries' values, as a column of this type compares them. */
    public List<Value> values(ColumnType type) {
        return type == ColumnType.CHAR ? unpadded : values;
    }

    /** An entry's own count, or its endpoint number less that of the one before. */
    public double size(int index) {
        return sizes[index];
    }

    /** An entry's size, or in a hybrid histogram its repeat count. */
    public double weight(int index) {
        return weights[index];
    }

    /** The sum of the sizes. */
    public double total() {
        return total;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Histogram that
                && kind == that.kind
                && entries.equals(that.entries)
                && Objects.equals(summary, that.summary);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, entries, summary);
    }

    @Override
    public String toString() {
        return kind.label() + " " + (summary == null ? entries : summary);
    }

    /** The four kinds that Oracle builds. */
    public enum Kind {
        FREQUENCY,
        TOP_FREQUENCY,
        HEIGHT_BALANCED,
        HYBRID;

        /** The kind as a script spells it, such as {@code top frequency}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        /** Whether an entry's number is an endpoint number and not a count of its own. */
        public boolean cumulative() {
            return this == HEIGHT_BALANCED || this == HYBRID;
        }
    }

    /**
     * One endpoint.
     *
     * @param number rows counted (frequency kinds) or the cumulative endpoint number (the others)
     * @param repeat the endpoint's repeat count in a hybrid histogram, else 0
     */
    public record Entry(Value value, double number, double repeat) {}

    /**
     * What a trace says of a histogram. The column's {@code buckets} and {@code sample} give its size.
     *
     * @param popularValues PopValCnt
     * @param popularBuckets PopBktCnt: the buckets, or sampled rows, that the popular values hold
     * @param newDensity NewDensity
     */
    public record Summary(
            @Nullable Double popularValues,
            @Nullable Double popularBuckets,
            @Nullable Double newDensity) {}
}
