package jce.dsl.internal.sql;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import jce.core.Release;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Query;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceParser.EstimateContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.ViewContext;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.DiagnosticLog;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.sqltext.SqlText;
import jce.dsl.internal.syntax.Fragments;
import jce.dsl.internal.syntax.Fragments.Fragment;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/** Reads a condition or a query that stands outside a script, and resolves its names. */
public final class SqlParser {
    private SqlParser() {}

    /**
     * A table or view that a condition may name.
     *
     * @param source the id that references to its columns get
     */
    public record VisibleTable(int source, Name alias, Collection<Name> columns) {}

    /**
     * What came of reading a query.
     *
     * @param query null if there are errors
     * @param optimizer as the query's hints have left it
     */
    public record ParsedQuery(
            @Nullable Query query, SchemaStats statistics, Optimizer optimizer, List<Diagnostic> errors) {}

    /**
     * Reads a condition on the columns of some tables.
     *
     * @throws InputException for its first error: of syntax, a name that is not in scope, or a subquery
     */
    public static Condition condition(String sql, List<VisibleTable> tables) {
        return read(sql, "condition", tables, ConditionReader::condition);
    }

    /**
     * Reads an expression on the columns of one table.
     *
     * @throws InputException as for a {@link #condition}
     */
    public static Expr expression(String sql, VisibleTable table) {
        return read(sql, "expression", List.of(table), (reader, tree) -> reader.values.value(tree));
    }

    private static <T> T read(
            String sql, String what, List<VisibleTable> tables, BiFunction<ConditionReader, ExprContext, T> reading) {
        Fragment<ExprContext> written = Fragments.expression(sql, what);
        Context context = context(written, List.of());
        if (SqlText.of(sql).has("select")) {
            throw new InputException("the " + what + " holds a subquery", context.at(written.tree()), null);
        } else if (tables.isEmpty()) {
            throw new IllegalArgumentException("a condition needs a table");
        }
        List<FromItem> visible = tables.stream()
                .map(table -> FromItem.of("table", table.source, table.alias, null, table.columns))
                .toList();
        QueryReader reader = new QueryReader(context, written.hints(), Optimizer.of(Release.DEFAULT));
        T read = reading.apply(new ConditionReader(reader, new NameScope(visible, null)), written.tree());
        List<Diagnostic> errors = errors(context);
        if (!errors.isEmpty()) {
            Diagnostic first = errors.get(0);
            throw new InputException(first.message(), first.position(), first.help());
        }
        return read;
    }

    /** Reads a query or a DML statement on some tables and views. Its mistakes come back as errors, never as exceptions. */
    public static ParsedQuery query(
            String sql, Collection<TableStats> tables, Collection<StoredView> views, Optimizer optimizer) {
        try {
            Fragment<EstimateContext> written = Fragments.query(sql);
            Context context = context(written, tables);
            views.forEach(view -> context.catalog().put(definition(view, context)));
            QueryReader reader = new QueryReader(context, written.hints(), optimizer);
            Query query = reader.read(written.tree(), Set.of());
            return new ParsedQuery(
                    context.log().isSound() ? query : null, reader.statistics(), reader.optimizer(), errors(context));
        } catch (InputException e) {
            return new ParsedQuery(null, SchemaStats.of(List.of()), optimizer, List.of(e.diagnostic()));
        }
    }

    private static ViewDefinition definition(StoredView view, Context query) {
        String columns = view.columns().isEmpty()
                ? ""
                : view.columns().stream().map(Name::key).collect(Collectors.joining("\", \"", " (\"", "\")"));
        Fragment<ViewContext> written = Fragments.view("stored" + columns + " as " + view.sql());
        return new ViewDefinition(
                view,
                written.tree(),
                written.hints(),
                new Context(written.excerpts(), query.catalog(), query.log(), Options.NO_INCLUDES));
    }

    private static Context context(Fragment<?> written, Collection<TableStats> tables) {
        DiagnosticLog log = new DiagnosticLog();
        Catalog catalog = new Catalog(log);
        tables.forEach(catalog::put);
        return new Context(written.excerpts(), catalog, log, Options.NO_INCLUDES);
    }

    private static List<Diagnostic> errors(Context context) {
        return context.log().all().stream().filter(Diagnostic::isError).toList();
    }
}
