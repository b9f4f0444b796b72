package jce.analysis.gather;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.analysis.data.DataColumn;
import jce.analysis.data.DataTable;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.sql.SqlParser;
import jce.dsl.internal.sqltext.SqlText;
import jce.importer.collect.TableName;
import org.jspecify.annotations.Nullable;

/** An expression whose statistics are asked for on the command line. */
public record TableExpression(TableName table, String sql) {
    static final String FLAG = "--expression";

    /**
     * Reads {@code table(expression)}.
     *
     * @throws IllegalArgumentException if it is not of that form
     */
    public static TableExpression parse(String written) {
        SqlText text = SqlText.of(written);
        int open = IntStream.range(0, text.size())
                .filter(place -> text.get(place).is("("))
                .findFirst()
                .orElse(0);
        int close = text.size() - 1;
        if (open == 0 || close <= open + 1 || !text.get(close).is(")")) {
            throw new IllegalArgumentException(
                    "'" + written + "' is not an expression on a table; write it like 'orders(upper(city))'");
        }
        return new TableExpression(
                TableName.parse(written.substring(0, text.get(open).start())),
                written.substring(text.get(open).end(), text.get(close).start()));
    }

    /** The expression on the columns of its table, if Oracle could keep statistics on it. */
    Expr in(DataTable data) {
        List<Name> columns = data.columns().stream().map(DataColumn::name).toList();
        Expr expr;
        try {
            expr = SqlParser.expression(sql, new SqlParser.VisibleTable(0, data.name(), columns));
        } catch (InputException e) {
            throw refusal(
                    e.diagnostic().message(),
                    columns.stream()
                            .map(Name::toString)
                            .collect(Collectors.joining(", ", "write one expression on the columns ", "")));
        }
        if (expr instanceof Expr.ColumnRef) {
            throw refusal("it is a plain column, whose statistics are always gathered", null);
        } else if (expr instanceof Expr.Test) {
            throw refusal("it is a condition, which has no value", "write case when ... then 1 else 0 end");
        } else if (readsMoreThanOneRow(expr)) {
            throw refusal(
                    "its value must depend on nothing but the columns of one row",
                    "leave out aggregates, analytic functions, ROWNUM, binds and SYSDATE");
        } else if (Trees.columns(expr).isEmpty()) {
            throw refusal("it names no column of " + data.name(), null);
        }
        return expr;
    }

    /** Whether a value depends on more than the columns of one row, so that Oracle can keep no statistics on it. */
    public static boolean readsMoreThanOneRow(Expr expr) {
        return Trees.aggregates(expr)
                || Trees.holds(
                        expr,
                        part -> Trees.isRowNumber(part)
                                || part instanceof Expr.Bind
                                || part instanceof Expr.Sysdate
                                || part instanceof Expr.Scalar);
    }

    InputException refusal(String reason, @Nullable String help) {
        return new InputException(
                "cannot gather " + table + "(" + sql.strip() + "): " + reason, Position.of(FLAG), help);
    }
}
