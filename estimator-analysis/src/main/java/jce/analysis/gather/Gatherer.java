package jce.analysis.gather;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import jce.analysis.data.DataColumn;
import jce.analysis.data.DataTable;
import jce.analysis.data.Database;
import jce.analysis.data.Fragment;
import jce.analysis.truth.TableValues;
import jce.core.Release;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.query.Expr;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.facts.HistogramBuild;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/** Gathers statistics from exact counts. Each is counted once, however often it is asked for. */
public final class Gatherer {
    /** The buckets that DBMS_STATS asks for by default. */
    public static final int DEFAULT_BUCKETS = 254;

    private static final int MOST_BUCKETS = 2048;

    private final Database database;
    private final RuleSet rules;
    private final Map<Fragment, Double> counts = new HashMap<>();
    private final Map<ColumnValues, Profile> profiles = new HashMap<>();
    private final Map<Request, ColumnStats> gathered = new HashMap<>();
    private final Map<Histogram.Kind, Rule> builders = new EnumMap<>(Histogram.Kind.class);

    private record Request(ColumnValues values, int buckets, Optimizer optimizer) {}

    /** A gatherer whose rules choose the kinds of histogram. */
    public Gatherer(Database database, RuleSet rules) {
        this.database = database;
        this.rules = rules;
    }

    /** The most buckets that a histogram can have. */
    public static int mostBuckets(Optimizer optimizer) {
        return optimizer.release().isBefore(Release.parse("12.1.0.1")) ? DEFAULT_BUCKETS : MOST_BUCKETS;
    }

    /** A table's rows and the statistics of all its columns. */
    public TableStats table(DataTable table, int buckets, Optimizer optimizer) {
        return TableStats.builder(table.schema(), table.name())
                .rows(rows(table))
                .columns(table.columns().stream()
                        .map(column -> column(table, column, buckets, optimizer))
                        .toList())
                .build();
    }

    /** A table's rows. */
    public double rows(DataTable table) {
        return count(Fragment.sql(table.quoted()));
    }

    /**
     * The rows within the bounds of a declared partition.
     *
     * @throws Uncountable for a hash partition
     */
    public double rows(TableStats table, Name partition) {
        Expr key = new Expr.ColumnRef(
                0, table.name(), Objects.requireNonNull(table.partitioning()).key(), false);
        return count(values(table, partition, key).table());
    }

    /**
     * A column's statistics. A column in which no value repeats gets no histogram.
     *
     * @param buckets from 1, for no histogram, to {@link #mostBuckets}
     */
    public ColumnStats column(DataTable table, DataColumn column, int buckets, Optimizer optimizer) {
        return statistics(ColumnValues.of(database.dialect(), table, column), buckets, optimizer);
    }

    /**
     * The statistics of an expression or a column, in a whole table or in one of its declared partitions.
     *
     * @throws Uncountable if the engine cannot compute the expression as Oracle does, or for a hash partition
     */
    public ColumnStats expression(
            TableStats table, @Nullable Name partition, Expr expr, int buckets, Optimizer optimizer) {
        return statistics(values(table, partition, expr), buckets, optimizer);
    }

    ColumnValues values(TableStats table, @Nullable Name partition, Expr expr) {
        return ColumnValues.of(
                database.dialect(), table.name(), expr, TableValues.of(database, table, partition, expr));
    }

    ColumnStats statistics(ColumnValues values, int buckets, Optimizer optimizer) {
        if (buckets < 1 || buckets > mostBuckets(optimizer)) {
            throw new IllegalArgumentException(optimizer + " has no histograms of " + buckets + " buckets");
        }
        Request request = new Request(values, buckets, optimizer);
        try {
            return gathered.computeIfAbsent(request, unused -> gather(values, buckets, optimizer));
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "cannot gather " + values.label() + ": " + e.getMessage(),
                    Position.of(values.label()),
                    "the data must not change meanwhile, and the engine must sort text by its UTF-8 bytes");
        }
    }

    /** A column group. A null counts as a value of its own. */
    public Key group(DataTable table, List<DataColumn> columns) {
        List<String> values = new ArrayList<>();
        for (DataColumn column : columns.stream()
                .sorted(Comparator.comparing(DataColumn::stored))
                .toList()) {
            values.add(database.dialect().value(column, column.quoted()) + " v" + values.size());
        }
        double distinct = count(
                Fragment.sql("(SELECT DISTINCT " + String.join(", ", values) + " FROM " + table.quoted() + ") g"));
        return new Key(
                Key.Kind.COLUMN_GROUP,
                null,
                columns.stream().map(DataColumn::name).toList(),
                distinct);
    }

    /** Why a column's statistics are not whole, if so. */
    Optional<String> caveat(ColumnValues values) {
        return Optional.ofNullable(profile(values).caveat());
    }

    /** The kinds of histogram built so far, each with the rule that says how. */
    Map<Histogram.Kind, Rule> builders() {
        return Collections.unmodifiableMap(builders);
    }

    private double count(Fragment from) {
        return counts.computeIfAbsent(
                from, unused -> database.count(Fragment.sql("SELECT COUNT(*) FROM ", from), null));
    }

    private Profile profile(ColumnValues values) {
        return profiles.computeIfAbsent(values, unused -> Profile.of(database, values));
    }

    private ColumnStats gather(ColumnValues values, int buckets, Optimizer optimizer) {
        Profile profile = profile(values);
        ColumnStats.Builder stats = ColumnStats.builder(values.column().name())
                .type(values.column().type())
                .ndv(profile.ndv() == null ? null : profile.ndv().doubleValue())
                .nulls((double) profile.nulls())
                .range(profile.low(), profile.high());
        if (buckets > 1 && profile.suitsHistogram()) {
            HistogramBuilder builder = new HistogramBuilder(new Distribution(database, values), profile, buckets);
            rules.consult(optimizer, advisor -> choose(new RuleConsultant(rules, advisor), builder, values::label))
                    .map(builder::build)
                    .ifPresent(built -> stats.density(built.density())
                            .sample((double) profile.rows())
                            .histogram(built.histogram()));
        }
        return stats.build();
    }

    private Optional<Histogram.Kind> choose(
            RuleConsultant consultant, HistogramBuilder builder, Supplier<String> wording) {
        for (Histogram.Kind kind : Histogram.Kind.values()) {
            Calculation effect = Calculation.stated(0, kind.label());
            if (consultant.allows(builder.choice(kind, wording), effect)
                    && consultant.allows(new HistogramBuild(kind.label(), wording), effect)) {
                List<WorkedAdjustment> fired = consultant.log().adjustments();
                builders.put(kind, fired.get(fired.size() - 1).by());
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }
}
