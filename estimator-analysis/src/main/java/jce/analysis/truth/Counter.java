package jce.analysis.truth;

import static jce.analysis.data.Fragment.sql;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import jce.analysis.data.Fragment;
import jce.core.internal.constants.Folding;
import jce.core.internal.explain.Rounding;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** Counts things for one query. Each method throws {@link Uncountable} rather than give an inexact count. */
final class Counter {
    private final Data data;
    private final Folding folding;
    private final SchemaStats statistics;
    private final Function<PlanNode.Access, List<Condition>> filters;

    /** A limit's input is written both to count it and to read it, which would double the work with each nested limit. */
    private final Map<PlanNode.Limit, Double> limitInputs = new HashMap<>();

    /** A column as the data has it. */
    record Profile(
            double rows,
            double values,
            double ndv,
            @Nullable Value low,
            @Nullable Value high) {
        double nulls() {
            return rows - values;
        }
    }

    /**
     * The shared value of two columns that gives their join most rows.
     *
     * @param value null if they share none
     * @param left its rows in the first column
     * @param right its rows in the second
     */
    record Busiest(@Nullable Value value, double left, double right) {}

    /** @param filters gives the predicates on a table or view */
    Counter(Data data, Folding folding, SchemaStats statistics, Function<PlanNode.Access, List<Condition>> filters) {
        this.data = data;
        this.folding = folding;
        this.statistics = statistics;
        this.filters = filters;
    }

    QueryWriter writer() {
        return writer(Map.of());
    }

    /** A writer that knows the types of these sources' columns, by source id. */
    QueryWriter writer(Map<Integer, Source> declared) {
        return new QueryWriter(this, data, folding, declared);
    }

    /** The rows of a node. Those within a subquery lack its correlated predicates, as their estimates do. */
    double rows(PlanNode node) {
        if (node instanceof PlanNode.Project block) {
            QueryWriter.refuseNestedAggregates(block);
            return rows(block.input());
        } else if (node instanceof PlanNode.Limit limit) {
            return new RowLimits(folding).kept(limit, rows(limit.input()));
        } else if (node instanceof PlanNode.SetOperation operation
                && operation.operator() == Query.Combination.UNION_ALL) {
            return Math.min(
                    Rounding.MOST_ROWS,
                    operation.inputs().stream().mapToDouble(this::rows).sum());
        } else if (node instanceof PlanNode.Aggregate aggregate && aggregate.isTotal() && aggregate.having() == null) {
            return 1;
        }
        return node instanceof PlanNode.Aggregate || node instanceof PlanNode.SetOperation
                ? data.count(writer().count(node))
                : rows(selection(node));
    }

    double rows(Selection selection) {
        // All are written before any runs, so that one that cannot be counted costs no time.
        List<Fragment> parts = selection.parts().stream().map(this::countOf).toList();
        return parts.stream()
                .mapToDouble(data::count)
                .reduce(1, (product, rows) -> Math.min(product * rows, Rounding.MOST_ROWS));
    }

    double rows(List<Source> tables, List<Condition> conditions) {
        return rows(Selection.of(tables, conditions));
    }

    private Fragment countOf(Selection part) {
        return writer().count(CanonicalOrder.of(part, this));
    }

    /**
     * Counts a table's rows under each of several filters in one pass, so that {@link #rows(List, List)} knows them. If that
     * fails, each is left to a query of its own, which says why.
     */
    void countInOnePass(Source table, List<List<Condition>> filterings) {
        try {
            Map<Fragment, List<Condition>> wanted = new LinkedHashMap<>();
            filterings.forEach(filter -> wanted.put(countOf(Selection.of(List.of(table), filter)), filter));
            wanted.keySet().removeIf(data.answers()::has);
            if (wanted.size() > 1) {
                List<Optional<Value>> row = data.row(
                        writer().counts(table, List.copyOf(wanted.values())), wanted.size(), ColumnType.NUMBER);
                Iterator<Optional<Value>> rows = row.iterator();
                wanted.keySet().forEach(count -> data.answers().put(count, rows.next()));
            }
        } catch (Uncountable expected) {
            // The others may still be counted.
        }
    }

    /** The groups that some keys make of a node's rows. */
    double groups(PlanNode input, List<Expr> keys) {
        return rows(new PlanNode.Aggregate(input.id(), input, true, GroupBy.of(keys), null));
    }

    /** The rows of a table or join node. */
    Selection selection(PlanNode node) {
        return Selection.of(
                node,
                access -> Stream.concat(partitionClause(access.source()).stream(), filters.apply(access).stream())
                        .toList());
    }

    List<Condition> partitionClause(Source source) {
        TableStats table = statistics.tableOf(source);
        return table == null ? List.of() : PartitionBounds.ofClause(source, table, folding);
    }

    /**
     * How many rows pass a limit, or null if all of them do.
     *
     * @param input counts the rows that go in, which fails in a correlated subquery
     */
    @Nullable
    Long cutOff(PlanNode.Limit limit, DoubleSupplier input) {
        Double rows = limitInputs.get(limit);
        if (rows == null) {
            try {
                rows = input.getAsDouble();
            } catch (Uncountable e) {
                if (!RowLimits.isUpperBound(limit)) {
                    throw e;
                }
                rows = Double.POSITIVE_INFINITY;
            }
            limitInputs.put(limit, rows);
        }
        double kept = new RowLimits(folding).kept(limit, rows);
        return kept < rows ? Long.valueOf((long) kept) : null;
    }

    Profile profile(Source table, ColumnRef column) {
        Fragment measures = sql(
                "select count(*), count(v), count(distinct v), min(v), max(v) from (",
                values(table, column),
                ") measured");
        List<Optional<Value>> row = data.row(measures, 3, type(table, column));
        return new Profile(
                Data.number(row, 0),
                Data.number(row, 1),
                Data.number(row, 2),
                row.get(3).orElse(null),
                row.get(4).orElse(null));
    }

    /** How many values two columns share. */
    double shared(Source left, ColumnRef leftColumn, Source right, ColumnRef rightColumn) {
        return data.count(sql("select count(*)", matched(left, leftColumn, right, rightColumn)));
    }

    Busiest busiest(Source left, ColumnRef leftColumn, Source right, ColumnRef rightColumn) {
        List<Optional<Value>> row = data.row(
                sql(
                        "select min(l), min(r), min(v) from (select a.v, a.n as l, b.n as r,",
                        " row_number() over (order by a.n * b.n desc, a.v) as place",
                        matched(left, leftColumn, right, rightColumn),
                        ") ranked where place = 1"),
                2,
                type(left, leftColumn));
        return new Busiest(row.get(2).orElse(null), Data.number(row, 0), Data.number(row, 1));
    }

    private Fragment matched(Source left, ColumnRef leftColumn, Source right, ColumnRef rightColumn) {
        return sql(
                " from (",
                frequencies(left, leftColumn),
                ") a join (",
                frequencies(right, rightColumn),
                ") b on a.v = b.v");
    }

    private Fragment frequencies(Source table, ColumnRef column) {
        return sql("select v, count(*) as n from (", values(table, column), ") each_row group by v");
    }

    private Fragment values(Source table, ColumnRef column) {
        return writer().values(Selection.of(List.of(table), List.of()), column);
    }

    /** The type that an expression on a table has in the data. */
    ColumnType type(Source table, Expr expr) {
        QueryWriter writer = writer();
        writer.declare(table);
        return writer.exprs(Columns.NONE).type(expr);
    }

    /** Whether an expression is a constant whose value is known. */
    boolean knows(Expr expr) {
        return folding.fold(expr) != null;
    }
}
