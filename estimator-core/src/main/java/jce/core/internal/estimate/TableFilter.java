package jce.core.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.plan.Filters;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.ResolvedTable;
import jce.core.internal.relation.Scope;
import jce.core.internal.relation.StepState;
import jce.core.internal.selectivity.ConditionSelectivity;
import jce.core.internal.value.Name;
import jce.facts.Column;
import jce.facts.ImpliedFilter;
import jce.facts.NullableJoinColumn;

/** Applies to a table, or to a view that has been estimated, all that bears on its own rows. */
final class TableFilter {
    private final Scope scope;
    private final RuleConsultant consultant;
    private final ResolvedTable table;
    private final StepState state;

    TableFilter(Scope scope, ResolvedTable table) {
        this.scope = scope;
        this.consultant = scope.consultant();
        this.table = table;
        this.state = new StepState(scope, table);
    }

    /**
     * @param predicates those of the filters that get their selectivity from the table's statistics
     * @param further a factor that does not come from them
     */
    NodeEstimate apply(Operation operation, Filters filters, List<Condition> predicates, Selectivity further) {
        List<Condition> conditions = new ArrayList<>(predicates);
        for (Filters.JoinColumn column : filters.joinColumns()) {
            addNotNull(column, conditions);
        }
        Selectivity selectivity =
                new ConditionSelectivity(state).filter(table, conditions).and(further);
        for (Filters.SubqueryFilter subquery : filters.subqueries()) {
            conditions.add(subquery.condition());
            selectivity = selectivity.and(Selectivity.of(subquery(subquery)));
        }
        filters.impliedByOr().forEach(this::lowerNdvs);
        Calculation rows = selectivity.appliedTo(table.rows());
        return new NodeEstimate(
                operation,
                state.buildScan(table, rows.value()),
                selectivity.value(),
                rows,
                conditions.isEmpty() ? List.of() : List.copyOf(conditions));
    }

    /** Filters out the nulls of a join column, if the rules want that done before the join. */
    private void addNotNull(Filters.JoinColumn joined, List<Condition> conditions) {
        Column column = scope.fact(joined.column());
        if (column.nulls() > 0) {
            Condition notNull = new Not(new Condition.IsNull(joined.column()));
            Calculation effect = Calculation.stated(
                    0, "added for {}, as {}% of the rows are null", joined.equality(), 100 * column.nullShare());
            if (!conditions.contains(notNull)
                    && consultant.allows(
                            new NullableJoinColumn(column, joined.preserved(), () -> Sql.of(notNull)), effect)) {
                conditions.add(notNull);
            }
        }
    }

    private double subquery(Filters.SubqueryFilter filter) {
        Condition condition = filter.condition();
        Decisions decisions = consultant.ask(filter.fact());
        Formulas formulas = (formula, soFar) -> switch (formula) {
            case SEMI_JOIN, ANTI_JOIN, INNER_JOIN_CAP, KEEP_ONE_PERCENT -> null;
            default -> throw Formulas.unknown(formula);
        };
        return decisions.selectivityOr(
                decisions.decideBefore(null, formulas) ? 1 : new ConditionSelectivity(state).guess(condition),
                formulas);
    }

    private void lowerNdvs(Condition implied) {
        StepLog reason = new StepLog();
        double share = consultant.on(reason, () -> new ConditionSelectivity(state).of(implied));
        Name alias = table.source().alias();
        Calculation effect = Calculation.stated(
                share, "implied by the OR: the NDVs of {} are drawn from {} of its rows", alias, share);
        if (consultant.allows(new ImpliedFilter(alias.key(), () -> Sql.of(implied)), effect, reason)) {
            state.scaleNdvs(table, share, reason);
        }
    }
}
