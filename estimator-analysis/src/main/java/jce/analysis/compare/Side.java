package jce.analysis.compare;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.RuleSet;
import jce.core.Step;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Source;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.dsl.internal.script.Task;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/** One side of a comparison: an estimate statement in one environment, with its steps ready to be paired. */
public final class Side {
    private final Task task;
    private final Environment environment;
    private final SourceNames names;
    private final Set<Name> sharedViews;
    private final WorkedEstimate estimate;
    private final Map<StepKey, WorkedStep> steps = new LinkedHashMap<>();
    private final Map<Integer, StepKey> keysByNode = new HashMap<>();

    /** @param sharedViews the views that the other side has too */
    Side(Task task, Environment environment, Set<Name> sharedViews, RuleSet rules) {
        this(task, environment, sharedViews, Estimator.estimate(task.query(), task.statistics(), environment, rules));
    }

    /** A side whose estimate has been made already. */
    Side(Task task, Environment environment, Set<Name> sharedViews, WorkedEstimate estimate) {
        this.task = task;
        this.environment = environment;
        this.names = new SourceNames(task.query());
        this.sharedViews = sharedViews;
        this.estimate = estimate;
        Map<Integer, Set<Integer>> merged = new HashMap<>();
        for (WorkedStep step : estimate.steps()) {
            if (step.node() instanceof PlanNode.MergedView view && sharedViews.contains(names.of(view.source()))) {
                merged.put(
                        view.source().id(),
                        PlanNodes.joined(view).stream()
                                .map(table -> table.source().id())
                                .collect(Collectors.toSet()));
            }
        }
        Map<StepKey, Integer> seen = new HashMap<>();
        for (WorkedStep step : estimate.steps()) {
            Set<Name> tables = tables(step, merged);
            StepKey key = StepKey.of(step, tables, seen.merge(StepKey.of(step, tables, 0), 1, Integer::sum));
            steps.put(key, step);
            keysByNode.put(step.node().id(), key);
        }
    }

    /**
     * A step above a merged view goes by the view's name. So it keeps its partner if the other side does not merge the
     * view, or gives it other tables.
     *
     * @param merged the tables of each merged view, by source id
     */
    private Set<Name> tables(WorkedStep step, Map<Integer, Set<Integer>> merged) {
        Set<Integer> ids = step.sources().stream().map(Source::id).collect(Collectors.toSet());
        return step.sources().stream()
                .map(source -> names.viewsAround(source).stream()
                        .filter(view -> {
                            Set<Integer> inside = merged.get(view.id());
                            return inside != null
                                    && inside.contains(source.id())
                                    && ids.containsAll(inside)
                                    && (step.kind() == Step.Kind.GROUP || !isInside(step, view));
                        })
                        .findFirst()
                        .orElse(source))
                .map(names::of)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Whether all of a step's tables were written inside a view. */
    boolean isInside(WorkedStep step, Source view) {
        return step.sources().stream()
                .allMatch(source -> names.viewsAround(source).stream().anyMatch(around -> around.id() == view.id()));
    }

    public WorkedEstimate estimate() {
        return estimate;
    }

    /** The release and parameters. */
    public Optimizer optimizer() {
        return environment.optimizer();
    }

    Task task() {
        return task;
    }

    Environment environment() {
        return environment;
    }

    SourceNames names() {
        return names;
    }

    /** The same query estimated again by another optimizer. */
    Side under(Optimizer other, RuleSet rules) {
        return new Side(task, environment.withOptimizer(other), sharedViews, rules);
    }

    /** The steps in order, under the keys that pair them with those of another side. */
    Map<StepKey, WorkedStep> steps() {
        return steps;
    }

    StepKey keyOf(WorkedStep step) {
        return Objects.requireNonNull(keysByNode.get(step.node().id()));
    }

    boolean isStep(PlanNode node) {
        return keysByNode.containsKey(node.id());
    }

    /** The steps whose rows a step is computed from. For a merged view, those are the nearest ones inside it. */
    List<WorkedStep> inputsOf(WorkedStep step) {
        return step.node().inputs().stream().flatMap(this::nearestSteps).toList();
    }

    private Stream<WorkedStep> nearestSteps(PlanNode node) {
        return isStep(node)
                ? Stream.of(Objects.requireNonNull(steps.get(keysByNode.get(node.id()))))
                : node.inputs().stream().flatMap(this::nearestSteps);
    }

    /** The statistics that a scan reads: its table's or its one partition's. Null for a collection. */
    @Nullable
    TableStats statisticsOf(PlanNode.Scan scan) {
        TableStats table = task.statistics().tableOf(scan.source());
        Partitioning partitioning = table == null ? null : table.partitioning();
        Partitioning.Partition partition =
                partitioning == null || scan.partition() == null ? null : partitioning.find(scan.partition());
        return table == null || partition == null ? table : table.of(partition);
    }
}
