package jce.core.internal.query;

import java.util.List;
import java.util.stream.Collectors;
import jce.core.internal.query.Condition.And;
import jce.core.internal.query.Condition.Between;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.Exists;
import jce.core.internal.query.Condition.InList;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Condition.Or;
import jce.core.internal.query.Condition.Other;
import jce.core.internal.query.Condition.Quantified;
import jce.core.internal.query.Expr.Arithmetic;
import jce.core.internal.query.Expr.Bind;
import jce.core.internal.query.Expr.Call;
import jce.core.internal.query.Expr.Literal;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Expr.Rownum;
import jce.core.internal.query.Expr.Scalar;
import jce.core.internal.query.Expr.Sysdate;

/** Writes expressions and conditions as explanations show them. A subquery is shortened to its tables. */
public final class Sql {
    private Sql() {}

    /** An expression's text. */
    public static String of(Expr expr) {
        if (expr instanceof Literal literal) {
            return literal.value().toString();
        } else if (expr instanceof Bind bind) {
            return ":" + bind.name().text();
        } else if (expr instanceof Sysdate) {
            return "sysdate";
        } else if (expr instanceof Rownum) {
            return "rownum";
        } else if (expr instanceof Arithmetic sum) {
            return operand(sum.left()) + " " + sum.operator() + " " + operand(sum.right());
        } else if (expr instanceof Call call) {
            return call.function() + (call.aggregate() && call.arguments().isEmpty() ? "(*)" : list(call.arguments()));
        } else if (expr instanceof Scalar scalar) {
            return of(scalar.query());
        }
        return expr instanceof Opaque opaque ? opaque.sql() : expr.toString();
    }

    /** A condition's text. */
    public static String of(Condition condition) {
        if (condition instanceof And and) {
            return joined(and.parts(), " and ");
        } else if (condition instanceof Or or) {
            return joined(or.parts(), " or ");
        } else if (condition instanceof Not not) {
            return not.condition() instanceof And || not.condition() instanceof Or
                    ? "not (" + of(not.condition()) + ")"
                    : simple(not.condition(), "not ");
        }
        return simple(condition, "");
    }

    /** A subquery, shortened. */
    public static String of(Query query) {
        return Trees.sources(query).stream()
                .map(source -> source.alias().toString())
                .collect(Collectors.joining(", ", "(select ... from ", ")"));
    }

    /** Expressions between brackets. */
    public static String list(List<? extends Expr> exprs) {
        return exprs.stream().map(Sql::of).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String simple(Condition condition, String not) {
        if (condition instanceof Comparison test) {
            return not + of(test.left()) + " " + test.operator() + " " + of(test.right());
        } else if (condition instanceof Between between) {
            return of(between.value()) + " " + not + "between " + of(between.low()) + " and " + of(between.high());
        } else if (condition instanceof InList in) {
            return of(in.value()) + " " + not + "in " + list(in.list());
        } else if (condition instanceof Condition.Like like) {
            return of(like.value()) + " " + not + "like " + of(like.pattern());
        } else if (condition instanceof Condition.IsNull test) {
            return of(test.value()) + " is " + not + "null";
        } else if (condition instanceof Exists exists) {
            return not + "exists " + of(exists.query());
        } else if (condition instanceof Quantified test) {
            String left = test.left().size() == 1 ? of(test.left().get(0)) : list(test.left());
            return test.operator() == Operator.EQ && !test.all()
                    ? left + " " + not + "in " + of(test.query())
                    : not + left + " " + test.operator() + (test.all() ? " all " : " any ") + of(test.query());
        } else if (condition instanceof Condition.Lnnvl lnnvl) {
            return not + "lnnvl(" + of(lnnvl.condition()) + ")";
        }
        return not + (condition instanceof Other other ? other.sql() : of(condition));
    }

    private static String operand(Expr expr) {
        return expr instanceof Arithmetic ? "(" + of(expr) + ")" : of(expr);
    }

    private static String joined(List<Condition> parts, String word) {
        return parts.stream()
                .map(part -> part instanceof Or || part instanceof And ? "(" + of(part) + ")" : of(part))
                .collect(Collectors.joining(word));
    }
}
