package jce.core.internal.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
import jce.core.internal.query.Expr.Literal;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Expr.Rownum;
import jce.core.internal.query.Expr.Scalar;

/** Finds things inside expressions, conditions and queries. */
public final class Trees {
    private Trees() {}

    /** Visits an expression and all within it, but not the inside of a subquery. */
    public static void visit(Expr expr, Consumer<Expr> visitor) {
        holds(expr, visiting(visitor));
    }

    /** Visits every expression of a condition. An EXISTS, IN, ANY or ALL subquery is seen as a {@link Scalar}. */
    public static void visit(Condition condition, Consumer<Expr> visitor) {
        holds(condition, visiting(visitor));
    }

    private static Predicate<Expr> visiting(Consumer<Expr> visitor) {
        return part -> {
            visitor.accept(part);
            return false;
        };
    }

    /** Whether an expression, or any within it outside its subqueries, passes a test. */
    public static boolean holds(Expr expr, Predicate<Expr> test) {
        if (test.test(expr)) {
            return true;
        } else if (expr instanceof Arithmetic sum) {
            return holds(sum.left(), test) || holds(sum.right(), test);
        } else if (expr instanceof Call call) {
            return anyHolds(call.arguments(), test);
        } else if (expr instanceof Opaque opaque) {
            return anyHolds(opaque.parts(), test);
        } else if (expr instanceof Expr.Cast cast) {
            return holds(cast.value(), test);
        } else if (expr instanceof Expr.Test inner) {
            return holds(inner.condition(), test);
        }
        return expr instanceof Expr.Analytic analytic && holds(analytic.text(), test);
    }

    /** Whether any expression of a condition, outside its subqueries, passes a test. */
    public static boolean holds(Condition condition, Predicate<Expr> test) {
        // By far the commonest kind, so it is spared the lists.
        if (condition instanceof Comparison comparison) {
            return holds(comparison.left(), test) || holds(comparison.right(), test);
        }
        for (Condition part : parts(condition)) {
            if (holds(part, test)) {
                return true;
            }
        }
        return anyHolds(operands(condition), test);
    }

    private static boolean anyHolds(List<Expr> exprs, Predicate<Expr> test) {
        for (Expr expr : exprs) {
            if (holds(expr, test)) {
                return true;
            }
        }
        return false;
    }

    /** Whether an expression is the same for every row. A scalar subquery counts, as a value that is never known. */
    public static boolean isConstant(Expr expr) {
        return expr instanceof Literal || !(expr instanceof ColumnRef || holds(expr, Trees::variesByRow));
    }

    private static boolean variesByRow(Expr part) {
        return part instanceof ColumnRef || isRowNumber(part) || (part instanceof Call call && call.aggregate());
    }

    /** Whether an expression is ROWNUM or an analytic function, whose value depends on the other rows. */
    public static boolean isRowNumber(Expr expr) {
        return expr instanceof Rownum || expr instanceof Expr.Analytic;
    }

    /** How many expressions an expression is made of, with those of its subqueries. */
    public static int size(Expr expr) {
        int[] count = {0};
        Substitution.everywhere(part -> {
                    count[0]++;
                    return null;
                })
                .in(expr);
        return count[0];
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

    /** The parts of a condition as it was written that must all hold: those of its ANDs, however they are bracketed. */
    public static List<Condition> conjuncts(Condition condition) {
        return condition instanceof And and
                ? and.parts().stream().flatMap(part -> conjuncts(part).stream()).toList()
                : List.of(condition);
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
        return condition instanceof Other other ? List.of(other.test()) : List.of();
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

    /** Visits every expression of a block, but not the inside of its views and subqueries. */
    public static void visit(Query.Select block, Consumer<Expr> visitor) {
        conditions(block).forEach(condition -> visit(condition, visitor));
        Condition having = block.having();
        if (having != null) {
            visit(having, visitor);
        }
        block.items().forEach(item -> visit(item.value(), visitor));
        block.groupBy().keys().forEach(key -> visit(key, visitor));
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
            collectSources(scalar.query(), found);
        }
    }

    private static void collectSources(Query query, Set<Integer> found) {
        for (Query.Select block : blocks(query)) {
            visit(block, part -> collectSources(part, found));
            for (Source source : block.from().sources()) {
                if (source.relation() instanceof Source.View view) {
                    collectSources(view.query(), found);
                }
            }
        }
    }

    /** The blocks of a query: itself, or the branches of its set operators. */
    public static List<Query.Select> blocks(Query query) {
        if (query instanceof Query.SetOperation operation) {
            return operation.branches().stream()
                    .flatMap(branch -> blocks(branch).stream())
                    .toList();
        } else if (query instanceof Query.Limited limited) {
            return blocks(limited.query());
        }
        return query instanceof Query.Dml dml ? blocks(dml.query()) : List.of((Query.Select) query);
    }

    /** The same query with each of its blocks replaced. */
    public static Query mapBlocks(Query query, UnaryOperator<Query.Select> change) {
        if (query instanceof Query.SetOperation operation) {
            return new Query.SetOperation(
                    operation.operator(),
                    operation.branches().stream()
                            .map(branch -> mapBlocks(branch, change))
                            .toList());
        } else if (query instanceof Query.Limited limited) {
            return new Query.Limited(mapBlocks(limited.query(), change), limited.fetch());
        }
        return query instanceof Query.Dml dml
                ? new Query.Dml(dml.verb(), mapBlocks(dml.query(), change))
                : change.apply((Query.Select) query);
    }

    /** The FROM entries of a query's blocks. */
    public static List<Source> sources(Query query) {
        return blocks(query).stream()
                .flatMap(block -> block.from().sources().stream())
                .toList();
    }

    /** A block's ON conditions, then its WHERE. */
    public static List<Condition> conditions(Query.Select block) {
        List<Condition> conditions = block.from().conditions();
        if (block.where() != null) {
            conditions.add(block.where());
        }
        return conditions;
    }

    /** Whether a block uses ROWNUM or an analytic function, so that a filter inside it differs from one outside. */
    public static boolean numbersRows(Query.Select block) {
        boolean[] found = {false};
        visit(block, part -> found[0] |= isRowNumber(part));
        return found[0];
    }

    /** Whether an expression holds an aggregate function. */
    public static boolean aggregates(Expr expr) {
        return holds(expr, part -> part instanceof Call call && call.aggregate());
    }

    /** Whether a block gives one row whatever it reads: it aggregates without a GROUP BY. */
    public static boolean isPlainAggregate(Query query) {
        if (!(query instanceof Query.Select block) || !block.groupBy().isEmpty()) {
            return false;
        }
        for (Query.Item item : block.items()) {
            if (aggregates(item.value())) {
                return true;
            }
        }
        return block.having() != null;
    }

    /** The sources whose columns have a {@code (+)} in a condition. */
    public static Set<Integer> markedSources(Condition condition) {
        Set<Integer> marked = new HashSet<>();
        visit(condition, part -> {
            if (isMarked(part)) {
                marked.add(((ColumnRef) part).source());
            }
        });
        return marked;
    }

    /** Whether an expression is a column with a {@code (+)}. */
    public static boolean isMarked(Expr expr) {
        return expr instanceof ColumnRef column && column.outerMark();
    }
}
