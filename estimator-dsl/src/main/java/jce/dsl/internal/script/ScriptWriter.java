package jce.dsl.internal.script;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import jce.core.Release;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Sql;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.sql.StoredView;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Splitter;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Writes a script, statement by statement, in a form that reads back as the same statistics and settings. */
public final class ScriptWriter {
    private static final int REMARK_COLUMN = 32;
    static final String INDENT = "  ";
    private static final Sql ON_ONE_TABLE = Sql.withColumns(column -> name(column.column()));

    private final StringBuilder text = new StringBuilder();

    /** A name as a script must spell it: in quotes if it is reserved, or if only they keep its characters. */
    public static String name(Name name) {
        return Literals.spelling(name);
    }

    /** Whether a script can hold a name. Oracle allows neither an empty one nor a quote inside one. */
    public static boolean canSpell(Name name) {
        return !name.key().isEmpty() && name.key().chars().noneMatch(c -> c == '"' || c == '\n' || c == '\r');
    }

    /** A value as a declaration spells it. Control characters, which a text file would not keep, are escaped. */
    public static String value(Value value) {
        if (value instanceof Value.Tuple tuple) {
            return tuple.parts().stream().map(ScriptWriter::value).collect(Collectors.joining(", ", "(", ")"));
        }
        if (!(value instanceof Value.Text text) || text.text().chars().noneMatch(Character::isISOControl)) {
            return value.toString();
        }
        String escaped = value.toString()
                .replace("\\", "\\\\")
                .chars()
                .mapToObj(c ->
                        Character.isISOControl(c) ? String.format(Locale.ROOT, "\\%04X", c) : Character.toString(c))
                .collect(Collectors.joining());
        return "unistr(" + escaped + ")";
    }

    /** Adds a comment, of any number of lines. */
    public ScriptWriter comment(String comment) {
        comment.lines()
                .forEach(line -> text.append(("-- " + line.replaceAll("\\p{Cc}", " ")).stripTrailing())
                        .append('\n'));
        return this;
    }

    /** Adds a comment at the end of the last statement's line. */
    public ScriptWriter remark(String remark) {
        if (!remark.isBlank()) {
            int width = text.length() - text.lastIndexOf("\n", text.length() - 2);
            text.setLength(text.length() - 1);
            text.append(" ".repeat(Math.max(2, REMARK_COLUMN - width)));
            comment(remark.replace('\n', ' '));
        }
        return this;
    }

    /** Adds an empty line, unless there is one already or nothing has been written. */
    public ScriptWriter blank() {
        if (text.length() > 1 && text.charAt(text.length() - 2) != '\n') {
            text.append('\n');
        }
        return this;
    }

    /** Sets what follows apart from the statement before, but not from a comment about it. */
    private ScriptWriter apart() {
        return text.substring(text.lastIndexOf("\n", text.length() - 2) + 1).startsWith("--") ? this : blank();
    }

    /** Adds {@code use oracle}. */
    public ScriptWriter use(Release release) {
        return statement("use oracle " + release);
    }

    /** Adds {@code set}, for a parameter or for a fix control named like {@code fix 5483301}. */
    public ScriptWriter set(String parameter, String value) {
        if (parameter.startsWith("fix ")) {
            return set("_fix_control", parameter.substring("fix ".length()) + ":" + value);
        }
        String written = value.matches("(?i)true|false|\\d{1,18}") ? value : value(new Value.Text(value));
        return statement(
                "set " + (parameter.matches("[a-zA-Z]\\w*") ? parameter : '"' + parameter + '"') + " = " + written);
    }

    /** Adds {@code bind}. No value makes the bind unpeeked again. */
    public ScriptWriter bind(Name name, @Nullable Value value) {
        return statement("bind " + (name.text().matches("\\d+") ? name.text() : name(name)) + " = "
                + (value == null ? "unknown" : value(value)));
    }

    /** Adds the release, its parameters, today's date and the binds. */
    public ScriptWriter environment(Environment environment) {
        use(environment.optimizer().release());
        environment.optimizer().settings().forEach(this::set);
        if (environment.sysdate() != null) {
            statement("set sysdate = " + new Value.Moment(environment.sysdate()));
        }
        environment.binds().entrySet().stream()
                .sorted(Comparator.comparing(bind -> bind.getKey().key()))
                .forEach(bind -> bind(bind.getKey(), bind.getValue()));
        return this;
    }

    /** Adds the foreign keys of tables that have been written. One whose parent is not among them becomes a comment. */
    public ScriptWriter foreignKeys(Collection<TableStats> tables) {
        blank();
        Map<Name, List<TableStats>> byName = tables.stream().collect(Collectors.groupingBy(TableStats::name));
        for (TableStats table : tables) {
            for (TableStats.ForeignKey key : table.foreignKeys()) {
                String written = "foreign key on " + qualified(table.schema(), table.name()) + " " + list(key.columns())
                        + " references " + qualified(key.parentSchema(), key.parent()) + " "
                        + list(key.parentColumns());
                if (byName.getOrDefault(key.parent(), List.of()).stream().anyMatch(parent -> isParent(parent, key))) {
                    statement(written);
                } else {
                    comment(written + ";");
                }
            }
        }
        return this;
    }

    private static boolean isParent(TableStats table, TableStats.ForeignKey key) {
        return (table.schema() == null
                        || key.parentSchema() == null
                        || table.schema().equals(key.parentSchema()))
                && table.columns().keySet().containsAll(key.parentColumns());
    }

    /** Adds a table with all that is declared on it, but for foreign keys: they need their parents, and are left to {@link #foreignKeys}. */
    public ScriptWriter table(TableStats table) {
        String name = name(table.id());
        Partitioning partitioning = table.partitioning();
        apart().statement("table " + name + " rows " + (table.rowsKnown() ? number(table.rows()) : "unknown")
                + columns(table.columns().values())
                + (partitioning == null
                        ? ""
                        : " partition by " + partitioning.method().label() + " (" + name(partitioning.key()) + ")"));
        if (partitioning != null) {
            partitioning.partitions().forEach(partition -> partition(name, partitioning.method(), partition));
        }
        for (VirtualColumn virtual : table.virtualColumns().values()) {
            String start = "expression on " + name + " (" + expression(virtual.definition()) + ")";
            String declaration = virtual.stats() == null ? start : ColumnWriter.withAttributes(start, virtual.stats());
            if (!declaration.equals(start)) {
                statement(declaration);
            }
        }
        table.keys().forEach(key -> key(table, key));
        table.checks().forEach(check -> statement("check on " + name + " (" + ON_ONE_TABLE.write(check) + ")"));
        return this;
    }

    /** A table's or view's name as a script must spell it. */
    public static String name(TableId table) {
        return qualified(table.schema(), table.name());
    }

    /** An expression on one table's columns as a script must spell it. */
    public static String expression(Expr expr) {
        return ON_ONE_TABLE.write(expr);
    }

    private static String columns(Collection<ColumnStats> columns) {
        int width = columns.stream()
                .mapToInt(column ->
                        Math.min(ColumnWriter.LINE, name(column.name()).length()))
                .max()
                .orElse(0);
        return columns.isEmpty()
                ? ""
                : columns.stream()
                        .map(column -> ColumnWriter.of(column, width))
                        .collect(Collectors.joining(",\n", " (\n", "\n)"));
    }

    private void partition(String table, Partitioning.Method method, Partitioning.Partition partition) {
        String values = partition.values().stream().map(ScriptWriter::value).collect(Collectors.joining(", "));
        String bounds =
                switch (method) {
                    case RANGE -> " values less than (" + (values.isEmpty() ? "maxvalue" : values) + ")";
                    case LIST -> " values (" + (values.isEmpty() ? "default" : values) + ")";
                    case HASH -> "";
                };
        statement("partition " + name(partition.name()) + " of " + table + bounds
                + (partition.rows() == null
                        ? ""
                        : " rows " + number(partition.rows())
                                + columns(partition.columns().values())));
    }

    private void key(TableStats table, Key key) {
        String on = " on " + name(table.id())
                + key.columns().stream()
                        .map(column -> {
                            VirtualColumn virtual = table.virtualColumns().get(column);
                            return virtual == null ? name(column) : expression(virtual.definition());
                        })
                        .collect(Collectors.joining(", ", " (", ")"));
        String index = "index " + (key.name() == null ? "" : name(key.name())) + on + " distinct_keys "
                + number(key.distinct());
        statement(
                switch (key.kind()) {
                    case PRIMARY_KEY -> "primary key" + on;
                    case COLUMN_GROUP ->
                        key.groupStats() == null
                                ? "column group" + on + " ndv " + number(key.distinct())
                                : ColumnWriter.withAttributes(
                                        "column group" + on,
                                        key.groupStats().toBuilder()
                                                .type(ColumnType.UNKNOWN)
                                                .notNull(false)
                                                .range(null, null)
                                                .ndv(key.distinct())
                                                .build());
                    case INDEX -> index;
                    case UNIQUE_INDEX -> "unique " + index;
                });
    }

    /** Adds a stored view. The tables and views that it reads must come before it. */
    public ScriptWriter view(StoredView view) {
        return view("view ", view);
    }

    /** Adds a stored view that is not checked until a query uses it. */
    public ScriptWriter forcedView(StoredView view) {
        return view("create force view ", view);
    }

    private ScriptWriter view(String head, StoredView view) {
        return apart().statement(head + name(view.id()) + (view.columns().isEmpty() ? "" : " " + list(view.columns()))
                + " as\n" + INDENT + view.sql());
    }

    /** Adds {@code estimate}. The query's text is kept as it is, but for a closing semicolon or slash. */
    public ScriptWriter estimate(@Nullable String name, String sql) {
        String query = sql.strip();
        int end = query.length();
        Token last = null;
        JceLexer lexer = Splitter.lexer(query);
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            last = token.getType() == JceLexer.SEMICOLON
                            || token.getType() == JceLexer.SLASH
                            || token.getType() == JceLexer.HINT
                    ? last
                    : token;
        }
        if (last != null) {
            end = query.offsetByCodePoints(0, last.getStopIndex() + 1);
        }
        String label = name == null ? "" : " " + label(name) + " as";
        return apart().statement("estimate" + label + "\n" + INDENT + query.substring(0, end));
    }

    /** Adds {@code skip}, which keeps the place of a statement that cannot be estimated. */
    public ScriptWriter skip(String name, String reason) {
        return statement("skip " + label(name) + " " + new Value.Text(reason.replaceAll("\\p{Cc}+", " ")));
    }

    private static String label(String name) {
        return name(Name.of(name).needsQuotes() || Keywords.isReserved(name) ? Name.quoted(name) : Name.of(name));
    }

    /** Adds {@code expect}, with rows such as {@code 333}, {@code 17M} or {@code 9.99 within 1}. */
    public ScriptWriter expect(List<Name> aliases, String rows) {
        return statement("expect " + (aliases.isEmpty() ? "" : names(aliases) + " ") + rows);
    }

    /** Adds {@code expect index}. */
    public ScriptWriter expectIndex(Name index, String rows) {
        return statement("expect index " + name(index) + " " + rows);
    }

    /** Adds {@code actual}. */
    public ScriptWriter actual(List<Name> aliases, double rows) {
        return statement("actual " + (aliases.isEmpty() ? "" : names(aliases) + " ") + number(rows));
    }

    /** Adds any statement, given without its semicolon. */
    public ScriptWriter statement(String statement) {
        text.append(statement).append(";\n");
        return this;
    }

    /** The script so far. */
    @Override
    public String toString() {
        return text.isEmpty() ? "" : text.toString().stripTrailing() + "\n";
    }

    static String number(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String qualified(@Nullable Name schema, Name name) {
        return (schema == null ? "" : name(schema) + ".") + name(name);
    }

    private static String list(List<Name> columns) {
        return "(" + names(columns) + ")";
    }

    private static String names(List<Name> names) {
        return names.stream().map(ScriptWriter::name).collect(Collectors.joining(", "));
    }
}
