package jce.core.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.formula.Independence;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Query;
import jce.core.internal.relation.NodeTables;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.Scope;
import jce.facts.SetOperator;
import jce.facts.UnionAll;

/** A set operator. Oracle's estimate removes no duplicates, and assumes nothing of which rows the branches share. */
final class SetOperationEstimator {
    private final RuleConsultant consultant;

    SetOperationEstimator(Scope scope) {
        this.consultant = scope.consultant();
    }

    NodeEstimate estimate(PlanNode.SetOperation operation, List<RelationStats> inputs) {
        List<Double> branches = new ArrayList<>();
        List<RelationStats> blocks = new ArrayList<>();
        for (RelationStats input : inputs) {
            int number = branches.size() + 1;
            branches.add(ViewEstimator.handedOn(consultant, input.rows(), () -> "branch " + number));
            blocks.addAll(input.blocks());
        }
        Calculation rows = rows(operation.operator(), branches);
        Operation shown =
                switch (operation.operator()) {
                    case UNION_ALL -> Operation.UNION_ALL;
                    case UNION -> Operation.UNION;
                    case INTERSECT, INTERSECT_ALL -> Operation.INTERSECT;
                    case MINUS, MINUS_ALL -> Operation.MINUS;
                };
        return new NodeEstimate(
                shown, new RelationStats(rows.value(), NodeTables.NONE, List.copyOf(blocks)), 1, rows, List.of());
    }

    private Calculation rows(Query.Combination operator, List<Double> branches) {
        Calculation sum = Calculation.of(
                Math.min(Rounding.MOST_ROWS, branches.stream().reduce(0.0, Double::sum)),
                "{}",
                Independence.terms(branches, "{}", " + "));
        Calculation largest =
                Calculation.of(Collections.max(branches), "max({})", Independence.terms(branches, "{}", ", "));
        if (operator == Query.Combination.UNION_ALL) {
            return consultant.allows(
                            new UnionAll(branches.size(), operator::sql),
                            Calculation.stated(0, "adds its {} branches", branches.size()))
                    ? sum
                    : largest;
        }
        double rows = consultant
                .ask(new SetOperator(operator.sql(), operator::sql))
                .valueOr(largest.value(), (formula, soFar) -> switch (formula) {
                    case SUM_OF_BRANCHES -> sum;
                    case SMALLEST_BRANCH ->
                        Calculation.of(Collections.min(branches), "min({})", Independence.terms(branches, "{}", ", "));
                    case FIRST_BRANCH -> Calculation.stated(branches.get(0), "the first branch: {}", branches.get(0));
                    default -> throw Formulas.unknown(formula);
                });
        return Calculation.stated(rows, "{}", rows);
    }
}
