package jce.core.internal.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
import jce.core.internal.query.Expr.Call;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Expr.Scalar;

/** Finds things inside expressions, conditions and queries. */
public final class Trees {
    private Trees() {}

    /** Visits an expression and all within it, but not the inside of a subquery. */
    public static void visit(Expr expr, Consumer<Expr> visitor) {
        visitor.accept(expr);
        List<Expr> parts = List.of();
        if (expr instanceof Arithmetic sum) {
            parts = List.of(sum.left(), sum.right());
        } else if (expr instanceof Call call) {
            parts = call.arguments();
        } else if (expr instanceof Opaque opaque) {
            parts = opaque.parts();
        }
        for (Expr part : parts) {
            visit(part, visitor);
        }
    }

    /** Visits every expression of a condition. An EXISTS, IN, ANY or ALL subquery is seen as a {@link Scalar}. */
    public static void visit(Condition condition, Consumer<Expr> visitor) {
        for (Condition part : parts(condition)) {
            visit(part, visitor);
        }
        for (Expr operand : operands(condition)) {
            visit(operand, visitor);
        }
    }

    /** The conditions directly inside an AND, OR, NOT or LNNVL. */
    public static List<Condition> parts(Condition condition) {
        if (condition instanceof And and) {
            return and.parts();
        } else if (condition instanceof Or or) {
            return or.parts();
        } else if (condition instanceof Not not) {
            return List.of(not.condition());
        }
        return condition instanceof Condition.Lnnvl lnnvl ? List.of(lnnvl.condition()) : List.of();
    }

    /** The expressions directly inside a condition. A subquery is seen as a {@link Scalar}. */
    public static List<Expr> operands(Condition condition) {
        if (condition instanceof Comparison test) {
            return List.of(test.left(), test.right());
        } else if (condition instanceof Between between) {
            return List.of(between.value(), between.low(), between.high());
        } else if (condition instanceof InList in) {
            return Stream.concat(Stream.of(in.value()), in.list().stream()).toList();
        } else if (condition instanceof Condition.Like like) {
            return List.of(like.value(), like.pattern());
        } else if (condition instanceof Condition.IsNull test) {
            return List.of(test.value());
        } else if (condition instanceof Exists exists) {
            return List.of(new Scalar(exists.query()));
        } else if (condition instanceof Quantified test) {
            return Stream.concat(test.left().stream(), Stream.of(new Scalar(test.query())))
                    .toList();
        }
        return condition instanceof Other other ? other.parts() : List.of();
    }

    /** The different columns that an expression mentions outside its subqueries, in order and without marks. */
    public static Set<ColumnRef> columns(Expr expr) {
        Set<ColumnRef> found = new LinkedHashSet<>();
        visit(expr, part -> collect(part, found));
        return found;
    }

    /** The different columns that a condition mentions outside its subqueries, in order and without marks. */
    public static Set<ColumnRef> columns(Condition condition) {
        Set<ColumnRef> found = new LinkedHashSet<>();
        visit(condition, part -> collect(part, found));
        return found;
    }

    private static void collect(Expr expr, Set<ColumnRef> found) {
        if (expr instanceof ColumnRef column) {
            found.add(column.unmarked());
        }
    }

    /** The subqueries directly inside a condition. */
    public static List<Query> subqueries(Condition condition) {
        List<Query> found = new ArrayList<>();
        visit(condition, part -> {
            if (part instanceof Scalar scalar) {
                found.add(scalar.query());
            }
        });
        return found;
    }

    /** The subqueries directly inside a block's conditions and select list, in that order. */
    public static List<Query> subqueries(Query.Select block) {
        List<Query> found = new ArrayList<>();
        visit(block, part -> {
            if (part instanceof Scalar scalar) {
                found.add(scalar.query());
            }
        });
        return found;
    }

    private static void visit(Query.Select block, Consumer<Expr> visitor) {
        conditions(block).forEach(condition -> visit(condition, visitor));
        Condition having = block.having();
        if (having != null) {
            visit(having, visitor);
        }
        block.items().forEach(item -> visit(item.value(), visitor));
    }

    /** The sources whose columns a condition mentions, inside its subqueries too. */
    public static Set<Integer> sourcesReferredTo(Condition condition) {
        Set<Integer> found = new HashSet<>();
        visit(condition, part -> collectSources(part, found));
        return found;
    }

    private static void collectSources(Expr expr, Set<Integer> found) {
        if (expr instanceof ColumnRef column) {
            found.add(column.source());
        } else if (expr instanceof Scalar scalar) {
            blocks(scalar.query()).forEach(block -> visit(block, part -> collectSources(part, found)));
        }
    }

    /** The blocks of a query: itself, or the branches of its UNION ALL. */
    public static List<Query.Select> blocks(Query query) {
        return query instanceof Query.UnionAll union
                ? union.branches().stream()
                        .flatMap(branch -> blocks(branch).stream())
                        .toList()
                : List.of((Query.Select) query);
    }

    /** The FROM entries of a query's blocks. */
    public static List<Source> sources(Query query) {
        return blocks(query).stream().flatMap(block -> block.from().stream()).toList();
    }

    /** A block's ON conditions, then its WHERE. */
    public static List<Condition> conditions(Query.Select block) {
        return Stream.concat(block.from().stream().map(Source::on), Stream.of(block.where()))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether an expression holds an aggregate function. */
    public static boolean aggregates(Expr expr) {
        boolean[] found = {false};
        visit(expr, part -> found[0] |= part instanceof Call call && call.aggregate());
        return found[0];
    }

    /** Whether a block gives one row whatever it reads: it aggregates without a GROUP BY. */
    public static boolean isPlainAggregate(Query query) {
        return query instanceof Query.Select block
                && block.groupBy().isEmpty()
                && (block.having() != null || block.items().stream().anyMatch(item -> aggregates(item.value())));
    }
}
