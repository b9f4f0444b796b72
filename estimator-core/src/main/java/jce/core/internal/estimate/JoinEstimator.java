package jce.core.internal.estimate;

import java.util.List;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.Scope;
import jce.core.internal.relation.StepState;
import jce.core.internal.selectivity.JoinSelectivity;

/** An inner join: the product of its inputs' rows and of its predicates' selectivities. */
final class JoinEstimator {
    private final Scope scope;

    JoinEstimator(Scope scope) {
        this.scope = scope;
    }

    NodeEstimate estimate(PlanNode.Join join, RelationStats left, RelationStats right) {
        StepState state = new StepState(scope, left, right);
        Selectivity selectivity = new JoinSelectivity(state).of(Restriction.counted(join.on()), right.tables()::has);
        Calculation rows = selectivity.appliedTo(left.rows(), right.rows());
        return new NodeEstimate(Operation.JOIN, state.build(rows.value()), selectivity.value(), rows, List.of());
    }
}
