package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.List;
import jce.core.internal.consult.StepLog;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Hint;
import jce.core.internal.query.IdMap;

/**
 * A plan tree, with what the planner has to tell the estimator about its nodes.
 *
 * @param others nodes to estimate before the root, such as the lines of a real plan that feed no other
 * @param rewrites by node id, the rules that made the node or its predicates
 * @param rowHints by node id, the hints on its rows in the order written
 */
public record QueryPlan(
        PlanNode root, List<PlanNode> others, IdMap<StepLog> rewrites, IdMap<List<Hint.Rows>> rowHints) {
    /** A tree that was not planned from a query, such as that of a trace or of a real plan. */
    public static QueryPlan of(PlanNode root) {
        return new QueryPlan(root, List.of(), new IdMap<>(), new IdMap<>());
    }

    /** Its other trees, and then the main one. */
    public List<PlanNode> roots() {
        List<PlanNode> roots = new ArrayList<>(others);
        roots.add(root);
        return roots;
    }
}
