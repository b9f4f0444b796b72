package jce.core.internal.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.query.Condition.And;
import jce.core.internal.query.Condition.Between;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.Exists;
import jce.core.internal.query.Condition.InList;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Condition.Or;
import jce.core.internal.query.Condition.Quantified;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * Gives each condition one shape. In normal form:
 *
 * <ul>
 *   <li>NOT stands only before LIKE, IS NULL, EXISTS, ANY and conditions that jce does not know; ALL is NOT ANY;
 *   <li>BETWEEN is two comparisons, and a comparison with a constant has the constant on the right;
 *   <li>ANDs and ORs are flat and hold nothing twice;
 *   <li>an IN list is a plain column against two or more constants, and takes in the OR's other equalities on it.
 * </ul>
 */
public final class NormalForm {
    private NormalForm() {}

    /** The parts that must all hold, each in normal form. */
    public static List<Condition> conjuncts(Condition condition) {
        return conjunctsOf(normal(condition, false));
    }

    /** The parts of an AND in normal form, or else the condition itself. */
    public static List<Condition> conjunctsOf(Condition normal) {
        return normal instanceof And and ? and.parts() : List.of(normal);
    }

    private static Condition normal(Condition condition, boolean negated) {
        if (condition instanceof Not not) {
            return normal(not.condition(), !negated);
        } else if (condition instanceof And || condition instanceof Or) {
            List<Condition> parts = new ArrayList<>();
            for (Condition part : Trees.parts(condition)) {
                parts.add(normal(part, negated));
            }
            return condition instanceof And != negated ? and(parts) : or(parts);
        } else if (condition instanceof Comparison test) {
            Operator operator = negated ? test.operator().negated() : test.operator();
            return Trees.isConstant(test.left()) && !Trees.isConstant(test.right())
                    ? new Comparison(test.right(), operator.mirrored(), test.left())
                    : negated ? new Comparison(test.left(), operator, test.right()) : test;
        } else if (condition instanceof Between between) {
            return normal(
                    new And(List.of(
                            new Comparison(between.value(), Operator.GE, between.low()),
                            new Comparison(between.value(), Operator.LE, between.high()))),
                    negated);
        } else if (condition instanceof InList in) {
            return normal(
                    new Or(in.list().stream()
                            .<Condition>map(item -> new Comparison(in.value(), Operator.EQ, item))
                            .toList()),
                    negated);
        } else if (condition instanceof Quantified test && test.all()) {
            return normal(new Quantified(test.left(), test.operator().negated(), false, test.query()), !negated);
        } else if (condition instanceof Condition.Lnnvl lnnvl) {
            Condition inner = normal(lnnvl.condition(), false);
            return negated ? inner : new Condition.Lnnvl(inner);
        }
        return negated ? new Not(condition) : condition;
    }

    /** The AND of conditions that are in normal form. */
    public static Condition and(List<Condition> parts) {
        Map<Object, Condition> flat = new LinkedHashMap<>();
        for (Condition part : parts) {
            for (Condition conjunct : conjunctsOf(part)) {
                flat.putIfAbsent(identity(conjunct), conjunct);
            }
        }
        List<Condition> conjuncts = List.copyOf(flat.values());
        return conjuncts.size() == 1 ? conjuncts.get(0) : new And(conjuncts);
    }

    /** The OR of conditions that are in normal form. */
    public static Condition or(List<Condition> parts) {
        Map<Object, Condition> flat = new LinkedHashMap<>();
        Map<ColumnRef, Set<Expr>> lists = new HashMap<>();
        for (Condition part : parts) {
            for (Condition branch : part instanceof Or or ? or.parts() : List.of(part)) {
                ColumnRef column = filteredColumn(branch);
                List<Expr> values = equalTo(branch);
                if (column == null || values.isEmpty()) {
                    flat.putIfAbsent(identity(branch), branch);
                } else {
                    lists.computeIfAbsent(column, unused -> new LinkedHashSet<>())
                            .addAll(values);
                    flat.putIfAbsent(column, branch);
                }
            }
        }
        lists.forEach((column, values) -> {
            if (values.size() > 1) {
                flat.put(column, new InList(column, List.copyOf(values)));
            }
        });
        List<Condition> branches = List.copyOf(flat.values());
        return branches.size() == 1 ? branches.get(0) : new Or(branches);
    }

    private static List<Expr> equalTo(Condition branch) {
        if (branch instanceof Comparison test && test.operator() == Operator.EQ) {
            return List.of(test.right());
        }
        return branch instanceof InList in ? in.list() : List.of();
    }

    /** Whether a condition has a subquery of any kind in it, a scalar one included. */
    public static boolean holdsAnySubquery(Condition condition) {
        return Trees.holds(condition, Scalar.class::isInstance);
    }

    /** The plain column that a condition compares with constants or a pattern, or requires not to be null; else null. */
    public static @Nullable ColumnRef filteredColumn(Condition normal) {
        Condition positive = normal instanceof Not not ? not.condition() : normal;
        Expr subject = null;
        if (positive instanceof Comparison test && Trees.isConstant(test.right())) {
            subject = test.left();
        } else if (positive instanceof InList in) {
            subject = in.value();
        } else if (positive instanceof Condition.Like like && Trees.isConstant(like.pattern())) {
            subject = like.value();
        } else if (positive instanceof Condition.IsNull test && normal instanceof Not) {
            subject = test.value();
        }
        return subject instanceof ColumnRef column ? column : null;
    }

    /** Whether a condition is an EXISTS or ANY, negated or not, or has one among its branches. */
    public static boolean holdsSubquery(Condition normal) {
        if (normal instanceof Comparison) {
            return false;
        }
        for (Condition part : Trees.parts(normal)) {
            if (holdsSubquery(part)) {
                return true;
            }
        }
        return normal instanceof Exists || normal instanceof Quantified;
    }

    /** Equal for two conditions that say the same in another order or with other {@code (+)} marks. */
    public static Object identity(Condition normal) {
        if (normal instanceof Comparison test) {
            return new EitherWay(unmarked(test.left()), test.operator(), unmarked(test.right()));
        } else if (normal instanceof InList in) {
            return List.of(unmarked(in.value()), new HashSet<>(in.list()));
        } else if (normal instanceof And || normal instanceof Or) {
            return List.of(
                    normal.getClass(),
                    Trees.parts(normal).stream().map(NormalForm::identity).collect(Collectors.toSet()));
        }
        return normal instanceof Not not && not.condition() instanceof Condition.IsNull test
                ? new Not(new Condition.IsNull(unmarked(test.value())))
                : normal;
    }

    /** A comparison that equals its mirror image. */
    private record EitherWay(Expr left, Operator operator, Expr right) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof EitherWay that
                    && (is(that.left, that.operator, that.right)
                            || is(that.right, that.operator.mirrored(), that.left));
        }

        private boolean is(Expr first, Operator sign, Expr second) {
            return operator == sign && left.equals(first) && right.equals(second);
        }

        @Override
        public int hashCode() {
            return left.hashCode() + right.hashCode();
        }
    }

    private static Expr unmarked(Expr expr) {
        return expr instanceof ColumnRef column ? column.unmarked() : expr;
    }
}
