package jce.analysis.truth;

import java.util.Set;
import java.util.function.Function;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Expr;
import org.jspecify.annotations.Nullable;

/** How to refer to the columns, and computed grouping keys, that are in scope at some place in a statement. */
@FunctionalInterface
interface Columns {
    Columns NONE = expr -> null;

    /** The SQL for an expression, or null if it is none of these. A derived table selects only what was asked of it. */
    @Nullable
    Fragment find(Expr expr);

    /** The columns of some sources. */
    static Columns of(Set<Integer> sources, Function<Expr.ColumnRef, Fragment> reference) {
        return expr -> expr instanceof Expr.ColumnRef column && sources.contains(column.source())
                ? reference.apply(column.unmarked())
                : null;
    }

    /** These, and behind them the others. */
    default Columns or(Columns others) {
        return expr -> {
            Fragment found = find(expr);
            return found == null ? others.find(expr) : found;
        };
    }
}
