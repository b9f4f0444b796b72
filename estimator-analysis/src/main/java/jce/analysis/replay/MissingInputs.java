package jce.analysis.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import jce.analysis.replay.MissingInput.Cause;
import jce.core.Release;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.sqltext.SqlText;
import jce.importer.trace.TracedTable;
import jce.importer.trace.TracedTable.Flag;
import org.jspecify.annotations.Nullable;

/** Tells which inputs of one step the trace lacks. It never looks at the step's row estimate. */
final class MissingInputs {
    private static final Release DECIMALS_PRINTED = Release.parse("12.1.0.1");
    private static final int QUOTED = 120;

    private final ReplayedBlock block;
    private final List<MissingInput> lacking = new ArrayList<>();
    private final List<MissingInput> assumed = new ArrayList<>();
    private Set<Integer> prorated = Set.of();

    private MissingInputs(ReplayedBlock block) {
        this.block = block;
    }

    /** An input without which there is no row estimate. */
    @Nullable
    MissingInput lacking() {
        return lacking.stream().min(Comparator.comparing(MissingInput::cause)).orElse(null);
    }

    /**
     * An input that had to be assumed, so that a difference from Oracle's row estimate proves nothing: joined text columns cover
     * the same range, no value is popular in two histograms that do not say, an untraced bind is within range, dates
     * are at midnight, sysdate is the timestamp, or no predicate was pushed into a view. If there is one, a note gives
     * jce's estimate.
     */
    @Nullable
    MissingInput assumed(String ours, List<String> notes) {
        if (assumed.isEmpty()) {
            return null;
        }
        notes.add("without that jce has " + ours);
        return assumed.get(0);
    }

    /**
     * Looks at a table's inputs, apart from any hint on its rows.
     *
     * @param prorated the columns for which the trace says that a value is out of range
     */
    static MissingInputs ofTable(ReplayedBlock block, TracedTable table, Set<Integer> prorated) {
        MissingInputs missing = new MissingInputs(block);
        missing.prorated = prorated;
        Name alias = table.alias();
        if (table.flags().contains(Flag.SAMPLED_FILTER)) {
            missing.lack(Cause.SAMPLING, "the share of " + alias + " that its filters keep");
        } else if (table.flags().contains(Flag.SAMPLED)) {
            missing.lack(Cause.SAMPLING, "the statistics of " + alias);
        } else if (table.flags().contains(Flag.VIEW)) {
            missing.lack(Cause.VIEW, alias + " is estimated in a block of its own");
        }
        if (block.found().untoldFilters().contains(alias)) {
            missing.lack(Cause.PREDICATES, "the trace does not print the filters of " + alias + " for this pass");
        }
        missing.alias(alias);
        for (Predicate predicate : block.predicates()) {
            if (predicate.filters(alias)) {
                missing.predicate(predicate);
            } else if (predicate.aliases().contains(alias)) {
                predicate.tests().stream()
                        .map(ColumnEquality::of)
                        .filter(Objects::nonNull)
                        .flatMap(equality -> Stream.of(equality, equality.mirrored()))
                        .filter(equality -> equality.left().alias().equals(alias))
                        .forEach(missing::joinColumn);
            }
        }
        return missing;
    }

    /**
     * Looks at what a join's selectivity depends on.
     *
     * @param pushed whether the trace says that a join predicate was pushed into the inner view
     */
    static MissingInputs ofJoin(ReplayedBlock block, List<Name> outer, Name inner, boolean pushed) {
        MissingInputs missing = new MissingInputs(block);
        if (!block.found().joinsTold()) {
            missing.lack(Cause.PREDICATES, "the trace does not print the join predicates for this pass");
        }
        boolean unjoinedView = block.table(inner).flags().contains(Flag.VIEW)
                && block.predicates().stream().noneMatch(predicate -> predicate.joins(outer, inner));
        if (pushed || unjoinedView) {
            missing.assumed.add(new MissingInput(
                    Cause.PREDICATES,
                    "a join predicate that is pushed into " + inner + " is not printed with this block's"));
        }
        missing.alias(inner);
        if (block.predicates().stream()
                .anyMatch(predicate -> predicate.aliases().contains(inner)
                        && predicate.aliases().stream().anyMatch(block::isAmbiguous))) {
            outer.forEach(missing::alias);
        }
        block.predicates().stream()
                .filter(predicate -> predicate.joins(outer, inner))
                .forEach(missing::predicate);
        return missing;
    }

    /** A join column's nulls decide whether Oracle adds IS NOT NULL, and the other side's filters are copied to it. */
    private void joinColumn(ColumnEquality equality) {
        printed(equality.left());
        for (Predicate predicate : block.predicates()) {
            Condition test = predicate.condition();
            if ((test instanceof Condition.Comparison || test instanceof Condition.InList)
                    && Trees.operands(test).contains(equality.right().unmarked())
                    && Trees.columns(test).size() == 1) {
                againstValue(test, equality.left());
            }
        }
    }

    private void lack(Cause cause, String detail) {
        lacking.add(new MissingInput(cause, detail));
    }

    private void alias(Name alias) {
        if (block.isAmbiguous(alias)) {
            lack(
                    block.table(alias).flags().contains(Flag.COLUMNS_NOT_PRINTED) ? Cause.COLUMNS : Cause.PREDICATES,
                    "two tables have the alias " + alias);
        }
    }

    private void predicate(Predicate predicate) {
        if (predicate.condition() == null) {
            String text = predicate.text();
            lack(Cause.PREDICATES, text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text);
        }
        for (Condition test : predicate.tests()) {
            List<ColumnRef> columns = List.copyOf(Trees.columns(test));
            List<ColumnRef> plain = Trees.operands(test).stream()
                    .filter(ColumnRef.class::isInstance)
                    .map(ColumnRef.class::cast)
                    .toList();
            plain.forEach(this::printed);
            if (columns.size() == 1 && plain.size() == 1 && !(test instanceof Condition.IsNull)) {
                againstValue(test, plain.get(0));
            } else if (plain.size() == 2
                    && !plain.get(0).alias().equals(plain.get(1).alias())) {
                joined(test, plain.get(0), plain.get(1));
            } else if (columns.stream().map(ColumnRef::alias).distinct().count() > 1) {
                columns.forEach(this::printed);
            }
        }
        predicate.aliases().forEach(this::alias);
    }

    private ColumnStats stats(ColumnRef column) {
        return block.table(column.alias()).stats().column(column.column());
    }

    private void printed(ColumnRef column) {
        TracedTable table = block.table(column.alias());
        if (table.flags().contains(Flag.VIEW) && stats(column).ndv() == null) {
            lack(Cause.COLUMNS, column + ", which belongs to a view");
        } else if (!table.stats().columns().containsKey(column.column())
                || (stats(column).ndv() == null
                        && table.columns().values().stream()
                                .noneMatch(said ->
                                        said.defaults() && column.column().equals(said.name())))) {
            lack(Cause.COLUMNS, column.toString());
        }
    }

    private void againstValue(Condition test, ColumnRef column) {
        List<Expr> parts = new ArrayList<>();
        Trees.visit(test, parts::add);
        Environment environment = block.environment();
        boolean peeking = !environment.optimizer().isOff("_optim_peek_user_binds");
        if (parts.stream()
                .anyMatch(part -> part instanceof Expr.Bind bind
                        && !(peeking && environment.binds().containsKey(bind.name())))) {
            if (peeking && !environment.binds().isEmpty()) {
                MissingInput untraced = new MissingInput(Cause.BIND, "which peeked value is compared with " + column);
                (stats(column).histogram() == null ? assumed : lacking).add(untraced);
            }
            return;
        }
        if (parts.contains(new Expr.Sysdate())) {
            if (environment.sysdate() == null) {
                lack(Cause.SYSDATE, "no timestamp comes before this pass");
            } else if (!SqlText.of(Sql.of(test)).has("trunc", "(", "sysdate")) {
                assumed.add(new MissingInput(Cause.SYSDATE, "the trace's last timestamp is only close to it"));
            }
        }
        ColumnStats stats = stats(column);
        if (stats.ndv() == null || isGuessed(test)) {
            return;
        }
        boolean equality = test instanceof Condition.InList || isEquality(test);
        Histogram histogram = stats.histogram();
        if (histogram != null && !(equality && histogram.kind() == Histogram.Kind.HEIGHT_BALANCED && isFlat(column))) {
            lack(Cause.ENDPOINTS, column.toString());
        } else if (stats.low() == null || stats.high() == null) {
            if (!equality || isProrated(column)) {
                lack(Cause.RANGE, column.toString());
            }
        } else if ((!equality || isProrated(column))
                && environment.optimizer().release().isBefore(DECIMALS_PRINTED)
                && stats.type().isTime()) {
            assumed.add(new MissingInput(Cause.RANGE, column + " has them in whole days"));
        }
    }

    /** Whether a LIKE starts with a wildcard, so that no statistic counts. */
    private static boolean isGuessed(Condition test) {
        return test instanceof Condition.Like like
                && like.pattern() instanceof Expr.Literal literal
                && literal.value() instanceof Value.Text pattern
                && (pattern.text().startsWith("%") || pattern.text().startsWith("_"));
    }

    private static boolean isEquality(Condition test) {
        return test instanceof Condition.Comparison comparison
                && (comparison.operator() == Operator.EQ || comparison.operator() == Operator.NE);
    }

    private boolean isProrated(ColumnRef column) {
        Map<Integer, TracedTable.Column> columns = block.table(column.alias()).columns();
        return prorated.stream()
                .map(columns::get)
                .anyMatch(said -> said != null && column.column().equals(said.name()));
    }

    private void joined(Condition test, ColumnRef left, ColumnRef right) {
        if (ColumnEquality.of(test) != null
                && stats(left).histogram() != null
                && stats(right).histogram() != null
                && !(isFlat(left) && isFlat(right))) {
            MissingInput endpoints = new MissingInput(Cause.ENDPOINTS, left + " and " + right);
            (isSkewed(left) || isSkewed(right) ? lacking : assumed).add(endpoints);
        }
        for (ColumnRef column : List.of(left, right)) {
            if (stats(column).ndv() != null
                    && stats(column).low() == null
                    && stats(column).type().isText()) {
                (isEquality(test) ? assumed : lacking).add(new MissingInput(Cause.RANGE, column.toString()));
            }
        }
    }

    /** Whether a column's histogram is known to single out some value. */
    private boolean isSkewed(ColumnRef column) {
        Histogram histogram = Objects.requireNonNull(stats(column).histogram());
        Histogram.Summary summary = histogram.summary();
        return !histogram.kind().cumulative()
                || (summary != null && summary.popularValues() != null && summary.popularValues() > 0);
    }

    /** Whether a column's histogram is known to single out no value: it says so, or no two rows are alike. */
    private boolean isFlat(ColumnRef column) {
        ColumnStats stats = stats(column);
        Histogram.Summary summary = Objects.requireNonNull(stats.histogram()).summary();
        double rows = block.table(column.alias()).stats().rows() - Objects.requireNonNullElse(stats.nulls(), 0.0);
        return !isSkewed(column)
                && ((summary != null && summary.popularValues() != null)
                        || Objects.requireNonNullElse(stats.ndv(), 0.0) >= rows);
    }
}
