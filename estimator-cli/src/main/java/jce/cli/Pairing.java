package jce.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jce.analysis.compare.Comparer;
import jce.core.Release;
import jce.dsl.internal.script.EstimateResult;
import jce.dsl.internal.script.LeftOut;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.script.Task;
import org.jspecify.annotations.Nullable;

/**
 * Which estimates of two scripts are compared with each other. An estimate with an error keeps its place, so that
 * those after it still find their partners.
 *
 * @param groups each the first script's estimate and then the second's; of one script, the repeats of one query
 * @param unpaired those that the other script lacks
 * @param leftOut those without error whose partner has one, or may be hidden by one
 */
record Pairing(List<List<Outcome>> groups, List<Outcome> unpaired, List<LeftOut> leftOut) {

    /** Pairs estimates of the same name, and then the rest in order. Two different names never pair. */
    static Pairing of(ScriptResult first, ScriptResult second) {
        List<EstimateResult> free = new ArrayList<>(second.results());
        Map<Integer, EstimateResult> partners = new HashMap<>();
        // Order means nothing in a script of which some part could not be read.
        boolean inOrder = first.complete() && second.complete();
        for (boolean byName : inOrder ? List.of(true, false) : List.of(true)) {
            for (int index = 0; index < first.results().size(); index++) {
                int partner = partners.containsKey(index)
                        ? -1
                        : partner(first.results().get(index), free, byName);
                if (partner >= 0) {
                    partners.put(index, free.remove(partner));
                }
            }
        }
        Pairing pairing = new Pairing(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int index = 0; index < first.results().size(); index++) {
            pairing.add(first.results().get(index), partners.get(index), inOrder);
        }
        free.forEach(result -> pairing.add(result, null, inOrder));
        return pairing;
    }

    private void add(EstimateResult one, @Nullable EstimateResult partner, boolean inOrder) {
        if (one instanceof Outcome before && partner instanceof Outcome after) {
            groups.add(List.of(before, after));
        } else if ((one instanceof Outcome ? one : partner) instanceof Outcome alone) {
            if (partner != null) {
                leftOut.add(LeftOut.of(alone.task(), "its partner in the other script is left out"));
            } else if (inOrder) {
                unpaired.add(alone);
            } else {
                leftOut.add(
                        LeftOut.of(alone.task(), "its partner cannot be told, as part of a script could not be read"));
            }
        }
    }

    /** The place of the first estimate that goes with this one, or -1. */
    private static int partner(EstimateResult result, List<EstimateResult> free, boolean byName) {
        String name = result.statement().name();
        if (name == null) {
            return byName || free.isEmpty() ? -1 : 0;
        }
        for (int index = 0; index < free.size(); index++) {
            String other = free.get(index).statement().name();
            if (byName ? name.equalsIgnoreCase(other) : other == null) {
                return index;
            }
        }
        return -1;
    }

    /** Groups the estimates of one script that differ in nothing but their release. */
    static Pairing ofRepeats(ScriptResult script) {
        Map<List<Object>, List<Outcome>> groups = new LinkedHashMap<>();
        for (Outcome outcome : script.outcomes()) {
            Task task = outcome.task();
            List<Object> key = List.of(
                    task.query(), task.statistics().tables(), Comparer.onRelease(task.environment(), Release.DEFAULT));
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(outcome);
        }
        return new Pairing(List.copyOf(groups.values()), List.of(), List.of());
    }
}
