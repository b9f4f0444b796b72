package jce.analysis.truth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.internal.constants.Folding;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.Condition;
import jce.core.internal.query.From;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Substitution;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.Name;
import jce.dsl.internal.script.Task;
import jce.facts.CheckedBound;
import jce.facts.OuterJoin;
import jce.facts.OuterJoinAsAnti;

/** Counts the steps of one estimate. A step has the rows of its plan node, but for the predicates that the optimizer adds. */
final class StepCounts {
    private final Data data;
    private final Folding folding;
    private final SchemaStats statistics;
    private final Map<Integer, WorkedStep> byNode = new HashMap<>();
    private final boolean lostOuterJoins;

    /** By node id, the row limit in a view or subquery that can stop the node before its last row. */
    private final Map<Integer, PlanNode.Limit> stoppedBy = new HashMap<>();

    private final Map<Integer, Boolean> removesRows = new HashMap<>();

    StepCounts(Data data, Folding folding, Task task, WorkedEstimate estimate) {
        this.data = data;
        this.folding = folding;
        this.statistics = task.statistics();
        estimate.steps().forEach(step -> byNode.put(step.node().id(), step));
        for (WorkedStep step : estimate.steps()) {
            if (step.node() instanceof PlanNode.Limit limit && step.depth() > 0) {
                noteStopped(limit.input(), limit);
            }
        }
        this.lostOuterJoins = hasOuterJoin(task.query())
                && estimate.steps().stream()
                        .flatMap(step -> step.adjustments().stream())
                        .noneMatch(adjustment ->
                                adjustment.fact() instanceof OuterJoin || adjustment.fact() instanceof OuterJoinAsAnti);
    }

    /** A grouping reads all of its input, whatever stops the grouping itself. */
    private void noteStopped(PlanNode node, PlanNode.Limit limit) {
        if (stoppedBy.putIfAbsent(node.id(), limit) == null && !(node instanceof PlanNode.Aggregate)) {
            node.inputs().forEach(input -> noteStopped(input, limit));
        }
    }

    private boolean removesRows(PlanNode.Limit limit) {
        return removesRows.computeIfAbsent(
                limit.id(), unused -> counter().cutOff(limit, () -> counter().rows(limit.input())) != null);
    }

    /** Counts the query's own predicates. */
    Counter counter() {
        return new Counter(data, folding, statistics, this::predicates);
    }

    double rows(WorkedStep step) {
        if (lostOuterJoins) {
            throw new Uncountable("no rule keeps the query's outer joins, so its steps have other rows than the query");
        } else if (step.node() instanceof PlanNode.IndexScan index) {
            return entries(index, step.conditions());
        }
        PlanNode.Limit limit = stoppedBy.get(step.node().id());
        if (limit != null && removesRows(limit)) {
            throw new Uncountable(RowLimits.text(limit) + " may stop it before its last row");
        }
        Set<Integer> joined = PlanNodes.sourceIds(step.node());

        return new Counter(
                        data,
                        folding,
                        statistics,
                        access -> Stream.concat(predicates(access).stream(), notNulls(access, joined).stream())
                                .toList())
                .rows(step.node());
    }

    /** A bound that follows from a check constraint is left out, as a row with a null passes the check and not the bound. */
    private List<Condition> predicates(PlanNode.Access access) {
        WorkedStep step = byNode.get(access.id());
        List<String> fromChecks = step == null
                ? List.of()
                : step.adjustments().stream()
                        .filter(adjustment -> adjustment.fact() instanceof CheckedBound)
                        .map(WorkedAdjustment::subject)
                        .toList();
        return Selection.conditions(access.filters().predicates()).stream()
                .filter(condition -> fromChecks.isEmpty() || !fromChecks.contains(Sql.of(condition)))
                .toList();
    }

    /** The IS NOT NULL that the estimate has on a join column. Once that join is made, it removes no further rows. */
    private List<Condition> notNulls(PlanNode.Access access, Set<Integer> joined) {
        WorkedStep step = byNode.get(access.id());
        return access.filters().joinColumns().stream()
                .filter(column -> !joined.contains(column.equality().left().source())
                        || !joined.contains(column.equality().right().source()))
                .<Condition>map(column -> new Condition.Not(new Condition.IsNull(column.column())))
                .filter(notNull -> step != null && step.conditions().contains(notNull))
                .toList();
    }

    /** The index entries within some bounds. A row whose keys are all null has no entry. */
    private double entries(PlanNode.IndexScan node, List<Condition> bounds) {
        Source source = node.scan().source();
        TableStats table = Objects.requireNonNull(statistics.tableOf(source));
        Counter counter = counter();
        List<Condition> conditions = new ArrayList<>(bounds);
        Name partition = node.scan().partition();
        conditions.addAll(
                partition == null
                        ? counter.partitionClause(source)
                        : PartitionBounds.of(source, Objects.requireNonNull(table.partitioning()), partition));
        if (bounds.isEmpty()) {
            conditions.add(NormalForm.or(Objects.requireNonNull(table.index(node.index())).columns().stream()
                    .<Condition>map(key -> {
                        VirtualColumn virtual = table.virtualColumns().get(key);
                        return new Condition.Not(new Condition.IsNull(
                                virtual == null
                                        ? source.column(key)
                                        : Substitution.onto(source).in(virtual.definition())));
                    })
                    .toList()));
        }
        return counter.rows(List.of(source), conditions);
    }

    private static boolean hasOuterJoin(Query query) {
        return Trees.blocks(query).stream()
                .anyMatch(block -> hasOuterJoin(block.from())
                        || Trees.conditions(block).stream()
                                .flatMap(condition -> Trees.conjuncts(condition).stream())
                                .anyMatch(part -> !Trees.markedSources(part).isEmpty()
                                        && Trees.sourcesReferredTo(part).size() > 1));
    }

    private static boolean hasOuterJoin(From from) {
        return from.entries().stream()
                .anyMatch(entry -> entry.join() != From.JoinType.INNER
                        || (entry.nested() != null && hasOuterJoin(entry.nested()))
                        || (entry.source() != null
                                && entry.source().relation() instanceof Source.View view
                                && hasOuterJoin(view.query())));
    }
}
