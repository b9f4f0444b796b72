package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.parser.JceParser.AliasContext;
import jce.dsl.internal.parser.JceParser.BindVariableContext;
import jce.dsl.internal.parser.JceParser.ColumnPrimaryContext;
import jce.dsl.internal.parser.JceParser.DmlContext;
import jce.dsl.internal.parser.JceParser.DmlWhereContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.InsertBranchContext;
import jce.dsl.internal.parser.JceParser.InsertTargetContext;
import jce.dsl.internal.parser.JceParser.IntoContext;
import jce.dsl.internal.parser.JceParser.ItemContext;
import jce.dsl.internal.parser.JceParser.JoinConditionContext;
import jce.dsl.internal.parser.JceParser.JoinedContext;
import jce.dsl.internal.parser.JceParser.NestedSourceContext;
import jce.dsl.internal.parser.JceParser.OrderByContext;
import jce.dsl.internal.parser.JceParser.PathContext;
import jce.dsl.internal.parser.JceParser.PredicateContext;
import jce.dsl.internal.parser.JceParser.QueryPrimaryContext;
import jce.dsl.internal.parser.JceParser.SelectContext;
import jce.dsl.internal.parser.JceParser.SourceContext;
import jce.dsl.internal.parser.JceParser.SubqueryContext;
import jce.dsl.internal.parser.JceParser.TableSourceContext;
import jce.dsl.internal.parser.JceParser.ViewSourceContext;
import jce.dsl.internal.parser.JceParser.WithViewContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.syntax.Fragments;
import jce.dsl.internal.syntax.Literals;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/**
 * The tables and columns that a query mentions, read from its text alone. An importer needs them before it can declare
 * anything.
 *
 * @param tables the FROM entries of every block, in the order written
 * @param columns each column reference that stands outside a select list or ORDER BY, or in a DISTINCT or inner list
 * @param binds the bind variables in the order of their occurrences
 * @param views the stored views that it reads, each after those beneath it. Their tables and columns are listed too.
 */
public record SqlOutline(List<Table> tables, List<Column> columns, List<Name> binds, List<StoredView> views) {
    private static final Set<String> PSEUDO = Set.of(
            "SYSDATE",
            "SYSTIMESTAMP",
            "CURRENT_DATE",
            "CURRENT_TIMESTAMP",
            "LOCALTIMESTAMP",
            "ROWNUM",
            "ROWID",
            "USER",
            "UID",
            "LEVEL");

    /**
     * One FROM entry.
     *
     * @param name null for an inline, WITH or stored view
     * @param alias its alias, else its name; null for a view with neither
     * @param block 0 for the main query block, and then counted in the order written
     */
    public record Table(
            @Nullable Name schema,
            @Nullable Name name,
            @Nullable Name alias,
            int block) {}

    /**
     * One column reference.
     *
     * @param candidates the FROM entries that it may belong to, those of the innermost block first
     * @param shared whether USING names it, so that it belongs to more than one of them
     * @param returned whether it is what an IN or scalar subquery returns, and so hardly a column of an outer block
     */
    public record Column(Name name, List<Table> candidates, boolean shared, boolean returned) {}

    /**
     * Reads a query.
     *
     * @throws InputException if it does not parse, or is not alone; the position is within the text
     */
    public static SqlOutline of(String sql) {
        return of(sql, name -> null);
    }

    /**
     * Reads a query, and the stored views beneath it.
     *
     * @param views gives the view that a name means, or null
     * @throws InputException if one of them does not parse
     */
    public static SqlOutline of(String sql, Function<TableId, @Nullable StoredView> views) {
        Reader reader = new Reader(views);
        reader.visit(Fragments.query(sql).tree(), List.of(), true);
        return new SqlOutline(
                List.copyOf(reader.tables),
                List.copyOf(reader.columns),
                List.copyOf(reader.binds),
                List.copyOf(reader.finished));
    }

    /** The same; null if there is no text, or it does not parse. */
    public static @Nullable SqlOutline tryOf(@Nullable String sql) {
        try {
            return sql == null ? null : of(sql);
        } catch (InputException e) {
            return null;
        }
    }

    /** The aliases of one query block's FROM clause, in order. The main block is 0. */
    public List<Name> aliases(int block) {
        return tables.stream()
                .filter(table -> table.block() == block)
                .map(Table::alias)
                .filter(Objects::nonNull)
                .toList();
    }

    private static final class Reader {
        private final List<Table> tables = new ArrayList<>();
        private final List<Column> columns = new ArrayList<>();
        private final List<Name> binds = new ArrayList<>();
        private final Set<Name> views = new HashSet<>();
        private final Function<TableId, @Nullable StoredView> stored;
        private final Set<TableId> started = new HashSet<>();
        private final List<StoredView> finished = new ArrayList<>();
        private int blocks = 1;
        private int nesting;
        private boolean mainSeen;

        Reader(Function<TableId, @Nullable StoredView> stored) {
            this.stored = stored;
        }

        void visit(ParseTree node, List<Table> visible, boolean counts) {
            if (node instanceof SelectContext select) {
                select(select, visible);
                return;
            } else if (node instanceof DmlContext dml
                    && !dml.getRuleContexts(SourceContext.class).isEmpty()) {
                dml(dml);
                return;
            } else if (node instanceof IntoContext
                    || node instanceof InsertTargetContext
                    || node instanceof InsertBranchContext) {
                return;
            } else if (node instanceof ColumnPrimaryContext column && counts) {
                column(column.path(), visible);
            } else if (node instanceof BindVariableContext bind) {
                binds.add(Literals.name(bind.getStop()));
            } else if (node instanceof JoinConditionContext join && join.columnList() != null) {
                join.columnList()
                        .word()
                        .forEach(word -> columns.add(new Column(Literals.name(word), innermost(visible), true, false)));
            }
            boolean inner = node instanceof WithViewContext
                    || node instanceof ViewSourceContext
                    || node instanceof PredicateContext;
            nesting += inner ? 1 : 0;
            for (int i = 0; i < node.getChildCount(); i++) {
                visit(node.getChild(i), visible, counts && !(node instanceof OrderByContext));
            }
            nesting -= inner ? 1 : 0;
            if (node instanceof WithViewContext view) {
                views.add(Literals.name(view.name()));
            }
        }

        private void select(SelectContext select, List<Table> outer) {
            boolean main = nesting == 0 && !mainSeen;
            mainSeen |= main;
            List<Table> own = new ArrayList<>();
            int block = main ? 0 : blocks++;
            select.joined().forEach(joined -> from(joined, block, own));
            tables.addAll(own);
            List<Table> visible = Stream.concat(own.stream(), outer.stream()).toList();
            boolean listCounts = nesting > 0 || select.DISTINCT() != null || select.UNIQUE() != null;
            for (ParserRuleContext part : select.getRuleContexts(ParserRuleContext.class)) {
                visit(part, visible, listCounts || !(part instanceof ItemContext));
            }
        }

        /** An UPDATE, DELETE or MERGE. Only its WHERE or ON finds rows; the rest is like a select list. */
        private void dml(DmlContext statement) {
            mainSeen = true;
            List<Table> own = new ArrayList<>();
            statement.getRuleContexts(SourceContext.class).forEach(source -> source(source, 0, own));
            tables.addAll(own);
            for (ParserRuleContext part : statement.getRuleContexts(ParserRuleContext.class)) {
                visit(part, List.copyOf(own), part instanceof DmlWhereContext || part instanceof ExprContext);
            }
        }

        private void from(JoinedContext joined, int block, List<Table> own) {
            source(joined.source(), block, own);
            joined.join().forEach(join -> source(join.source(), block, own));
        }

        private void source(SourceContext source, int block, List<Table> own) {
            AliasContext written = source.getRuleContext(AliasContext.class, 0);
            Name alias = written == null ? null : Literals.name(written.getStop());
            if (source instanceof TableSourceContext table) {
                Name schema = table.schema == null ? null : Literals.name(table.schema);
                Name name = Literals.name(schema == null ? table.name() : table.word());
                boolean view = (schema == null && views.contains(name)) || enterStored(new TableId(schema, name));
                own.add(new Table(schema, view ? null : name, alias == null ? name : alias, block));
            } else if (source instanceof NestedSourceContext nested) {
                from(nested.joined(), block, own);
                if (alias != null) {
                    Table inside = own.remove(own.size() - 1);
                    own.add(new Table(inside.schema(), inside.name(), alias, block));
                }
            } else {
                own.add(new Table(null, null, alias, block));
            }
        }

        /** Whether a name is a stored view. Its text is read at its first use. */
        private boolean enterStored(TableId name) {
            StoredView view = stored.apply(name);
            if (view != null && nesting <= Limits.NESTING && started.add(view.id())) {
                Set<Name> withViews = Set.copyOf(views);
                views.clear();
                nesting++;
                visit(Fragments.query(view.sql()).tree(), List.of(), true);
                nesting--;
                views.clear();
                views.addAll(withViews);
                finished.add(view);
            }
            return view != null;
        }

        /** Whether a column is a whole item in the select list of a subquery that stands for a value. */
        private static boolean isReturned(PathContext path) {
            ParserRuleContext part = path.getParent();
            while (part != null && !(part instanceof ItemContext)) {
                part = part.getChildCount() == 1 ? part.getParent() : null;
            }
            while (part != null && !(part instanceof SubqueryContext)) {
                part = part.getParent();
            }
            return part != null && part.getParent() instanceof QueryPrimaryContext;
        }

        private void column(PathContext path, List<Table> visible) {
            List<Name> parts = Literals.names(path);
            Name name = parts.get(parts.size() - 1);
            if (!PSEUDO.contains(name.key())) {
                columns.add(new Column(
                        name,
                        parts.size() == 1
                                ? visible
                                : visible.stream()
                                        .filter(table ->
                                                parts.get(parts.size() - 2).equals(table.alias()))
                                        .limit(1)
                                        .toList(),
                        false,
                        isReturned(path)));
            }
        }

        private static List<Table> innermost(List<Table> visible) {
            return visible.stream()
                    .filter(table -> table.block() == visible.get(0).block())
                    .toList();
        }
    }
}
