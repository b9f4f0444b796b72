package jce.core.internal.estimate;

import java.util.List;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.formula.Independence;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.plan.Restriction;
import jce.core.internal.plan.SubqueryConjunct;
import jce.core.internal.query.Condition;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.Scope;
import jce.facts.Subquery;
import org.jspecify.annotations.Nullable;

/** A semi join keeps the share of its left input that all its links match, and an anti join the rest. */
final class SemiJoinEstimator {
    private final Scope scope;
    private final RuleConsultant consultant;

    SemiJoinEstimator(Scope scope) {
        this.scope = scope;
        this.consultant = scope.consultant();
    }

    NodeEstimate estimate(PlanNode.SemiJoin join, RelationStats left, RelationStats right) {
        Subquery fact = SubqueryConjunct.asJoin(join.written());
        return estimate(
                fact,
                new SubqueryLinks(scope, join.anti(), join.links(), PlanNodes.sourceIds(join.right()), left, right),
                List.of(join.written()));
    }

    /** An outer join that keeps only its unmatched rows. */
    NodeEstimate estimate(PlanNode.Join join, RelationStats left, RelationStats right) {
        List<Condition> links = Restriction.counted(join.on());
        Subquery fact = new Subquery(true, true, () -> Sql.of(NormalForm.and(links)));
        return estimate(
                fact, new SubqueryLinks(scope, true, links, right.tables().ids(), left, right), List.of());
    }

    private NodeEstimate estimate(Subquery fact, SubqueryLinks links, List<Condition> shown) {
        double share = consultant.selectivity(fact, (formula, soFar) -> switch (formula) {
            case SEMI_JOIN, ANTI_JOIN -> kept(links);
            case INNER_JOIN_CAP -> links.isEmpty() ? null : cappedByInnerJoin(links, soFar);
            case KEEP_ONE_PERCENT -> Decisions.atLeast(soFar, 0.01);
            default -> throw Formulas.unknown(formula);
        });
        Calculation rows = Calculation.of(links.outerRows() * share, "{} * {}", links.outerRows(), share);
        return new NodeEstimate(
                links.isAnti() ? Operation.ANTI_JOIN : Operation.SEMI_JOIN,
                links.outerStats(rows.value()),
                share,
                rows,
                shown);
    }

    private static Calculation kept(SubqueryLinks links) {
        if (links.isEmpty()) {
            return Calculation.stated(1, "nothing ties it to the outer query: 1");
        }
        List<Double> shares = links.matchedShares();
        double matched = Independence.all(shares).value();
        Calculation terms = Independence.terms(shares, "{}", " * ");
        if (links.isAnti()) {
            return Calculation.of(1 - matched, "unmatched: 1 - {}", terms);
        }
        return shares.size() == 1
                ? Calculation.stated(matched, "matched: {}", matched)
                : Calculation.of(matched, "matched: {}", terms);
    }

    private @Nullable Calculation cappedByInnerJoin(SubqueryLinks links, double soFar) {
        StepLog log = new StepLog();
        Calculation perRow = consultant.on(log, links::innerJoinRowsPerOuterRow);
        if (perRow.value() >= soFar || Rounding.same(perRow.value(), soFar)) {
            return null;
        }
        consultant.log().include(log);
        return Calculation.stated(perRow.value(), "an inner join would give each outer row {}", perRow);
    }
}
