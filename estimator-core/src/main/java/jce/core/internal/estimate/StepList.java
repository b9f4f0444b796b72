package jce.core.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.Source;

/** The steps of one estimate, in the order in which they are shown. */
final class StepList {
    private final List<Entry> entries = new ArrayList<>();

    /** @param inputs the steps that feed it, whose places are known only when the list is complete */
    record Entry(
            PlanNode node, int depth, List<Source> sources, List<Entry> inputs, NodeEstimate estimate, StepLog log) {}

    void add(Entry entry) {
        entries.add(entry);
    }

    /** Adds a step that feeds no other before the last, which is the top step of its block. */
    void addAside(Entry entry) {
        entries.add(entries.size() - 1, entry);
    }

    List<StepLog> logs() {
        return entries.stream().map(Entry::log).toList();
    }

    List<WorkedStep> steps() {
        IdMap<Integer> places = new IdMap<>();
        List<WorkedStep> steps = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            Integer[] inputs = new Integer[entry.inputs.size()];
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = Objects.requireNonNull(
                        places.get(entry.inputs.get(i).node.id()));
            }
            places.put(entry.node.id(), steps.size());
            NodeEstimate estimate = entry.estimate;
            steps.add(new WorkedStep(
                    estimate.operation(),
                    entry.node,
                    entry.depth,
                    entry.sources,
                    List.of(inputs),
                    estimate.conditions(),
                    estimate.arithmetic().value(),
                    estimate.selectivity(),
                    entry.log.adjustments(),
                    estimate.arithmetic(),
                    entry.log.missing()));
        }
        return Collections.unmodifiableList(steps);
    }
}
