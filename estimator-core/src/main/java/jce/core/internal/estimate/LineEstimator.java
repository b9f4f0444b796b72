package jce.core.internal.estimate;

import java.util.List;
import java.util.Objects;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.plan.LineKind;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.NodeTables;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.Scope;
import jce.core.internal.relation.StepState;
import jce.core.internal.selectivity.ConditionSelectivity;
import jce.core.internal.selectivity.JoinNdvs;
import jce.core.internal.selectivity.JoinSelectivity;
import jce.facts.PlanLineKind;
import org.jspecify.annotations.Nullable;

/** The lines of a real plan that are no step of a query, such as the probe of a nested loop. */
final class LineEstimator {
    /** The rows that an EXISTS reads to find its first, for a rule that says yes and gives no count. */
    private static final double FIRST_ROWS = 2;

    private final Scope scope;
    private final RuleConsultant consultant;

    LineEstimator(Scope scope) {
        this.scope = scope;
        this.consultant = scope.consultant();
    }

    NodeEstimate estimate(PlanNode.Line line, List<RelationStats> inputs) {
        RelationStats last =
                inputs.isEmpty() ? new RelationStats(1, NodeTables.NONE, List.of()) : inputs.get(inputs.size() - 1);
        Double rows = line.kind() == LineKind.UNMODELLED ? null : byRule(line, line.kind(), inputs, last);
        if (rows == null && line.kind() == LineKind.LOOP_AFTER_ONE_ROW) {
            rows = byRule(line, LineKind.LOOP_INNER_SIDE, inputs, last);
        }
        double count = rows == null ? last.rows() : rows;
        return NodeEstimate.reducing(Operation.PLAN_LINE, last, Calculation.stated(count, "{}", count));
    }

    /** The rows by the formula of a kind, or null if the rules do not want it. */
    private @Nullable Double byRule(PlanNode.Line line, LineKind kind, List<RelationStats> inputs, RelationStats last) {
        Decisions decisions = consultant.ask(new PlanLineKind(
                kind.label(),
                last.rows(),
                () -> line.conditions().isEmpty() ? line.subject() : Sql.of(NormalForm.and(line.conditions()))));
        return decisions.countOrDefault(
                () -> formula(kind, line.conditions(), inputs.isEmpty() ? last : inputs.get(0), last));
    }

    private Calculation formula(LineKind kind, List<Condition> conditions, RelationStats first, RelationStats last) {
        double rows = last.rows();
        return switch (kind) {
            case UNMODELLED, SAME_ROWS -> Calculation.stated(rows, "the rows of its input: {}", rows);
            case INDEX_ENTRIES -> Calculation.stated(rows, "the table's rows under this line's predicates: {}", rows);
            case TABLE_ABOVE_INDEX ->
                Calculation.stated(rows, "the table's rows under its own and its index's predicates: {}", rows);
            case VIEW_FILTER -> Calculation.stated(rows, "a filter on a VIEW line changes nothing: {}", rows);
            case TEMPORARY_TABLE -> Calculation.stated(rows, "the rows that were loaded: {}", rows);
            case CONCATENATION -> Calculation.stated(rows, "adds its branches, as UNION ALL does: {}", rows);
            case UNIQUE_SCAN, MIN_MAX_SCAN, SORT_AGGREGATE, PUSHED_PREDICATE_VIEW ->
                Calculation.stated(1, "always 1 row");
            case LOOP_AFTER_ONE_ROW ->
                Calculation.stated(rows, "after a one-row table, the rows without the join: {}", rows);
            case LOOP_INNER_SIDE ->
                perProbe(
                        new JoinSelectivity(new StepState(scope, first, last)).of(conditions, last.tables()::has),
                        rows);
            case LOOP_SEMI_INNER_SIDE -> {
                List<Double> matched = new SubqueryLinks(
                                scope, false, conditions, last.tables().ids(), first, last)
                        .matchedShares();
                yield Selectivity.all(matched.stream().map(Selectivity::of).toList())
                        .appliedTo(rows);
            }
            case DOUBLED_LOOP ->
                Calculation.of(
                        Math.min(Rounding.MOST_ROWS, Rounding.printed(first.rows()) * Rounding.printed(rows)),
                        "{} outer rows * {} index entries",
                        Rounding.printed(first.rows()),
                        Rounding.printed(rows));
            case UNIQUE_OUTER_SIDE -> distinctRows(conditions, last);
            case FILTER_SUBQUERY_LINE ->
                Selectivity.all(conditions.stream()
                                .map(condition -> subquery(condition, last))
                                .toList())
                        .appliedTo(rows);

            case FILTER_LINE ->
                new ConditionSelectivity(new StepState(scope, last))
                        .of(conditions)
                        .appliedTo(rows);
            case EXISTS_FIRST_ROWS -> Calculation.of(Math.min(rows, FIRST_ROWS), "min({}, {})", rows, FIRST_ROWS);
        };
    }

    private static Calculation perProbe(Selectivity join, double rows) {
        Calculation probed = join.appliedTo(rows);
        return Calculation.stated(probed.value(), "for each outer row: {}", probed);
    }

    private Calculation distinctRows(List<Condition> equalities, RelationStats input) {
        StepState state = new StepState(scope, input);
        double values = equalities.isEmpty() ? input.rows() : 1;
        for (Condition condition : equalities) {
            ColumnEquality equality = Objects.requireNonNull(ColumnEquality.of(condition));
            values = Math.min(Rounding.MOST_ROWS, values * JoinNdvs.of(state, scope.column(equality.left())));
        }
        return Calculation.of(Math.min(input.rows(), values), "min({} rows, {} values)", input.rows(), values);
    }

    private Selectivity subquery(Condition condition, RelationStats input) {
        Condition positive = condition instanceof Not not ? not.condition() : condition;

        double share = new ConditionSelectivity(new StepState(scope, input)).of(positive);
        return Selectivity.of(condition instanceof Not ? 1 - share : share);
    }
}
