package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.parser.JceParser.CheckContext;
import jce.dsl.internal.parser.JceParser.ColumnContext;
import jce.dsl.internal.parser.JceParser.ColumnGroupContext;
import jce.dsl.internal.parser.JceParser.ExpressionContext;
import jce.dsl.internal.parser.JceParser.ForeignKeyContext;
import jce.dsl.internal.parser.JceParser.IndexContext;
import jce.dsl.internal.parser.JceParser.IndexKeyContext;
import jce.dsl.internal.parser.JceParser.PartitioningContext;
import jce.dsl.internal.parser.JceParser.PrimaryKeyContext;
import jce.dsl.internal.parser.JceParser.StatementContext;
import jce.dsl.internal.parser.JceParser.TableContext;
import jce.dsl.internal.parser.JceParser.TableNameContext;
import jce.dsl.internal.parser.JceParser.TablePartitionContext;
import jce.dsl.internal.parser.JceParser.ViewContext;
import jce.dsl.internal.parser.JceParser.WordContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.sql.Context;
import jce.dsl.internal.sql.QueryReader;
import jce.dsl.internal.sql.StoredView;
import jce.dsl.internal.sql.ViewDefinition;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Suggestion;
import jce.facts.Optimizer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads tables and views, and all that is declared on a table, into the catalog. */
final class Declarations {
    private final Context context;

    Declarations(Context context) {
        this.context = context;
    }

    void read(StatementContext statement) {
        if (statement instanceof TableContext table) {
            table(table);
        } else if (statement instanceof IndexContext index) {
            onTable(index.tableName(1), table -> index(table, index));
        } else if (statement instanceof ColumnGroupContext group) {
            onTable(group.tableName(), table -> columnGroup(table, group));
        } else if (statement instanceof PrimaryKeyContext key) {
            onTable(
                    key.tableName(),
                    table -> withKey(
                            table,
                            new Key(
                                    Key.Kind.PRIMARY_KEY,
                                    null,
                                    columns(table, key.columnList().word()),
                                    table.rows())));
        } else if (statement instanceof ExpressionContext expression) {
            onTable(expression.tableName(), table -> expression(table, expression));
        } else if (statement instanceof TablePartitionContext partition) {
            onTable(partition.tableName(), table -> new PartitionReader(context, table).read(partition));
        } else if (statement instanceof ForeignKeyContext key) {
            foreignKey(key);
        } else {
            CheckContext check = (CheckContext) statement;
            onTable(
                    check.tableName(),
                    table -> table.toBuilder()
                            .checks(plus(table.checks(), QueryReader.check(context, table, check.expr())))
                            .build());
        }
    }

    /** A view is checked now, unless it is created with FORCE, and is read again at each use. */
    void view(ViewContext declared, Map<Token, Token> hints, Optimizer optimizer) {
        TableId id = new TableId(schema(declared.tableName()), name(declared.tableName()));
        List<Name> columns = declared.columnList() == null
                ? List.of()
                : declared.columnList().word().stream().map(Literals::name).toList();
        ViewDefinition view = new ViewDefinition(
                new StoredView(id, columns, context.excerpts().text(declared.query())), declared, hints, context);
        context.catalog().put(view);
        if (declared.viewHead().force == null) {
            context.log().attempt(() -> new QueryReader(context, hints, optimizer).check(view));
        }
        if (!context.log().isSound()) {
            context.catalog().markBroken(id.name());
        }
    }

    private void table(TableContext declared) {
        Name name = name(declared.tableName());
        context.catalog().markBroken(name);
        boolean counted = declared.amount() != null;
        double rows = Double.POSITIVE_INFINITY;
        try {
            if (counted) {
                rows = context.literals().count("rows", declared.amount()).doubleValue();
            }
        } catch (InputException e) {
            context.log().add(e.diagnostic());
        }
        TableStats.Builder table =
                TableStats.builder(schema(declared.tableName()), name).rows(counted ? rows : null);
        Map<Name, ColumnStats> columns = new LinkedHashMap<>();
        for (ColumnContext column : declared.columns() == null
                ? List.<ColumnContext>of()
                : declared.columns().column()) {
            ColumnStats stats = new ColumnReader(context, column).read(rows);
            if (columns.putIfAbsent(stats.name(), stats) != null) {
                context.error("table " + name + " already has a column " + stats.name(), column.word(), null);
            }
        }
        table.columns(columns.values());
        PartitioningContext partitioning = declared.partitioning();
        if (partitioning != null) {
            Partitioning.Method method =
                    Partitioning.Method.valueOf(partitioning.method.getText().toUpperCase(Locale.ROOT));
            table.partitioning(new Partitioning(method, column(table.build(), partitioning.word()), List.of()));
        }
        if (context.log().isSound()) {
            context.catalog().put(table.build());
        }
    }

    private TableStats index(TableStats table, IndexContext index) {
        TableStats.Builder changed = table.toBuilder();
        List<Name> keys = new ArrayList<>();
        for (IndexKeyContext key : index.indexKeys().indexKey()) {
            Expr expr = key.word() != null ? null : QueryReader.expression(context, table, key.expr());
            if (expr != null && !(expr instanceof ColumnRef)) {
                changed.virtualColumn(expr, null);
            }
            add(
                    keys,
                    expr == null
                            ? column(table, key.word())
                            : expr instanceof ColumnRef column ? column.column() : VirtualColumn.nameOf(expr),
                    key);
        }
        double distinct =
                context.literals().count("distinct_keys", index.amount()).doubleValue();
        if (distinct > rowsOf(table)) {
            context.warn(
                    Numbers.fill("distinct_keys {} is more than the table's {} rows", distinct, table.rows()),
                    index.amount(),
                    "Oracle can hold such statistics, so they are used as they stand");
        }
        return withKey(
                changed.build(),
                new Key(
                        index.UNIQUE() == null ? Key.Kind.INDEX : Key.Kind.UNIQUE_INDEX,
                        name(index.tableName(0)),
                        keys,
                        distinct));
    }

    private TableStats columnGroup(TableStats table, ColumnGroupContext group) {
        List<Name> columns = columns(table, group.columnList().word());
        Name name = new Name(
                columns.stream().map(Name::key).toList().toString(),
                columns.stream().map(Name::toString).collect(Collectors.joining(", ", "(", ")")));
        ColumnStats stats = new ColumnReader(
                        context,
                        group,
                        name,
                        group.attribute(),
                        columns.stream().map(table::column).toList())
                .read(rowsOf(table));
        if (stats.ndv() == null) {
            if (context.log().isSound()) {
                context.error("a column group needs its ndv", group.columnList(), "add it like: ndv 100");
            }
            return table;
        }
        return withKey(
                table,
                new Key(
                        Key.Kind.COLUMN_GROUP,
                        null,
                        columns,
                        stats.ndv(),
                        group.attribute().size() == 1 ? null : stats));
    }

    private TableStats expression(TableStats table, ExpressionContext declared) {
        Expr expr = QueryReader.expression(context, table, declared.expr());
        if (context.log().isSound()
                && (expr instanceof ColumnRef || Trees.columns(expr).isEmpty())) {
            context.error(
                    "this is not an expression on the columns of " + table.name(),
                    declared.expr(),
                    "a column's own statistics, a virtual one's too, go in the table's declaration");
        }
        return table.toBuilder()
                .virtualColumn(
                        expr,
                        new ColumnReader(context, declared, VirtualColumn.nameOf(expr), declared.attribute(), List.of())
                                .read(rowsOf(table)))
                .build();
    }

    private static double rowsOf(TableStats table) {
        return table.rowsKnown() ? table.rows() : Double.POSITIVE_INFINITY;
    }

    private static TableStats withKey(TableStats table, Key key) {
        List<Key> keys = new ArrayList<>(table.keys());
        keys.removeIf(old -> replaces(key, old));
        keys.add(key);
        return table.toBuilder().keys(keys).build();
    }

    /** A table has one index of a name, one primary key, and one group on a set of columns. */
    private static boolean replaces(Key key, Key old) {
        if (key.name() != null) {
            return key.name().equals(old.name());
        }
        return key.kind() == old.kind() && (key.kind() == Key.Kind.PRIMARY_KEY || old.isOn(Set.copyOf(key.columns())));
    }

    private void foreignKey(ForeignKeyContext key) {
        TableStats child = find(key.tableName(0));
        TableStats parent = find(key.tableName(1));
        if (child == null || parent == null) {
            return;
        }
        List<Name> columns = columns(child, key.columnList(0).word());
        List<Name> parentColumns = columns(parent, key.columnList(1).word());
        if (columns.size() != parentColumns.size()) {
            context.error(
                    "the foreign key's two lists of columns differ in length: " + columns.size() + " and "
                            + parentColumns.size(),
                    key.columnList(1),
                    null);
        }
        TableStats.ForeignKey added = new TableStats.ForeignKey(columns, parent.schema(), parent.name(), parentColumns);
        update(
                key.tableName(0),
                child.toBuilder().foreignKeys(plus(child.foreignKeys(), added)).build());
    }

    private List<Name> columns(TableStats table, List<WordContext> words) {
        List<Name> columns = new ArrayList<>();
        words.forEach(word -> add(columns, column(table, word), word));
        return List.copyOf(columns);
    }

    private Name column(TableStats table, WordContext word) {
        return column(context, table, word);
    }

    /** The name of one of a table's columns, after an error if it has none such. */
    static Name column(Context context, TableStats table, WordContext word) {
        Name column = Literals.name(word);
        if (!table.columns().containsKey(column)) {
            context.unknown(
                    "table " + table.name() + " has no column " + column,
                    word,
                    Suggestion.nearest(column, table.columns().keySet(), null));
        }
        return column;
    }

    private void add(List<Name> columns, Name column, ParserRuleContext place) {
        if (columns.contains(column)) {
            context.error("column " + column + " is listed twice", place, null);
        }
        columns.add(column);
    }

    private void onTable(TableNameContext name, UnaryOperator<TableStats> change) {
        TableStats table = find(name);
        if (table != null) {
            update(name, change.apply(table));
        }
    }

    private void update(TableNameContext place, TableStats table) {
        if (table.keys().size()
                        + table.foreignKeys().size()
                        + table.checks().size()
                        + table.virtualColumns().size()
                > Limits.KEYS) {
            context.error(
                    "table " + table.name() + " has more indexes, column groups and constraints than the limit of "
                            + Numbers.grouped(Limits.KEYS),
                    place,
                    null);
        }
        if (context.log().isSound()) {
            context.catalog().put(table);
        }
    }

    private @Nullable TableStats find(TableNameContext table) {
        return context.catalog().find(schema(table), name(table), context.at(table));
    }

    private static <T> List<T> plus(List<T> list, T added) {
        return list.contains(added)
                ? list
                : Stream.concat(list.stream(), Stream.of(added)).toList();
    }

    private static Name name(TableNameContext table) {
        return Literals.name(table.getStop());
    }

    private static @Nullable Name schema(TableNameContext table) {
        return table.word().size() > 1 ? Literals.name(table.getStart()) : null;
    }
}
