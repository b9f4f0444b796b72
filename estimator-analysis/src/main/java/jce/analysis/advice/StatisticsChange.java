package jce.analysis.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.gather.Gatherer;
import jce.core.Release;
import jce.core.internal.query.Expr;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.ScriptWriter;
import org.jspecify.annotations.Nullable;

/** One thing that DBMS_STATS can do to a table's statistics. */
public sealed interface StatisticsChange {
    TableId table();

    /** The columns whose statistic it replaces. None stands for the table as a whole. */
    List<Name> columns();

    /** What it does, in words. */
    String title();

    /** Whether a release has column groups and statistics on expressions. */
    static boolean hasExtensions(Release release) {
        return !release.isBefore(Release.parse("11.1.0.6"));
    }

    /** Whether the two replace the same statistic, so that only one of them can be in force. */
    default boolean rivals(StatisticsChange other) {
        return table().equals(other.table()) && Set.copyOf(columns()).equals(Set.copyOf(other.columns()));
    }

    /** Gathers all that the table has again, with these histograms. */
    record Regather(TableId table, List<Buckets> histograms) implements StatisticsChange {
        /** Keeps a histogram on each column or expression that has one, of at least the usual size. */
        static Regather of(TableStats stats) {
            TableId table = stats.id();
            List<Buckets> histograms = new ArrayList<>();
            for (Name name : Stream.concat(stats.columns().keySet().stream(), stats.virtualColumns().keySet().stream())
                    .toList()) {
                ColumnStats column = stats.column(name);
                VirtualColumn virtual = stats.virtualColumns().get(name);
                Histogram histogram = column.histogram();
                if (histogram != null) {
                    int size = Objects.requireNonNullElse(
                            column.buckets(), histogram.entries().size() - 1);
                    histograms.add(new Buckets(
                            table,
                            column.name(),
                            virtual == null ? null : virtual.definition(),
                            Math.max(size, Gatherer.DEFAULT_BUCKETS)));
                }
            }
            return new Regather(table, List.copyOf(histograms));
        }

        int buckets(Name column) {
            return histograms.stream()
                    .filter(histogram -> histogram.column.equals(column))
                    .mapToInt(Buckets::buckets)
                    .findFirst()
                    .orElse(1);
        }

        @Override
        public List<Name> columns() {
            return List.of();
        }

        @Override
        public String title() {
            return "fresh statistics on " + table;
        }
    }

    /**
     * Gathers one column. One bucket means no histogram.
     *
     * @param definition for the hidden column of an expression, that expression
     */
    record Buckets(TableId table, Name column, @Nullable Expr definition, int buckets) implements StatisticsChange {
        Buckets(TableId table, Name column, int buckets) {
            this(table, column, null, buckets);
        }

        @Override
        public List<Name> columns() {
            return List.of(column);
        }

        @Override
        public String title() {
            return (buckets == 1 ? "plain statistics (no histogram)" : "a histogram of up to " + buckets + " buckets")
                    + " on " + table
                    + (definition == null ? "." + column : " (" + ScriptWriter.expression(definition) + ")");
        }
    }

    /** Creates statistics on an expression, such as {@code upper(city)}, and gathers them. One bucket means no histogram. */
    record Expression(TableId table, Expr definition, int buckets) implements StatisticsChange {
        /** The gathering of its hidden column, once that exists. */
        Buckets gathering() {
            return new Buckets(table, VirtualColumn.nameOf(definition), definition, buckets);
        }

        @Override
        public List<Name> columns() {
            return gathering().columns();
        }

        @Override
        public String title() {
            return "statistics on the expression " + table + " (" + ScriptWriter.expression(definition) + ")"
                    + (buckets == 1 ? "" : ", with a histogram of up to " + buckets + " buckets");
        }
    }

    /** Creates a column group and gathers it. For a join, each of the two tables gets one. */
    record Group(TableId table, List<Name> columns) implements StatisticsChange {
        static boolean exists(TableStats table, List<Name> columns) {
            return table.keys().stream()
                    .anyMatch(key -> key.kind() == Key.Kind.COLUMN_GROUP && key.isOn(Set.copyOf(columns)));
        }

        @Override
        public String title() {
            return "a column group on " + table
                    + columns.stream().map(Name::toString).collect(Collectors.joining(", ", " (", ")"));
        }
    }
}
