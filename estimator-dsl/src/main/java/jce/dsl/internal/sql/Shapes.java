package jce.dsl.internal.sql;

import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.PredicateContext;
import jce.dsl.internal.parser.JceParser.PrimaryContext;
import jce.dsl.internal.parser.JceParser.QueryPrimaryContext;
import jce.dsl.internal.parser.JceParser.SubqueryContext;
import jce.dsl.internal.parser.JceParser.SumContext;
import org.jspecify.annotations.Nullable;

/** The grammar reads values, conditions and lists with one rule. These methods tell which was written. */
final class Shapes {
    private Shapes() {}

    /** The arithmetic that is the whole of an expression; null if it has a comparison, AND, OR or NOT. */
    static @Nullable SumContext sum(ExprContext expr) {
        if (expr.getChildCount() > 1 || expr.conjunction(0).getChildCount() > 1) {
            return null;
        }
        PredicateContext predicate = expr.conjunction(0).predicate(0);
        return predicate.getChildCount() > 1 ? null : predicate.sum();
    }

    /** The one operand that is the whole of an expression, or null. */
    static @Nullable PrimaryContext primary(ExprContext expr) {
        SumContext sum = sum(expr);
        return sum == null ? null : primary(sum);
    }

    /** The one operand that is the whole of some arithmetic, or null. */
    static @Nullable PrimaryContext primary(SumContext sum) {
        return sum.getChildCount() > 1 || sum.operand(0).getChildCount() > 1
                ? null
                : sum.operand(0).primary();
    }

    /** The subquery that is the whole of some arithmetic, or null. */
    static @Nullable SubqueryContext subquery(SumContext sum) {
        return primary(sum) instanceof QueryPrimaryContext query ? query.subquery() : null;
    }
}
