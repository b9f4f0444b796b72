package jce.analysis.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.core.Step;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.Condition;
import jce.core.internal.value.Name;
import jce.importer.trace.JoinCard;
import org.jspecify.annotations.Nullable;

/** The left-deep plan tree of one join order. The table at place n has the node id 2n, and its join 2n + 1. */
final class JoinOrderTree {
    private final ReplayedBlock block;
    private final List<Name> order = new ArrayList<>();
    private final Map<Integer, Double> knownRows = new HashMap<>();
    private final Map<Integer, List<WorkedAdjustment>> setAside = new HashMap<>();
    private @Nullable PlanNode top;

    JoinOrderTree(ReplayedBlock block) {
        this.block = block;
    }

    /**
     * Joins the next table.
     *
     * @param rows what the join takes in place of the table's estimate, if anything
     */
    void add(PlanNode.Scan table, @Nullable Double rows, JoinCard.Kind kind) {
        PlanNode.Scan scan = new PlanNode.Scan(2 * order.size(), table.source(), table.partition(), table.filters());
        if (rows != null) {
            knownRows.put(scan.id(), rows);
        }
        order.add(scan.source().alias());
        top = top == null ? scan : join(top, scan, kind);
    }

    /** Makes the next join go on from this row count for the tables added so far. */
    void continueFrom(double rows) {
        knownRows.put(Objects.requireNonNull(top).id(), rows);
    }

    private PlanNode join(PlanNode outer, PlanNode.Scan inner, JoinCard.Kind kind) {
        int id = inner.id() + 1;
        List<PlannedBlock.JoinPredicate> predicates = block.planned().completedBy(order);
        if (kind.isSubquery()) {
            List<Condition> links = predicates.stream()
                    .map(predicate -> predicate.restriction().condition())
                    .toList();
            Condition exists = new Condition.Exists(ReplayedBlock.select(List.of(inner.source()), null));
            boolean anti = kind == JoinCard.Kind.ANTI;
            return new PlanNode.SemiJoin(id, anti, outer, inner, links, anti ? new Condition.Not(exists) : exists);
        }
        boolean outerJoin = kind == JoinCard.Kind.OUTER;
        List<Restriction> on = new ArrayList<>();
        List<Restriction> after = new ArrayList<>();
        predicates.forEach(
                predicate -> (outerJoin && predicate.afterOuterJoin() ? after : on).add(predicate.restriction()));
        setAside.put(
                id,
                predicates.stream()
                        .flatMap(predicate -> predicate.setAsideBy().stream())
                        .toList());
        return new PlanNode.Join(
                id, outerJoin ? PlanNode.JoinKind.LEFT : PlanNode.JoinKind.INNER, outer, inner, on, after);
    }

    /** Estimates the tree, and returns its joins in order. */
    List<WorkedStep> estimate() {
        return block.estimate(Objects.requireNonNull(top), knownRows).steps().stream()
                .filter(step -> step.kind() == Step.Kind.JOIN)
                .map(this::withRewrites)
                .toList();
    }

    private WorkedStep withRewrites(WorkedStep step) {
        List<WorkedAdjustment> all =
                new ArrayList<>(setAside.getOrDefault(step.node().id(), List.of()));
        all.addAll(step.adjustments());
        return new WorkedStep(
                step.operation(),
                step.node(),
                step.depth(),
                step.sources(),
                step.inputs(),
                step.conditions(),
                step.computed(),
                step.selectivity(),
                List.copyOf(all),
                step.arithmetic(),
                step.missingStats());
    }
}
