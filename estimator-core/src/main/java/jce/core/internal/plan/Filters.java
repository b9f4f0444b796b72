package jce.core.internal.plan;

import java.util.List;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.facts.Subquery;

/**
 * What bears on the estimate of one table or view.
 *
 * @param predicates those on it alone, derived ones included
 * @param subqueries those that are no joins and refer to it first; before 10g each lowers its rows
 * @param joinColumns its columns in join equalities, which may get an IS NOT NULL
 * @param impliedByOr for each OR over several tables, what all its branches require of this one
 */
public record Filters(
        List<Restriction> predicates,
        List<SubqueryFilter> subqueries,
        List<JoinColumn> joinColumns,
        List<Condition> impliedByOr) {
    /** No filter. */
    public static final Filters NONE = of(List.of());

    /** Just these predicates, each in normal form. */
    public static Filters of(List<Condition> conditions) {
        return new Filters(Restriction.of(conditions), List.of(), List.of(), List.of());
    }

    /** A predicate with EXISTS, IN, ANY or ALL in it that stays a filter. */
    public record SubqueryFilter(Condition condition, Subquery fact) {}

    /**
     * One side of a join equality.
     *
     * @param preserved whether the join is an outer join that preserves the column's table
     */
    public record JoinColumn(ColumnRef column, ColumnEquality equality, boolean preserved) {}
}
