package jce.core.internal.query;

import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Expr.ColumnRef;
import org.jspecify.annotations.Nullable;

/** {@code column = column}. */
public record ColumnEquality(ColumnRef left, ColumnRef right) {
    /** The condition as such an equality, or null if it is something else. */
    public static @Nullable ColumnEquality of(Condition condition) {
        return condition instanceof Comparison test
                        && test.operator() == Operator.EQ
                        && test.left() instanceof ColumnRef left
                        && test.right() instanceof ColumnRef right
                ? new ColumnEquality(left.unmarked(), right.unmarked())
                : null;
    }

    public Condition condition() {
        return new Condition.Comparison(left, Operator.EQ, right);
    }

    /** The same with its sides changed. */
    public ColumnEquality mirrored() {
        return new ColumnEquality(/* left= */ right, /* right= */ left);
    }

    /** Whether its columns belong to different aliases. */
    public boolean isJoin() {
        return left.source() != right.source();
    }

    @Override
    public String toString() {
        return left + " = " + right;
    }
}
