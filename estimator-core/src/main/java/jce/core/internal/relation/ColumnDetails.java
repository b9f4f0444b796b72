package jce.core.internal.relation;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import jce.core.internal.explain.Rounding;
import jce.core.internal.formula.Buckets;
import jce.core.internal.formula.Sampling;
import jce.core.internal.formula.Span;
import jce.core.internal.stats.Key;
import jce.core.internal.value.Value;
import jce.facts.Column;
import jce.facts.TableKey;
import org.jspecify.annotations.Nullable;

/** The statistics of a column that rules seldom read, in the form in which they see them. */
final class ColumnDetails implements Column.Details {
    private final ResolvedColumn column;
    private @Nullable List<Column.Entry> entries;

    ColumnDetails(ResolvedColumn column) {
        this.column = column;
    }

    @Override
    public Column.Point low() {
        Span span = column.span();
        return column.point(span == null ? null : span.low());
    }

    @Override
    public Column.Point high() {
        Span span = column.span();
        return column.point(span == null ? null : span.high());
    }

    @Override
    public double density() {
        return Objects.requireNonNullElse(column.stats().density(), 0.0);
    }

    @Override
    public double sampleSize() {
        return Objects.requireNonNullElse(column.stats().sample(), 0.0);
    }

    @Override
    public List<Column.Entry> entries() {
        Buckets buckets = column.buckets();
        if (entries == null) {
            entries = buckets == null
                    ? List.of()
                    : IntStream.range(0, buckets.values().size())
                            .mapToObj(at -> entry(buckets, at))
                            .toList();
        }
        return entries;
    }

    private Column.Entry entry(Buckets buckets, int at) {
        Value value = buckets.values().get(at);
        Column.Point point = column.point(value);
        return new Column.Entry(
                point.value(),
                point.position(),
                buckets.weight(value),
                buckets.size(at),
                buckets.share(value),
                buckets.isPopular(value));
    }

    @Override
    public double filteredRows() {
        return column.table().filteredRows();
    }

    @Override
    public double filteredNdv() {
        return Rounding.ceil(
                Sampling.survivingValues(column.fact().ndv(), column.table().rows(), filteredRows()));
    }

    @Override
    public List<TableKey> keys() {
        return column.table().stats().keys().stream().map(Key::fact).toList();
    }
}
