package jce.analysis.truth;

import static jce.analysis.data.Fragment.joined;
import static jce.analysis.data.Fragment.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Operator;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A CASE of either form, or a DECODE, NVL2 or NULLIF, as a searched CASE.
 *
 * @param results one for each test, and one more if there is an ELSE
 * @param alwaysText whether it gives text whatever its results are, as a DECODE does whose first result is NULL
 */
record CaseExpression(List<Condition> tests, List<Expr> results, boolean alwaysText) {
    private CaseExpression(List<Condition> tests, List<Expr> results) {
        this(tests, results, false);
    }

    /** The expression as a CASE, or null if it is something else. */
    static @Nullable CaseExpression of(Expr expr) {
        if (expr instanceof Expr.Call call) {
            return of(call.function().key(), call.arguments());
        }
        if (!(expr instanceof Expr.Opaque opaque)
                || !opaque.words().get(opaque.parts().size()).strip().equals("end")) {
            return null;
        }
        List<Expr> parts = opaque.parts();
        return switch (opaque.words().get(0).strip()) {
            case "case" -> pairs(parts.subList(1, parts.size()), value -> equal(parts.get(0), value));
            case "case when" ->
                pairs(
                        parts,
                        test -> test instanceof Expr.Test written ? written.condition() : new Condition.Other(test));
            default -> null;
        };
    }

    private static @Nullable CaseExpression of(String function, List<Expr> arguments) {
        if (arguments.size() < 2) {
            return null;
        }
        Expr subject = arguments.get(0);
        List<Expr> rest = arguments.subList(1, arguments.size());
        if (function.equals("DECODE") && rest.size() > 1) {
            CaseExpression decode = pairs(
                    rest,
                    value -> new Condition.Or(List.of(
                            equal(subject, value),
                            new Condition.And(List.of(new Condition.IsNull(subject), new Condition.IsNull(value))))));
            return new CaseExpression(decode.tests, decode.results, isUntypedNull(rest.get(1)));
        } else if (function.equals("NVL2") && rest.size() == 2) {
            return new CaseExpression(List.of(new Condition.Not(new Condition.IsNull(subject))), rest);
        }
        return function.equals("NULLIF") && rest.size() == 1
                ? new CaseExpression(
                        List.of(equal(subject, rest.get(0))), List.of(new Expr.Literal(new Value.Null()), subject))
                : null;
    }

    /** NULL or {@code ''}, but not {@code to_number(null)}. */
    private static boolean isUntypedNull(Expr expr) {
        return expr instanceof Expr.Literal literal
                && (literal.value() instanceof Value.Null || literal.value().equals(new Value.Text("")));
    }

    private static Condition equal(Expr subject, Expr value) {
        return new Condition.Comparison(subject, Operator.EQ, value);
    }

    private static CaseExpression pairs(List<Expr> parts, Function<Expr, Condition> test) {
        List<Condition> tests = new ArrayList<>();
        List<Expr> results = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            if (i % 2 == 0 && i < parts.size() - 1) {
                tests.add(test.apply(parts.get(i)));
            } else {
                results.add(parts.get(i));
            }
        }
        return new CaseExpression(tests, results);
    }

    /** Unless it is always text, that of its first result that is not NULL. */
    ColumnType type(ExprWriter exprs) {
        if (alwaysText) {
            return ColumnType.VARCHAR2;
        }
        return results.stream()
                .map(exprs::type)
                .filter(type -> type != ColumnType.UNKNOWN)
                .findFirst()
                .orElse(ColumnType.UNKNOWN);
    }

    Fragment write(ExprWriter exprs) {
        ColumnType type = type(exprs);
        List<Fragment> branches = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            branches.add(sql(
                    i < tests.size()
                            ? sql("when ", exprs.conditions().all(NormalForm.conjuncts(tests.get(i))), " then ")
                            : "else ",
                    type == ColumnType.VARCHAR2
                            ? new TextFunctions(exprs).text(results.get(i))
                            : exprs.write(results.get(i), type)));
        }
        return sql("case ", joined(" ", branches), " end");
    }
}
