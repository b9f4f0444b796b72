package jce.core.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.planner.QueryPlan;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.Source;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.Scope;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/** Estimates each node of a plan once, after its inputs, by the estimator for its kind. */
final class PlanWalk {
    private final Scope scope;
    private final RuleConsultant consultant;
    private final QueryPlan plan;
    private final KnownRows knownRows;
    private final StepList steps = new StepList();
    private final IdMap<Done> done = new IdMap<>();

    /** True within a merged view's own tree, whose joins are no steps. */
    private boolean aside;

    /** @param step the node's own, or for a node that is no step the one below it */
    private record Done(RelationStats stats, StepList.Entry step) {}

    PlanWalk(Scope scope, QueryPlan plan, KnownRows knownRows) {
        this.scope = scope;
        this.consultant = scope.consultant();
        this.plan = plan;
        this.knownRows = knownRows;
    }

    /** Estimates the plan, whose sources the scope must know, and a scan of each of these indexes for the first use of its table. */
    List<WorkedStep> steps(List<Name> indexes) {
        for (PlanNode other : plan.others()) {
            estimate(other, 0);
        }
        Done top = estimate(plan.root(), 0);
        consultant.showUsersRefusals(steps::logs, top.step.log());
        List<PlanNode> nodes = indexes.isEmpty() ? List.of() : PlanNodes.all(plan.roots());
        int id = 0;
        for (Name index : indexes) {
            PlanNode.Scan scan = IndexScanEstimator.firstScan(scope, nodes, index);
            if (scan != null) {
                PlanNode node = new PlanNode.IndexScan(--id, scan, index);
                steps.addAside(step(
                        node, Objects.requireNonNull(done.get(scan.id())).step.depth(), List.of()));
            }
        }
        return steps.steps();
    }

    private Done estimate(PlanNode node, int depth) {
        Done known = done.get(node.id());
        if (known == null) {
            known = node instanceof PlanNode.Project block ? block(block, depth) : afterInputs(node, depth);
            done.put(node.id(), known);
        }
        return known;
    }

    /** The steps of a block are the insides of its views, its other subqueries, its tables, and then its joins. */
    private Done block(PlanNode.Project block, int depth) {
        List<PlanNode.Access> tables = PlanNodes.joined(block.input());
        for (PlanNode.Access table : tables) {
            if (table instanceof PlanNode.View view) {
                estimate(view.input(), depth + 1);
            }
        }
        block.subqueries().forEach(subquery -> estimate(subquery, depth + 1));
        tables.forEach(table -> estimate(table, depth));
        Done top = estimate(block.input(), depth);
        for (PlanNode.MergedView view : block.mergedViews()) {
            aside = true;
            Done alone = estimate(view.input(), depth);
            aside = false;
            steps.addAside(step(view, depth, List.of(alone)));
        }
        return new Done(top.stats.asBlock(), top.step);
    }

    private Done afterInputs(PlanNode node, int depth) {
        List<Done> inputs = inputsOf(node, depth);
        if (node instanceof PlanNode.Aggregate aggregate && aggregate.isTotal()) {
            return new Done(inputs.get(0).stats.withRows(1), inputs.get(0).step);
        }
        StepList.Entry step = step(node, depth, inputs);
        RelationStats estimated = step.estimate().stats();
        double known = knownRows.handedOn(node.id(), estimated.rows());
        RelationStats stats =
                known == estimated.rows() ? estimated : step.estimate().statsWith(known);
        if (node instanceof PlanNode.Access) {
            scope.scanned(stats);
        }
        if (node instanceof PlanNode.View view && view.hidden()) {
            return new Done(stats, inputs.get(0).step);
        }
        if (!aside) {
            steps.add(step);
        }
        return new Done(stats, step);
    }

    private List<Done> inputsOf(PlanNode node, int depth) {
        if (node instanceof PlanNode.Scan) {
            return List.of();
        } else if (node instanceof PlanNode.Join join) {
            return List.of(estimate(join.left(), depth), estimate(join.right(), depth));
        }
        List<Done> inputs = new ArrayList<>(2);
        for (PlanNode input : node.inputs()) {
            boolean nested = node instanceof PlanNode.View view
                    ? !view.hidden()
                    : node instanceof PlanNode.SetOperation || (node instanceof PlanNode.SemiJoin && !inputs.isEmpty());
            inputs.add(estimate(input, nested ? depth + 1 : depth));
        }
        return inputs;
    }

    private StepList.Entry step(PlanNode node, int depth, List<Done> inputs) {
        StepLog log = new StepLog();
        StepLog rewrites = plan.rewrites().get(node.id());
        if (rewrites != null) {
            log.include(rewrites);
        }
        NodeEstimate estimate = consultant.on(
                log,
                () -> RowHints.apply(scope, plan.rowHints().getOrDefault(node.id(), List.of()), byKind(node, inputs)));
        if (estimate.stats().rows() >= Rounding.MOST_ROWS) {
            consultant.warn("the estimate is held at " + Numbers.plain(Rounding.MOST_ROWS)
                    + ", far beyond any that Oracle prints");
        }
        StepList.Entry[] inputSteps = new StepList.Entry[inputs.size()];
        for (int i = 0; i < inputSteps.length; i++) {
            inputSteps[i] = inputs.get(i).step;
        }
        return new StepList.Entry(
                node,
                depth,
                sources(node, inputSteps),
                estimate.operation().isAside() ? List.of() : List.of(inputSteps),
                estimate,
                log);
    }

    /** A node's own source, or else those of its inputs. A line of a real plan has those of its last input. */
    private static List<Source> sources(PlanNode node, StepList.Entry[] inputs) {
        Source own = ownSource(node);
        if (own != null) {
            return List.of(own);
        } else if (inputs.length == 1 || (inputs.length > 1 && node instanceof PlanNode.Line)) {
            return inputs[inputs.length - 1].sources();
        }
        int count = 0;
        for (StepList.Entry input : inputs) {
            count += input.sources().size();
        }
        Source[] sources = new Source[count];
        int next = 0;
        for (StepList.Entry input : inputs) {
            for (int i = 0; i < input.sources().size(); i++) {
                sources[next++] = input.sources().get(i);
            }
        }
        return List.of(sources);
    }

    private static @Nullable Source ownSource(PlanNode node) {
        if (node instanceof PlanNode.Access access) {
            return access.source();
        } else if (node instanceof PlanNode.IndexScan index) {
            return index.scan().source();
        }
        return node instanceof PlanNode.MergedView view ? view.source() : null;
    }

    private NodeEstimate byKind(PlanNode node, List<Done> inputs) {
        if (node instanceof PlanNode.Scan scan) {
            return new ScanEstimator(scope).estimate(scan);
        } else if (node instanceof PlanNode.View view) {
            return new ViewEstimator(scope).estimate(view, inputs.get(0).stats);
        } else if (node instanceof PlanNode.Join join) {
            return join.kind() == PlanNode.JoinKind.INNER
                    ? new JoinEstimator(scope).estimate(join, inputs.get(0).stats, inputs.get(1).stats)
                    : new OuterJoinEstimator(scope).estimate(join, inputs.get(0).stats, inputs.get(1).stats);
        } else if (node instanceof PlanNode.SemiJoin join) {
            return new SemiJoinEstimator(scope).estimate(join, inputs.get(0).stats, inputs.get(1).stats);
        } else if (node instanceof PlanNode.Aggregate aggregate) {
            return new AggregateEstimator(scope).estimate(aggregate, inputs.get(0).stats);
        } else if (node instanceof PlanNode.SetOperation operation) {
            return new SetOperationEstimator(scope).estimate(operation, stats(inputs));
        } else if (node instanceof PlanNode.Limit limit) {
            return new LimitEstimator(scope).estimate(limit, inputs.get(0).stats);
        } else if (node instanceof PlanNode.IndexScan index) {
            return new IndexScanEstimator(scope).estimate(index);
        } else if (node instanceof PlanNode.MergedView view) {
            return ViewEstimator.merged(view, inputs.get(0).stats);
        } else if (node instanceof PlanNode.Line line) {
            return new LineEstimator(scope).estimate(line, stats(inputs));
        }
        throw new IllegalArgumentException(
                "there is no estimator for a " + node.getClass().getSimpleName());
    }

    private static List<RelationStats> stats(List<Done> inputs) {
        return inputs.stream().map(Done::stats).toList();
    }
}
