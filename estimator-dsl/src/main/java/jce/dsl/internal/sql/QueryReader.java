package jce.dsl.internal.sql;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import jce.core.Release;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.Literal;
import jce.core.internal.query.FetchClause;
import jce.core.internal.query.From;
import jce.core.internal.query.Hint;
import jce.core.internal.query.Query;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceParser.BranchContext;
import jce.dsl.internal.parser.JceParser.EstimateContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.FetchContext;
import jce.dsl.internal.parser.JceParser.QueryContext;
import jce.dsl.internal.parser.JceParser.RowLimitContext;
import jce.dsl.internal.parser.JceParser.SetOperatorContext;
import jce.dsl.internal.parser.JceParser.SubqueryContext;
import jce.dsl.internal.syntax.Keywords;
import jce.facts.Optimizer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads the query of one statement. Errors go to the log; what it returns after one is not to be used. */
public final class QueryReader {
    final Resolver resolver = new Resolver(this);
    final ViewReader views = new ViewReader(this);
    final QuerySize size = new QuerySize(this);

    /** The file whose text is being read, which for a stored view can be another than the statement's. */
    Context context;

    /** The hint comments of that text, by the word that they follow. */
    Map<Token, Token> hintComments;

    /** How many operators of enclosing chains lie above the expression being read. */
    int chained;

    private final Map<TableId, TableStats> tables = new LinkedHashMap<>();
    private final HintReader hints;
    private final Set<Name> binds = new HashSet<>();
    private @Nullable PlSqlVariables variables;

    /** Prepares to read a statement, whose hint comments are given by the SELECT that they follow. */
    public QueryReader(Context context, Map<Token, Token> hintComments, Optimizer optimizer) {
        this.context = context;
        this.hintComments = hintComments;
        this.hints = new HintReader(this, optimizer);
    }

    /** Reads the condition of a check constraint. */
    public static Condition check(Context context, TableStats table, ExprContext written) {
        return onTable(context, table, written, "a check constraint", reader -> reader.condition(written));
    }

    /** Reads an expression that has statistics or is an index key. */
    public static Expr expression(Context context, TableStats table, ExprContext written) {
        return onTable(context, table, written, "an expression on a table", reader -> reader.values.value(written));
    }

    private static <T> T onTable(
            Context context, TableStats table, ExprContext written, String what, Function<ConditionReader, T> read) {
        QueryReader reader = new QueryReader(context, Map.of(), Optimizer.of(Release.DEFAULT));
        FromItem range = FromItem.table(0, table.name(), table.schema(), table.name(), table);
        T result = read.apply(new ConditionReader(reader, new NameScope(List.of(range), null)));
        if (reader.size.hasSources()) {
            context.error(what + " cannot hold a subquery", written, null);
        }
        return result;
    }

    /**
     * Reads the statement's query, or its UPDATE, DELETE, MERGE or INSERT.
     *
     * @param declaredBinds the names that may stand without a colon, as PL/SQL variables
     */
    public Query read(EstimateContext estimate, Set<Name> declaredBinds) {
        PlSqlVariables own = new PlSqlVariables(declaredBinds);
        variables = own;
        Query query = estimate.dml() == null
                ? query(estimate.query(), null, NameScope.Need.NOTHING)
                : new DmlReader(this).read(estimate.dml());
        own.report(context.log(), binds);
        binds.addAll(own.used());
        return query;
    }

    /** Whether the text being read can have PL/SQL variables. A stored view or a constraint cannot. */
    boolean seesVariables() {
        return variables != null && !views.isInStoredView();
    }

    /** Whether a name that is no column is a PL/SQL variable. */
    boolean isVariable(Name name, ParserRuleContext place) {
        return variables != null && seesVariables() && variables.use(name, context.at(place));
    }

    /** Reads a stored view as a query would, to find its mistakes. */
    public void check(ViewDefinition view) {
        views.expand(view, view.tree());
    }

    /** The statistics of the tables in the query that was read. */
    public SchemaStats statistics() {
        return SchemaStats.byId(tables);
    }

    /** The stored views in the query that was read, each after those that it uses. */
    public List<StoredView> storedViews() {
        return views.stored();
    }

    /** Notes that the query reads a table. */
    TableId use(TableStats table) {
        TableId id = table.id();
        tables.put(id, table);
        return id;
    }

    /** The hints of the block that starts with this word. */
    List<Hint> hints(Token first, From from) {
        Token comment = hintComments.get(first);
        return comment == null ? List.of() : hints.read(comment, from.sources());
    }

    /** The optimizer, as the hints of the query that was read have left it. */
    public Optimizer optimizer() {
        return hints.optimizer();
    }

    /** The bind variables in the query that was read. */
    public Set<Name> binds() {
        return binds;
    }

    Expr bind(Name name) {
        binds.add(name);
        return new Expr.Bind(name);
    }

    /** Reads a query whose select list must meet a need. */
    Query query(QueryContext query, @Nullable NameScope outer, NameScope.Need need) {
        if (query.getChildCount() == 1 && query.branch(0).select() != null) {
            return new SelectReader(this).read(query.branch(0).select(), outer, need);
        }
        ViewReader.WithView before = views.define(query.withView());
        List<Query> branches = new ArrayList<>();
        for (BranchContext branch : query.branch()) {
            branches.add(
                    branch.select() != null
                            ? new SelectReader(this).read(branch.select(), outer, need)
                            : subquery(branch.subquery(), outer, need));
        }
        views.restore(before);
        checkWidths(query, branches);
        Query combined = combined(query.setOperator(), branches);
        return query.rowLimit() == null ? combined : new Query.Limited(combined, fetch(query.rowLimit(), outer));
    }

    /** Set operators apply from left to right. A run of one operator is one node. */
    private Query combined(List<SetOperatorContext> operators, List<Query> branches) {
        List<Query> run = new ArrayList<>(List.of(branches.get(0)));
        for (int i = 0; i < operators.size(); i++) {
            Query.Combination operator = operator(operators.get(i));
            if (i > 0 && operator != operator(operators.get(i - 1))) {
                size.addOperatorChange(operators.get(i));
            }
            run.add(branches.get(i + 1));
            if (i + 1 == operators.size() || operator(operators.get(i + 1)) != operator) {
                run = new ArrayList<>(List.of(new Query.SetOperation(operator, List.copyOf(run))));
            }
        }
        return run.get(0);
    }

    private static Query.Combination operator(SetOperatorContext written) {
        boolean all = written.ALL() != null;
        return switch (Keywords.of(written.getStart())) {
            case "union" -> all ? Query.Combination.UNION_ALL : Query.Combination.UNION;
            case "intersect" -> all ? Query.Combination.INTERSECT_ALL : Query.Combination.INTERSECT;
            default -> all ? Query.Combination.MINUS_ALL : Query.Combination.MINUS;
        };
    }

    private FetchClause fetch(RowLimitContext limit, @Nullable NameScope outer) {
        // A name here is a PL/SQL variable, whose value is unknown.
        ValueReader values = new ConditionReader(
                        this, new NameScope(List.of(FromItem.broken(FromItem.NO_SOURCE, Name.of("fetch"))), outer))
                .values;
        Expr offset = limit.sum() == null ? null : values.value(limit.sum());
        FetchContext fetch = limit.fetch();
        if (fetch == null) {
            return new FetchClause(offset, null, false, false);
        }
        Expr count = fetch.sum() == null ? new Literal(new Value.Numeric(BigDecimal.ONE)) : values.value(fetch.sum());
        boolean percent = IntStream.range(0, fetch.getChildCount())
                .mapToObj(fetch::getChild)
                .anyMatch(part ->
                        part instanceof TerminalNode word && word.getText().equalsIgnoreCase("percent"));
        return new FetchClause(
                offset, count, percent, Keywords.of(fetch.getStop()).equals("ties"));
    }

    /** A star covers only declared columns, so branches may differ in width where nothing reads their columns. */
    private void checkWidths(QueryContext query, List<Query> branches) {
        if (branches.size() == 1 || context.log().missesTable()) {
            return;
        }
        List<BranchContext> written = query.branch();
        boolean stars = written.stream()
                .anyMatch(branch -> branch.select() == null
                        || branch.select().item().stream().anyMatch(item -> item.star != null));
        int first = Trees.blocks(branches.get(0)).get(0).items().size();
        for (int i = 1; i < branches.size() && (size.isNested() || !stars); i++) {
            int width = Trees.blocks(branches.get(i)).get(0).items().size();
            if (width != first) {
                context.error(
                        "the branches of "
                                + operator(query.setOperator(i - 1)).sql().toUpperCase(Locale.ROOT)
                                + " differ in their number of columns: " + first + " and " + width,
                        written.get(i),
                        stars ? "a * stands for the declared columns only" : null);
            }
        }
    }

    Query subquery(SubqueryContext subquery, @Nullable NameScope outer, NameScope.Need need) {
        size.enter(subquery);
        Query query = query(subquery.query(), outer, need);
        size.leave();
        return query;
    }
}
