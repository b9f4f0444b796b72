package jce.core.internal.relation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.OnDemand;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.explain.Rounding;
import jce.core.internal.formula.Buckets;
import jce.core.internal.formula.Span;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Sql;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.facts.Column;
import jce.facts.MissingStatistic;
import jce.facts.Ndv;
import jce.facts.PartialHistogram;
import org.jspecify.annotations.Nullable;

/** One column of one alias: its statistics once the rules have filled in what is missing. */
public final class ResolvedColumn {
    private final ResolvedTable table;
    private final Name name;
    private final Expr label;
    private final ColumnStats stats;
    private final RuleConsultant consultant;
    private final StepLog log = new StepLog();
    private Map<String, Remembered> remembered = Map.of();
    private @Nullable Double ndv;
    private @Nullable Span span;
    private @Nullable Buckets buckets;
    private Column fact;

    private record Remembered(double value, StepLog log) {}

    /** @param label what explanations call it */
    ResolvedColumn(ResolvedTable table, ColumnStats stats, Expr label, RuleConsultant consultant) {
        this.table = table;
        this.name = stats.name();
        this.label = label;
        this.stats = stats;
        this.consultant = consultant;
        this.ndv = stats.ndv();
        this.span = span(stats.low(), stats.high());
        this.fact = describe();
        this.fact = consultant.on(log, this::complete);
    }

    private Column complete() {
        Histogram histogram = stats.histogram();
        boolean asDeclared = histogram == null && ndv != null;
        if (histogram != null) {
            readHistogram(histogram);
        }
        Calculation inferred = ndv == null ? inferNdv() : null;
        if (inferred != null) {
            ndv = defaultNdv("ndv", inferred);
        }
        Column filled = asDeclared ? fact : describe();
        Decisions correction = consultant.ask(new Ndv(filled, this::toString));
        if (correction.firstChoice() != null || (ndv != null && correction.isDecided())) {
            ndv = correction.valueOr(ndv == null ? 0 : ndv, Formulas.NONE);
            return describe();
        }
        return filled;
    }

    private void readHistogram(Histogram histogram) {
        boolean summary = histogram.summary() != null;
        boolean partial = Buckets.isPartial(histogram, stats.buckets());
        boolean ignored = histogram.kind() == Histogram.Kind.HEIGHT_BALANCED && !summary;
        if (partial) {
            Calculation effect = Calculation.stated(
                    0, ignored ? "known only in part, so ignored" : "values that are not listed count as unpopular");
            partial = consultant.allows(new PartialHistogram(fact, this::toString), effect);
        }
        if (partial ? ignored : summary) {
            return;
        }
        Buckets read = new Buckets(histogram, stats, notNullRows(), partial);
        buckets = read;
        if (read.hidesValues()) {
            miss(MissingStat.Statistic.ENDPOINTS);
        }
        if (span == null && !partial && !(read.values().get(0) instanceof Value.Tuple)) {
            List<Value> values = read.values();
            Span ends = span(
                    Objects.requireNonNullElse(stats.low(), values.get(0)),
                    Objects.requireNonNullElse(stats.high(), values.get(values.size() - 1)));
            if (ends != null
                    && allowsDefault(
                            "range",
                            Calculation.stated(0, "low {} and high {}, from the histogram", ends.low(), ends.high()))) {
                span = ends;
            }
        }
    }

    private @Nullable Calculation inferNdv() {
        if (buckets != null && buckets.kind() == Histogram.Kind.FREQUENCY) {
            double entries = buckets.values().size();
            return Calculation.stated(entries, "NDV {}, from the histogram", entries);
        }
        Double density = stats.density();
        return density == null || density == 0
                ? null
                : Calculation.of(Rounding.printed(1 / density), "NDV from the density: round(1 / {})", density);
    }

    private @Nullable Span span(@Nullable Value low, @Nullable Value high) {
        return low == null || high == null || stored(low).compareTo(stored(high)) > 0
                ? null
                : new Span(stored(low), stored(high), stats.type() == ColumnType.CHAR);
    }

    private Column describe() {
        return new Column(
                table.stats().name().key(),
                table.source().alias().key(),
                name.key(),
                stats.type().label(),
                table.rows(),
                ndv != null,
                ndv == null ? 0 : ndv,
                table.rows() - notNullRows(),
                table.stats().isNotNull(name),
                span != null,
                buckets == null ? "none" : buckets.kind().label(),
                buckets != null && buckets.partial(),
                stats.userStats(),
                new OnDemand<>(() -> new ColumnDetails(this)));
    }

    /** A value of its type as rules see it. */
    public Column.Point point(@Nullable Value value) {
        if (value == null) {
            return new Column.Point("", 0);
        }
        double position = (span == null ? value.position() : span.position(value)).doubleValue();
        return new Column.Point(
                value.plain(), value instanceof Value.Moment ? position / Value.DAY.doubleValue() : position);
    }

    /** Whether the rules accept a default for a missing statistic. */
    public boolean allowsDefault(String need, Calculation effect) {
        return consultant.allows(new MissingStatistic(fact, need, this::toString), effect);
    }

    /** A number about the column that is worked out once, and whose rules show on each step that uses it. */
    public double once(String what, DoubleSupplier work) {
        Remembered known = remembered.get(what);
        if (known == null) {
            StepLog log = new StepLog();
            known = new Remembered(consultant.on(log, work::getAsDouble), log);
            remembered = remembered.isEmpty() ? new HashMap<>() : remembered;
            remembered.put(what, known);
        }
        consultant.log().include(known.log);
        return known.value;
    }

    /** The NDV for an equality. Without one, the rules guess. */
    public double ndvForFilter() {
        return ndv != null
                ? Math.max(1, ndv)
                : guessNdv("equality", Calculation.stated(100, "no NDV, so one value is 1 / 100"));
    }

    /** The NDV for a join. Without one, the rules guess. */
    public double ndvForJoin() {
        return ndv != null
                ? ndv
                : guessNdv("join", Calculation.stated(table.rows(), "no NDV, so as many as rows: {}", table.rows()));
    }

    /** The NDV for a grouping. Without one, the rules guess. */
    public double ndvForGrouping() {
        return ndv != null
                ? ndv
                : guessNdv(
                        "grouping",
                        Calculation.of(Rounding.printed(table.rows() / 32), "no NDV, so round({} / 32)", table.rows()));
    }

    /** The NDV that the rules give, or null. A rule that only says yes gets {@code ifYes}. */
    private @Nullable Double defaultNdv(String need, Calculation ifYes) {
        return consultant.ask(new MissingStatistic(fact, need, this::toString)).countOrDefault(() -> ifYes);
    }

    private double guessNdv(String need, Calculation guess) {
        return once(need, () -> {
            missNdv();
            Double guessed = defaultNdv(need, guess);
            if (guessed != null) {
                return need.equals("equality") ? Math.max(1, guessed) : guessed;
            }
            consultant.warn("no rule gives a default for the missing NDV of " + this + ", so it is taken as 1");
            return 1;
        });
    }

    /** Notes on the current step that one of its statistics is missing. */
    public void miss(MissingStat.Statistic statistic) {
        consultant.log().miss(new MissingStat(statistic, table.source(), name));
    }

    /** Notes on the current step that the NDV is missing, if it is. */
    public void missNdv() {
        if (ndv == null) {
            miss(MissingStat.Statistic.NDV);
        }
    }

    /** Notes on the current step that low and high are missing, if they are. */
    public void missRange() {
        if (span == null) {
            miss(MissingStat.Statistic.RANGE);
        }
    }

    /** The table's rows in which it is not null. */
    public double notNullRows() {
        Double nulls = stats.nulls();
        return nulls == null ? table.rows() : Math.max(0, table.rows() - nulls);
    }

    /** A value as the column compares it: CHAR ignores trailing spaces. */
    public Value stored(Value value) {
        return stats.type().stored(value);
    }

    /** Whether a value lies outside low..high. Nothing does if those are not known. */
    public boolean isOutOfRange(@Nullable Value value) {
        return value != null && span != null && !span.contains(value);
    }

    /** Whether both have a low and a high, of one type. Otherwise their ranges are taken to coincide. */
    public boolean hasRangeLike(ResolvedColumn other) {
        return span != null && other.span != null && span.isLike(other.span);
    }

    /** Whether the two ranges do not even touch. */
    public boolean isApartFrom(ResolvedColumn other) {
        return span != null && other.span != null && span.isLike(other.span) && span.isApartFrom(other.span);
    }

    /** The share of its range that another's, which touches it, covers; null if they are taken to coincide. */
    public @Nullable Calculation rangeCoveredBy(ResolvedColumn other) {
        return span != null && other.span != null && span.isLike(other.span) ? span.coveredBy(other.span) : null;
    }

    StepLog log() {
        return log;
    }

    public ResolvedTable table() {
        return table;
    }

    public Name name() {
        return name;
    }

    /** Its statistics as declared. */
    public ColumnStats stats() {
        return stats;
    }

    /** The column as rules see it. */
    public Column fact() {
        return fact;
    }

    /** Its low and high, if known. */
    public @Nullable Span span() {
        return span;
    }

    /** Its histogram, if it has one that is used. */
    public @Nullable Buckets buckets() {
        return buckets;
    }

    @Override
    public String toString() {
        return Sql.of(label);
    }
}
