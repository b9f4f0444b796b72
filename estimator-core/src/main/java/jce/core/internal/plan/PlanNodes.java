package jce.core.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import jce.core.internal.query.IdSet;

/** Finds things in a plan tree. */
public final class PlanNodes {
    private PlanNodes() {}

    /** A node and all below it, each once and before its inputs, with the subqueries of each block. */
    public static List<PlanNode> all(PlanNode root) {
        return all(List.of(root));
    }

    /** The same for several trees, which may share nodes. */
    public static List<PlanNode> all(List<PlanNode> roots) {
        List<PlanNode> found = new ArrayList<>();
        Set<Integer> seen = new IdSet();
        Deque<PlanNode> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            PlanNode node = waiting.pop();
            if (!seen.add(node.id())) {
                continue;
            }
            found.add(node);
            if (node instanceof PlanNode.Project block) {
                block.subqueries().forEach(waiting::push);
            }
            List<PlanNode> inputs = node.inputs();
            for (int i = inputs.size() - 1; i >= 0; i--) {
                waiting.push(inputs.get(i));
            }
        }
        return found;
    }

    /** The tables and views that a node joins, in join order. It enters neither views nor subqueries. */
    public static List<PlanNode.Access> joined(PlanNode node) {
        List<PlanNode.Access> found = new ArrayList<>();
        visitBlock(node, each -> {
            if (each instanceof PlanNode.Access access) {
                found.add(access);
            }
        });
        return found;
    }

    /** Visits the nodes of one query block, each after its inputs. */
    public static void visitBlock(PlanNode node, Consumer<PlanNode> visitor) {
        if (node instanceof PlanNode.SemiJoin join) {
            visitBlock(join.left(), visitor);
        } else if (node instanceof PlanNode.Join join) {
            visitBlock(join.left(), visitor);
            visitBlock(join.right(), visitor);
        } else if (!(node instanceof PlanNode.Access || node instanceof PlanNode.SetOperation)) {
            for (PlanNode input : node.inputs()) {
                visitBlock(input, visitor);
            }
        }
        visitor.accept(node);
    }

    /** The query blocks that give a view or subquery its rows: one, or one for each branch of its set operators. */
    public static List<PlanNode.Project> blocks(PlanNode query) {
        return query instanceof PlanNode.Project block
                ? List.of(block)
                : query.inputs().stream()
                        .flatMap(input -> blocks(input).stream())
                        .toList();
    }

    /** The ids of every source below a node, inside its views and subqueries too. */
    public static Set<Integer> sourceIds(PlanNode node) {
        Set<Integer> ids = new HashSet<>();
        for (PlanNode each : all(node)) {
            if (each instanceof PlanNode.Access access) {
                ids.add(access.source().id());
            }
        }
        return ids;
    }
}
