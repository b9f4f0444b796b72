package jce.analysis.advice;

import java.util.List;
import java.util.stream.Collectors;
import jce.analysis.advice.Advice.Cause;
import jce.analysis.gather.Gatherer;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.script.ScriptWriter;

/** The kinds of untested cause, each with the query that would confirm it and its remedy. */
final class UntestedCause {
    private static final String NO_STATISTIC = "no ordinary statistic describes this, so reword the query or hint it";

    private UntestedCause() {}

    static Cause missing(StoredColumn column) {
        return new Cause(
                "statistics of " + column + " are missing",
                "select count(distinct " + column + "), count(*) - count(" + column + "), min(" + column + "), max("
                        + column + ") from " + column.from(),
                "the estimate changes once the script has this NDV, nulls, low and high",
                "statistics on the column",
                histograms(List.of(column)));
    }

    /** @param from its table, as an entry of a FROM clause */
    static Cause missing(StoredExpression expression, String from) {
        return new Cause(
                expression + " has no statistics of its own",
                "select count(distinct " + expression + ") from " + from,
                "it is far from the NDV of the columns in the expression",
                "statistics on the expression",
                Statements.of(List.of(expression.sized(Gatherer.DEFAULT_BUCKETS))));
    }

    static Cause staleRows(TableStats table) {
        return stale(
                "stale statistics on " + table.id(),
                "select count(*) from " + ScriptWriter.name(table.id()),
                farFrom(table.rows()),
                table);
    }

    static Cause staleNdv(StoredColumn column, double ndv) {
        return stale(
                "a stale NDV of " + column,
                "select count(distinct " + column + ") from " + column.from(),
                farFrom(ndv),
                column.table());
    }

    static Cause staleBounds(StoredColumn column) {
        return stale(
                "the low and high values of " + column + " are stale",
                "select min(" + column + "), max(" + column + ") from " + column.from(),
                "they reach beyond " + column.stats().low() + " to "
                        + column.stats().high(),
                column.table());
    }

    private static Cause stale(String title, String check, String sign, TableStats table) {
        return new Cause(
                title, check, sign, "fresh statistics", Statements.of(List.of(StatisticsChange.Regather.of(table))));
    }

    static Cause skew(StoredColumn column) {
        return skew("skew in " + column, List.of(column), "a histogram");
    }

    static Cause skew(StoredColumn left, StoredColumn right) {
        return skew("skew in the join columns " + left + " and " + right, List.of(left, right), "histograms on both");
    }

    private static Cause skew(String title, List<StoredColumn> columns, String remedy) {
        return new Cause(
                title,
                columns.stream()
                        .map(column -> "select max(n), avg(n) from (select count(*) n from " + column.from() + " where "
                                + column + " is not null group by " + column + ")")
                        .collect(Collectors.joining(" union all ")),
                "the largest count is far above the average",
                remedy,
                histograms(columns));
    }

    /**
     * Columns of one table that depend on each other.
     *
     * @param sides the columns of one table, or those of each side of a join
     * @param remedy the changes that would describe that; none if no statistic does
     */
    static Cause correlated(List<List<StoredColumn>> sides, List<StatisticsChange> remedy) {
        boolean both =
                remedy.stream().filter(StatisticsChange.Group.class::isInstance).count() > 1;
        return new Cause(
                sides.stream()
                        .map(UntestedCause::names)
                        .collect(Collectors.joining(" and ", "correlated columns ", "")),
                sides.stream()
                        .map(side -> "select count(*) from (select distinct " + names(side) + " from "
                                + side.get(0).from() + ")")
                        .collect(Collectors.joining(" union all ")),
                (sides.size() > 1 ? "either count" : "it")
                        + " is far below both the product of their NDVs and the table's rows",
                remedy.isEmpty() ? NO_STATISTIC : both ? "a column group on both tables" : "a column group",
                Statements.of(remedy));
    }

    private static String names(List<StoredColumn> columns) {
        return columns.stream().map(StoredColumn::toString).collect(Collectors.joining(", "));
    }

    static Cause noOverlap(StoredColumn left, StoredColumn right) {
        return new Cause(
                "values of " + left + " and " + right + " that do not overlap",
                "select count(*) from (select " + left + " from " + left.from() + " intersect select " + right
                        + " from " + right.from() + ")",
                "it is far below the NDV of both columns",
                "histograms on both, if they have few enough values for frequency histograms",
                histograms(List.of(left, right)));
    }

    /** A filter, given as SQL, that favours some values of its table's join column. */
    static Cause filterOnJoin(String filter, StoredColumn column, StoredColumn other) {
        String share = "select avg(case when " + filter + " then 1 else 0 end) from " + column.from();
        return new Cause(
                "the filter on " + column.source().alias() + " is correlated with the join column " + column,
                share + " union all " + share + ", " + other.from() + " where " + column + " = " + other,
                "the two shares are far apart",
                NO_STATISTIC,
                Statements.of(List.of()));
    }

    /** A join by anything but a plain equality. */
    static Cause unevenPairs(String predicate, StoredColumn left, StoredColumn right) {
        return new Cause(
                predicate + " takes the two columns to be independent and evenly spread",
                "select count(*) from " + left.from() + ", " + right.from() + " where " + predicate,
                "its share of all pairs of rows is far from the estimated selectivity",
                NO_STATISTIC,
                Statements.of(List.of()));
    }

    /** A guess among the filters of a column's table, which are given as SQL and are expected to keep so many rows. */
    static Cause guess(
            WorkedAdjustment guess, StoredColumn column, String filter, double rows, List<StatisticsChange> remedy) {
        return new Cause(
                guess.subject() + " gets a guessed selectivity (" + guess.rule() + ")",
                "select count(*) from " + column.from() + " where " + filter,
                farFrom(rows),
                (remedy.isEmpty() ? "" : "statistics on the expression, or ")
                        + "a predicate that compares the bare column with a known value",
                Statements.of(remedy));
    }

    private static String farFrom(double expected) {
        return "it is far from " + Numbers.grouped(expected);
    }

    private static Statements histograms(List<StoredColumn> columns) {
        return Statements.of(columns.stream()
                .map(column -> column.sized(Gatherer.DEFAULT_BUCKETS))
                .distinct()
                .toList());
    }
}
