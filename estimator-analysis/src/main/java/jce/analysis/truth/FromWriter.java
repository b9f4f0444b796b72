package jce.analysis.truth;

import static jce.analysis.data.Fragment.joined;
import static jce.analysis.data.Fragment.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jce.analysis.data.Fragment;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Source;
import org.jspecify.annotations.Nullable;

/** Writes the FROM and WHERE clauses of a {@link Selection}. */
final class FromWriter {
    private static final String WEIGHT = "weight_";

    private final QueryWriter queries;
    private final Counter counter;
    private final Data data;

    /**
     * A FROM clause or a part of one.
     *
     * @param text to be asked for last, when it is known which columns are used
     */
    record Item(Columns columns, Supplier<Fragment> text) {}

    /**
     * The clauses of a partial count.
     *
     * @param weight how many joined rows each of its rows stands for; null for one
     */
    private record Weighted(
            Item clauses, Set<Integer> sources, @Nullable String weight) {
        /** The aggregate that gives the number of joined rows. */
        String rows() {
            return weight == null ? "count(*)" : "sum(" + weight + ")";
        }
    }

    FromWriter(QueryWriter queries, Counter counter, Data data) {
        this.queries = queries;
        this.counter = counter;
        this.data = data;
    }

    /** A whole FROM clause with its WHERE clause. */
    Item clauses(Selection selection, Columns outer) {
        Item from = product(selection.members().stream()
                .map(member -> member(member, outer))
                .toList());
        return filtered(from, selection.where(), outer);
    }

    /** Counts a join from its {@link PartialCounts}, so that the work follows the values and not the joined rows. */
    Fragment weightedCount(Selection selection) {
        Weighted whole = weighted(PartialCounts.of(selection));
        return sql("select coalesce(" + whole.rows() + ", 0)", whole.clauses.text.get());
    }

    /** Clauses that give each row of a selection at least once, which is enough to find its groups or distinct rows. */
    Item clausesUpToDuplicates(Selection selection, Columns outer) {
        return selection.members().size() > PartialCounts.MOST_INPUTS && outer.equals(Columns.NONE)
                ? weighted(PartialCounts.of(selection)).clauses
                : clauses(selection, outer);
    }

    private Weighted weighted(PartialCounts.Part part) {
        if (part instanceof PartialCounts.Single single) {
            return new Weighted(clauses(single.selection(), Columns.NONE), sources(single.selection()), null);
        }
        PartialCounts.Joined join = (PartialCounts.Joined) part;
        List<Item> tables = new ArrayList<>();
        List<String> weights = new ArrayList<>();
        Set<Integer> sources = new HashSet<>();
        for (PartialCounts.Part each : join.inputs()) {
            Weighted input = weighted(each);
            Derived table = new Derived(input.clauses, input.sources, Columns.NONE);
            boolean grouped = !tables.isEmpty() || !join.keepsRowsOfFirst();
            String weight = grouped ? input.rows() : input.weight;
            tables.add(
                    new Item(table.columns(), () -> weight == null ? table.text() : table.weighted(weight, grouped)));
            if (weight != null) {
                weights.add(table.alias + "." + WEIGHT);
            }
            sources.addAll(input.sources);
        }
        return new Weighted(filtered(product(tables), join.on(), Columns.NONE), sources, String.join(" * ", weights));
    }

    private static Set<Integer> sources(Selection selection) {
        return selection.tables().stream().map(table -> table.source().id()).collect(Collectors.toSet());
    }

    /**
     * The clauses of a selection in which some expressions are columns. Two uses of an expression with a bound value
     * differ to the engine, so it could not be both selected and grouped by.
     */
    Item clausesComputing(List<Expr> computed, Selection selection, Item clauses, Columns outer) {
        Derived table = new Derived(clauses, sources(selection), outer);
        Columns keys = expr -> computed.contains(expr) ? table.column(expr) : null;
        return new Item(keys.or(table.columns()), () -> sql(" from ", table.text()));
    }

    private Item filtered(Item from, List<Condition> where, Columns outer) {
        return new Item(from.columns, () -> {
            Fragment conditions =
                    queries.exprs(from.columns.or(outer)).conditions().all(where);
            return sql(" from ", from.text.get(), " where ", conditions);
        });
    }

    private static Item product(List<Item> items) {
        return new Item(
                items.stream().map(Item::columns).reduce(Columns.NONE, Columns::or),
                () -> joined(
                        " cross join ",
                        items.stream().map(item -> item.text.get()).toList()));
    }

    private Item member(Selection.Member member, Columns outer) {
        if (member instanceof Selection.Outer join) {
            return outerJoin(join, outer);
        } else if (member instanceof Selection.Limited limited) {
            return limited(limited, outer);
        }
        PlanNode.Access access = ((Selection.Table) member).access();
        queries.declare(access.source());
        return access instanceof PlanNode.View view ? view(view, outer) : table(access.source());
    }

    private Item table(Source source) {
        if (source.relation() instanceof Source.Collection collection) {
            throw new Uncountable("the data does not hold the rows of " + collection.sql());
        }
        Source.Stored stored = (Source.Stored) source.relation();
        if (stored.samplePercent() != null) {
            throw new Uncountable("SAMPLE picks the rows of " + source.alias() + " at random");
        } else if (stored.flashback() != null) {
            throw new Uncountable("the data does not hold " + source.alias() + " as it was in the past (AS OF)");
        }
        String alias = queries.newAlias();
        return new Item(
                Columns.of(
                        Set.of(source.id()),
                        column -> sql(data.value(data.column(source, column.column()), alias + "."))),
                () -> sql(data.table(source).quoted() + " " + alias));
    }

    private Item view(PlanNode.View view, Columns outer) {
        String alias = queries.newAlias();
        Set<Integer> used = new HashSet<>();
        Columns columns = Columns.of(Set.of(view.source().id()), column -> {
            int place = QueryWriter.place(PlanNodes.blocks(view.input()).get(0).items(), column);
            used.add(place);
            return sql(alias + ".c" + place);
        });
        return new Item(columns, () -> sql("(", queries.query(view.input(), used::contains, outer), ") " + alias));
    }

    private Item outerJoin(Selection.Outer join, Columns outer) {
        Item left = input(join.left(), outer);
        Item right = input(join.right(), outer);
        Columns columns = left.columns.or(right.columns);
        return new Item(columns, () -> {
            Fragment on = queries.exprs(columns.or(outer)).conditions().all(join.on());
            return sql(
                    "(",
                    left.text.get(),
                    join.full() ? " full join " : " left join ",
                    right.text.get(),
                    " on ",
                    on,
                    ")");
        });
    }

    /** An input of an outer join is filtered before the join. */
    private Item input(Selection selection, Columns outer) {
        if (selection.members().size() == 1 && selection.where().isEmpty()) {
            return member(selection.members().get(0), outer);
        }
        Derived table = new Derived(selection, outer);

        return new Item(table.columns(), table::text);
    }

    private Item limited(Selection.Limited limited, Columns outer) {
        Derived table = new Derived(limited.input(), outer);
        Long kept = counter.cutOff(limited.limit(), () -> counter.rows(limited.input()));
        if (kept == null) {
            return new Item(table.columns(), table::text);
        }
        Columns unknown = Columns.of(table.sources, column -> {
            throw QueryWriter.dependsOnOrder(limited.limit());
        });
        return new Item(unknown, () -> sql("(", data.dialect().limit(table.query(), kept), ") " + table.alias));
    }

    /** A selection as a derived table, with the columns that are asked of it before its text is. */
    private final class Derived {
        private final String alias = queries.newAlias();
        private final Set<Integer> sources;
        private final Item clauses;
        private final ExprWriter exprs;
        private final Map<Expr, Integer> places = new HashMap<>();
        private final List<Fragment> values = new ArrayList<>();

        Derived(Selection selection, Columns outer) {
            this(clauses(selection, outer), sources(selection), outer);
        }

        Derived(Item clauses, Set<Integer> sources, Columns outer) {
            this.sources = sources;
            this.clauses = clauses;
            this.exprs = queries.exprs(clauses.columns.or(outer));
        }

        Columns columns() {
            return Columns.of(sources, this::column);
        }

        Fragment column(Expr expr) {
            if (!places.containsKey(expr)) {
                values.add(exprs.write(expr));
                places.put(expr, places.size());
            }
            return sql(alias + ".c" + places.get(expr));
        }

        Fragment query() {
            return sql("select ", QueryWriter.selectList(values), clauses.text.get());
        }

        Fragment text() {
            return sql("(", query(), ") " + alias);
        }

        /** Its rows with a weight, or else one row for each combination of its columns with an aggregate as the weight. */
        Fragment weighted(String weight, boolean grouped) {
            Fragment grouping =
                    values.isEmpty() ? sql(" having count(*) > 0") : sql(" group by ", joined(", ", values));
            return sql(
                    "(select ",
                    QueryWriter.selectList(values),
                    ", " + weight + " as " + WEIGHT,
                    clauses.text.get(),
                    grouped ? grouping : "",
                    ") " + alias);
        }
    }
}
