package jce.core.internal.selectivity;

import jce.core.internal.constants.Constants;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Sql;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A constant that a column is compared with.
 *
 * @param value its value in the column's type, or null if that is unknown
 */
record Operand(Expr expr, @Nullable Value value) {
    /** Equal for two operands that count as one. */
    Object identity() {
        return Constants.identity(expr, value);
    }

    /** The value as rules see it. */
    String plain() {
        return value == null ? "" : value.plain();
    }

    @Override
    public String toString() {
        return Sql.of(expr);
    }
}
