package jce.core.internal.plan;

import java.util.List;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Exists;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Condition.Quantified;
import jce.core.internal.query.Contents;
import jce.core.internal.query.Query;
import jce.core.internal.query.Sql;
import jce.facts.Subquery;
import org.jspecify.annotations.Nullable;

/** Reads a conjunct with EXISTS, IN, ANY or ALL in it. */
public final class SubqueryConjunct {
    private SubqueryConjunct() {}

    /** The subquery of a condition that is one EXISTS or ANY, negated or not; otherwise null. */
    public static @Nullable Query queryOf(Condition condition) {
        Condition positive = condition instanceof Not not ? not.condition() : condition;
        return positive instanceof Exists exists
                ? exists.query()
                : positive instanceof Quantified test ? test.query() : null;
    }

    /** The conjunct as rules see it where it was written. */
    public static Subquery asWritten(Condition condition, boolean inOuterJoin) {
        return fact(condition, queryOf(condition) == null, inOuterJoin);
    }

    /** The conjunct of a semi or anti join, whose subquery is not known if the join comes from a real plan. */
    public static Subquery asJoin(Condition condition) {
        return fact(condition, false, false);
    }

    private static Subquery fact(Condition condition, boolean nested, boolean inOuterJoin) {
        Query query = queryOf(condition);
        List<String> hints = query == null ? List.of() : Contents.hints(query);
        return new Subquery(
                condition instanceof Not,
                !nested && !inOuterJoin && !hints.contains("no_unnest"),
                () -> Sql.of(condition),
                nested,
                inOuterJoin,
                hints,
                query == null ? List.of() : Contents.clauses(query));
    }
}
