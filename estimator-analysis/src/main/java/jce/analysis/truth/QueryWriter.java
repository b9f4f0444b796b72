package jce.analysis.truth;

import static jce.analysis.data.Fragment.joined;
import static jce.analysis.data.Fragment.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import jce.analysis.data.Fragment;
import jce.core.internal.constants.Folding;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.value.ColumnType;

/**
 * Writes one statement from plan nodes. Tables are called {@code t} and a number, and selected columns {@code c} and
 * their place, so the only names in it are the data's own, quoted.
 */
final class QueryWriter {
    private final Counter counter;
    private final Data data;
    private final Folding folding;
    private final FromWriter from;
    private final Map<Integer, Source> sources;
    private int aliases;

    QueryWriter(Counter counter, Data data, Folding folding, Map<Integer, Source> declared) {
        this.sources = new HashMap<>(declared);
        this.counter = counter;
        this.data = data;
        this.folding = folding;
        this.from = new FromWriter(this, counter, data);
    }

    /** Counts a selection's rows. */
    Fragment count(Selection selection) {
        return selection.members().size() > 1
                ? from.weightedCount(selection)
                : sql(
                        "select count(*)",
                        from.clauses(selection, Columns.NONE).text().get());
    }

    /** Counts the rows of a GROUP BY, a DISTINCT or a set operation. */
    Fragment count(PlanNode node) {
        Fragment query = node instanceof PlanNode.Aggregate aggregate
                ? block(
                        aggregate,
                        aggregate.distinct() ? aggregate.groupBy().keys() : List.of(),
                        place -> true,
                        Columns.NONE)
                : query(node, place -> false, Columns.NONE);
        return sql("select count(*) from (", query, ") counted");
    }

    /** Counts a table's rows under each of some filters, as a column for each. */
    Fragment counts(Source table, List<List<Condition>> filters) {
        FromWriter.Item clauses = from.clauses(Selection.of(List.of(table), List.of()), Columns.NONE);
        ConditionWriter conditions = exprs(clauses.columns()).conditions();
        List<Fragment> counts = filters.stream()
                .map(filter -> sql("count(case when ", conditions.all(filter), " then 1 end)"))
                .toList();
        return sql("select ", selectList(counts), clauses.text().get());
    }

    /** The value of an expression in each row of a selection, as {@code v}. */
    Fragment values(Selection selection, Expr expr) {
        FromWriter.Item clauses = from.clauses(selection, Columns.NONE);
        Fragment value = exprs(clauses.columns()).write(expr);
        return sql("select ", value, " as v", clauses.text().get());
    }

    /** A view or subquery. Only the wanted places of its select list are worked out. */
    Fragment query(PlanNode query, IntPredicate wanted, Columns outer) {
        if (query instanceof PlanNode.SetOperation operation) {
            return setOperation(operation, wanted, outer);
        } else if (query instanceof PlanNode.Limit limit) {
            Long kept = counter.cutOff(limit, () -> counter.rows(limit.input()));
            if (kept == null) {
                return query(limit.input(), wanted, outer);
            } else if (IntStream.range(0, PlanNodes.blocks(limit).get(0).items().size())
                    .anyMatch(wanted)) {
                throw dependsOnOrder(limit);
            }
            return data.dialect()
                    .limit(sql("select * from (", query(limit.input(), wanted, outer), ") " + newAlias()), kept);
        }
        PlanNode.Project block = (PlanNode.Project) query;
        refuseNestedAggregates(block);
        return block(
                block.input(), block.items().stream().map(Query.Item::value).toList(), wanted, outer);
    }

    static Uncountable dependsOnOrder(PlanNode.Limit limit) {
        return new Uncountable(
                "it depends on which rows pass " + RowLimits.text(limit) + ", and jce does not know their order");
    }

    /** As in {@code max(count(*))}, which makes one row of the groups. */
    static void refuseNestedAggregates(PlanNode.Project block) {
        for (Query.Item item : block.items()) {
            if (Trees.holds(
                    item.value(),
                    part -> part instanceof Expr.Call call
                            && call.aggregate()
                            && call.arguments().stream().anyMatch(Trees::aggregates))) {
                throw ExprWriter.foreign(Sql.of(item.value()));
            }
        }
    }

    private Fragment setOperation(PlanNode.SetOperation operation, IntPredicate wanted, Columns outer) {
        boolean comparesRows = operation.operator() != Query.Combination.UNION_ALL;
        for (PlanNode.Project block : comparesRows ? PlanNodes.blocks(operation) : List.<PlanNode.Project>of()) {
            if (block.items().isEmpty() || !block.correlated().isEmpty()) {
                throw new Uncountable(
                        "the columns that " + operation.operator().sql().toUpperCase(Locale.ROOT)
                                + " compares are not known apart from the enclosing query, or are not declared");
            }
        }
        List<Fragment> branches = new ArrayList<>();
        for (PlanNode branch : operation.inputs()) {
            Fragment query = query(branch, comparesRows ? place -> true : wanted, outer);
            branches.add(branch instanceof PlanNode.Project ? query : sql("select * from (", query, ") " + newAlias()));
        }
        return joined(
                " " + operation.operator().sql().replace("minus", data.dialect().minus()) + " ", branches);
    }

    private Fragment block(PlanNode top, List<Expr> items, IntPredicate wanted, Columns outer) {
        boolean distinct = top instanceof PlanNode.Aggregate aggregate && aggregate.distinct();
        if (distinct && items.isEmpty()) {
            throw new Uncountable("DISTINCT * is over a table that declares no column");
        }
        PlanNode rows = distinct ? top.inputs().get(0) : top;
        PlanNode.Aggregate grouping = rows instanceof PlanNode.Aggregate aggregate ? aggregate : null;
        Selection selection = counter.selection(grouping == null ? rows : grouping.input());
        List<Expr> keys = grouping == null
                ? List.of()
                : grouping.groupBy().keys().stream().map(ExprWriter::defined).toList();
        boolean duplicatesMatter = grouping == null
                ? !distinct
                : grouping.having() != null
                        || IntStream.range(0, items.size())
                                .anyMatch(place -> (distinct || wanted.test(place))
                                        && !keys.contains(ExprWriter.defined(items.get(place))));
        FromWriter.Item plain =
                duplicatesMatter ? from.clauses(selection, outer) : from.clausesUpToDuplicates(selection, outer);
        // Trino's grouping sets take only bare columns, and a column of text is read through an expression.
        boolean oneSet = grouping == null || grouping.groupBy().form() == GroupBy.Form.PLAIN;
        FromWriter.Item clauses = oneSet && keys.stream().allMatch(Expr.ColumnRef.class::isInstance)
                ? plain
                : from.clausesComputing(keys, selection, plain, outer);
        ExprWriter exprs = exprs(clauses.columns().or(outer));
        // An unused aggregate still makes the block give one row.
        Fragment unused = sql(grouping == null ? "1" : "count(*)");
        List<Fragment> values = new ArrayList<>();
        for (Expr item : items) {
            values.add(distinct || wanted.test(values.size()) ? exprs.write(item) : unused);
        }
        Fragment tail = grouping == null ? sql("") : grouping(grouping, exprs);
        return sql(
                distinct ? "select distinct " : "select ",
                selectList(values.isEmpty() ? List.of(unused) : values),
                clauses.text().get(),
                tail);
    }

    static Fragment selectList(List<Fragment> values) {
        return values.isEmpty()
                ? sql("1 as c0")
                : joined(
                        ", ",
                        IntStream.range(0, values.size())
                                .mapToObj(place -> sql(values.get(place), " as c" + place))
                                .toList());
    }

    private static Fragment grouping(PlanNode.Aggregate aggregate, ExprWriter exprs) {
        GroupBy groupBy = aggregate.groupBy();
        Function<List<Expr>, Fragment> list =
                keys -> joined(", ", keys.stream().map(exprs::key).toList());
        Fragment keys;
        if (groupBy.form() == GroupBy.Form.PLAIN) {
            keys = groupBy.isEmpty() ? sql("") : sql(" group by ", list.apply(groupBy.keys()));
        } else if (groupBy.expandedSets().isEmpty()) {
            throw new Uncountable("its GROUP BY expands to too many grouping sets");
        } else {
            keys = sql(
                    " group by grouping sets (",
                    joined(
                            ", ",
                            groupBy.expandedSets().stream()
                                    .map(set -> sql("(", list.apply(set), ")"))
                                    .toList()),
                    ")");
        }
        return aggregate.having() == null
                ? keys
                : sql(keys, " having ", exprs.conditions().all(NormalForm.conjuncts(aggregate.having())));
    }

    ExprWriter exprs(Columns inSight) {
        return new ExprWriter(this, folding, data.dialect(), inSight);
    }

    String newAlias() {
        return "t" + aliases++;
    }

    /** Makes the types of a source's columns known. */
    void declare(Source source) {
        sources.put(source.id(), source);
    }

    /** The type that a column has in the data. */
    ColumnType type(Expr.ColumnRef column) {
        Source source = sources.get(column.source());
        if (source != null && source.relation() instanceof Source.View view) {
            return type(view.query(), place(Trees.blocks(view.query()).get(0).items(), column));
        }
        return source != null && source.relation() instanceof Source.Stored
                ? data.column(source, column.column()).type()
                : ColumnType.UNKNOWN;
    }

    /** The type of one place of a select list, in the first branch that does not select NULL there. */
    ColumnType type(Query query, int place) {
        for (Query.Select block : Trees.blocks(query)) {
            block.from().sources().forEach(this::declare);
            ColumnType type = place < block.items().size()
                    ? exprs(Columns.NONE).type(block.items().get(place).value())
                    : ColumnType.UNKNOWN;
            if (type != ColumnType.UNKNOWN) {
                return type;
            }
        }
        return ColumnType.UNKNOWN;
    }

    /** Where a view's select list has a column. */
    static int place(List<Query.Item> items, Expr.ColumnRef column) {
        return IntStream.range(0, items.size())
                .filter(place -> column.column().equals(items.get(place).name()))
                .findFirst()
                .orElseThrow(() -> new Uncountable(column + " is not declared"));
    }
}
