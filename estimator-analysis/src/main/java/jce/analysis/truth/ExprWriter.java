package jce.analysis.truth;

import static jce.analysis.data.Fragment.sql;

import java.util.Comparator;
import java.util.List;
import jce.analysis.data.Dialect;
import jce.analysis.data.EngineFunctions;
import jce.analysis.data.Fragment;
import jce.core.internal.constants.Folding;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Query;
import jce.core.internal.query.Sql;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** Writes expressions with the meaning that Oracle gives them. Constants are worked out here. */
record ExprWriter(QueryWriter queries, Folding folding, Dialect dialect, Columns inSight) {
    static Uncountable foreign(String sql) {
        return new Uncountable("jce cannot write " + sql + " for the data's engine with the same meaning");
    }

    /** The expression behind the hidden column of an expression with statistics; any other as it is. */
    static Expr defined(Expr expr) {
        return expr instanceof Expr.ColumnRef column && column.definition() != null ? column.definition() : expr;
    }

    ConditionWriter conditions() {
        return new ConditionWriter(this);
    }

    EngineFunctions engine() {
        return new EngineFunctions(dialect);
    }

    /** A subquery, which sees all that this place does. */
    Fragment subquery(Query query, boolean valuesWanted) {
        return queries.query(WrittenSubquery.plan(query), place -> valuesWanted, inSight);
    }

    /** A constant's value; null for anything else. */
    @Nullable
    Value value(Expr expr) {
        Value value = folding.fold(expr);
        return value instanceof Value.Text text && text.text().isEmpty() ? new Value.Null() : value;
    }

    /** The value of a constant that is a small whole number; null for anything else. */
    @Nullable
    Integer whole(Expr expr) {
        return value(expr) instanceof Value.Numeric whole
                        && whole.number().scale() <= 0
                        && Math.abs(whole.number().doubleValue()) < 1e9
                ? Integer.valueOf(whole.number().intValue())
                : null;
    }

    /** The type in which some values are compared. As in Oracle, text gives way to numbers and dates. */
    ColumnType common(List<Expr> values) {
        return values.stream()
                .map(this::type)
                .filter(type -> type != ColumnType.UNKNOWN)
                .min(Comparator.comparing(ColumnType::isText))
                .orElse(ColumnType.UNKNOWN);
    }

    ColumnType type(Expr written) {
        Expr expr = defined(written);
        Value value = value(expr);
        CaseExpression choice = CaseExpression.of(expr);
        if (value != null) {
            return value.type();
        } else if (choice != null) {
            return choice.type(this);
        } else if (expr instanceof Expr.ColumnRef column) {
            return queries.type(column);
        } else if (expr instanceof Expr.Scalar scalar) {
            return queries.type(scalar.query(), 0);
        } else if (expr instanceof Expr.Arithmetic sum) {
            return sum.operator().equals("||") ? ColumnType.VARCHAR2 : typeOfSum(type(sum.left()), type(sum.right()));
        }
        return new FunctionWriter(this).type(expr);
    }

    /** Between two times lies a number of days. */
    private static ColumnType typeOfSum(ColumnType left, ColumnType right) {
        return left.isTime() == right.isTime() ? ColumnType.NUMBER : left.isTime() ? left : right;
    }

    /** A grouping key, which even as a constant is a column of the rows that are grouped. */
    Fragment key(Expr key) {
        Fragment column = inSight.find(defined(key));
        return column == null ? write(key) : column;
    }

    /** An expression, converted to a type. */
    Fragment write(Expr expr, ColumnType type) {
        Value value = value(expr);
        if (value == null || value instanceof Value.Null) {
            Fragment written = write(expr);
            if (type == ColumnType.NUMBER && type(expr).isText()) {
                return engine().number(written);
            }
            return type.isText() && type(expr) == ColumnType.NUMBER ? engine().text(written) : written;
        }
        Value converted = Folding.convert(value, type);
        if (converted == null) {
            throw new Uncountable(
                    value + " does not read as a " + type.label() + ", which it is compared with in the data");
        }
        return dialect.constant(converted);
    }

    Fragment write(Expr written) {
        Expr expr = defined(written);
        Value value = value(expr);
        if (value != null) {
            return value instanceof Value.Null ? sql("null") : dialect.constant(value);
        }
        Fragment column = inSight.find(expr);
        CaseExpression choice = CaseExpression.of(expr);
        if (column != null) {
            return column;
        } else if (choice != null) {
            return choice.write(this);
        } else if (expr instanceof Expr.ColumnRef) {
            throw new Uncountable("it depends on " + expr + ", which is outside the step");
        } else if (expr instanceof Expr.Scalar scalar) {
            return sql("(", subquery(scalar.query(), true), ")");
        } else if (expr instanceof Expr.Arithmetic sum) {
            return arithmetic(sum);
        } else if (expr instanceof Expr.Bind) {
            throw new Uncountable("the bind " + Sql.of(expr) + " has no value");
        } else if (expr instanceof Expr.Rownum) {
            throw new Uncountable("it depends on each row's ROWNUM, and jce does not know their order");
        }
        return new FunctionWriter(this).write(expr);
    }

    private Fragment arithmetic(Expr.Arithmetic sum) {
        String operator = sum.operator();
        if (operator.equals("||")) {
            return new TextFunctions(this).concatenated(sum.left(), sum.right());
        } else if (type(sum.left()).isTime() || type(sum.right()).isTime()) {
            Fragment written = new DateFunctions(this).arithmetic(sum.left(), operator, sum.right());
            if (written == null) {
                throw foreign(Sql.of(sum));
            }
            return written;
        }
        Fragment first = write(sum.left(), ColumnType.NUMBER);
        Fragment second = write(sum.right(), ColumnType.NUMBER);
        return operator.equals("/")
                ? engine().quotient(first, second)
                : sql("(", first, " " + operator + " ", second, ")");
    }
}
