package jce.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jce.core.Release;
import jce.core.internal.compare.Comparer;
import jce.dsl.internal.Task;

/**
 * Which estimates of two scripts are compared with each other.
 *
 * @param pairs each the first script's estimate and then the second's
 */
record Pairing(List<List<Task>> pairs, List<Task> unpaired) {
    /** Pairs estimates of the same name, and then the rest in order. Two different names never pair. */
    static Pairing of(List<Task> first, List<Task> second) {
        List<Task> left = new ArrayList<>(first);
        List<Task> right = new ArrayList<>(second);
        List<List<Task>> pairs = new ArrayList<>();
        for (boolean byName : List.of(true, false)) {
            for (Task task : List.copyOf(left)) {
                String name = task.name();
                right.stream()
                        .filter(other -> byName
                                ? name != null && name.equalsIgnoreCase(other.name())
                                : name == null || other.name() == null)
                        .findFirst()
                        .ifPresent(other -> {
                            pairs.add(List.of(task, other));
                            left.remove(task);
                            right.remove(other);
                        });
            }
        }
        pairs.sort(Comparator.comparingInt(pair -> first.indexOf(pair.get(0))));
        left.addAll(right);
        return new Pairing(pairs, left);
    }

    /** Groups the estimates of one script that differ in nothing but their release. */
    static Collection<List<Task>> repeats(List<Task> tasks) {
        Map<List<Object>, List<Task>> groups = new LinkedHashMap<>();
        for (Task task : tasks) {
            List<Object> key = List.of(task.query(), Comparer.onRelease(task.environment(), Release.DEFAULT));
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(task);
        }
        return groups.values();
    }
}
