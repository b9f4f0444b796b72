package jce.analysis.advice;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jce.analysis.advice.Advice.Cause;
import jce.analysis.advice.Advice.Suspect;
import jce.analysis.truth.Errors;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.stats.SchemaStats;

/** Picks the steps to look into, when there are true rows but no data to try fixes on. */
final class SuspectSteps {
    private SuspectSteps() {}

    /** The steps that are wrong by their own fault, worst first. If small errors add up to a wrong total, the largest. */
    static List<Suspect> of(Errors errors, SchemaStats statistics) {
        List<Integer> ranked = errors.actuals().keySet().stream()
                .sorted(Comparator.<Integer>comparingDouble(step -> Errors.size(errors.own(step)))
                        .reversed())
                .toList();
        long wrong = ranked.stream()
                .filter(step -> Errors.size(errors.own(step)) >= Errors.THRESHOLD)
                .count();
        return ranked.stream()
                .limit(Math.max(wrong, errors.top() >= Errors.THRESHOLD ? 1 : 0))
                .map(step -> new Suspect(
                        errors.estimate().steps().get(step), errors.own(step), causes(errors, step, statistics)))
                .toList();
    }

    /** The error may also come from any input that was not counted. */
    private static List<Cause> causes(Errors errors, int index, SchemaStats statistics) {
        Set<Cause> causes = new LinkedHashSet<>();
        Deque<Integer> pending = new ArrayDeque<>(List.of(index));
        while (!pending.isEmpty()) {
            WorkedStep step = errors.estimate().steps().get(pending.pop());
            causes.addAll(LikelyCauses.about(step, statistics, errors.estimate().release()));
            if (step.operation() == WorkedStep.Operation.MERGED_VIEW) {
                PlanNodes.visitBlock(
                        step.node().inputs().get(0),
                        node -> errors.estimate()
                                .stepOf(node)
                                .ifPresent(inner -> causes.addAll(LikelyCauses.about(
                                        inner, statistics, errors.estimate().release()))));
            }
            for (int place = step.inputs().size() - 1; place >= 0; place--) {
                int input = step.inputs().get(place);
                if (!errors.actuals().containsKey(input)) {
                    pending.push(input);
                }
            }
        }
        return List.copyOf(causes);
    }
}
