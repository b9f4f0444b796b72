package jce.analysis.truth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;

/**
 * Splits the count of a join into partial counts. Each joins a few inputs, and gives the number of rows for each
 * combination of the columns that later conditions need. So the engine never has more than a few tables to put in order,
 * and with equalities and no cycle, no partial count has more rows than one of its tables.
 */
final class PartialCounts {
    /** The engine's search for a join order grows exponentially with this. */
    static final int MOST_INPUTS = 6;

    /** Some of a join's members, under the conditions that name only them. */
    sealed interface Part {}

    /** One member under its filters. */
    record Single(Selection selection) implements Part {}

    /**
     * Some parts, and the conditions that join them.
     *
     * @param lookUp whether the first input is joined to each of the others by equal columns alone, so that each of its
     *     rows meets at most one group of each
     */
    record Joined(List<Part> inputs, List<Condition> on, boolean lookUp) implements Part {
        /** Whether the first input is better left ungrouped: its rows are at most one table's, and the join adds none. */
        boolean keepsRowsOfFirst() {
            return lookUp && (!(inputs.get(0) instanceof Joined first) || first.keepsRowsOfFirst());
        }
    }

    /** A condition that no part has yet, with the places of the parts that it names. */
    private record Link(Condition condition, Set<Integer> places) {}

    private final Map<Integer, Part> parts = new TreeMap<>();
    private final List<Link> links = new ArrayList<>();

    private PartialCounts(Selection selection) {
        Map<Integer, Integer> placeOfSource = selection.placeOfSource();
        Map<Integer, List<Condition>> filters = new HashMap<>();
        for (Condition condition : selection.where()) {
            Set<Integer> places = new TreeSet<>(Selection.placesNamedBy(condition, placeOfSource));
            if (places.size() == 1) {
                filters.computeIfAbsent(places.iterator().next(), unused -> new ArrayList<>())
                        .add(condition);
            } else {
                links.add(new Link(condition, places));
            }
        }
        for (Selection.Member member : selection.members()) {
            List<Condition> own = filters.getOrDefault(parts.size(), List.of());
            parts.put(parts.size(), new Single(new Selection(List.of(member), own)));
        }
    }

    /** The whole of a join, made of its parts. */
    static Part of(Selection selection) {
        PartialCounts counts = new PartialCounts(selection);
        boolean merged = true;
        while (merged) {
            merged = counts.mergeLeaves() || counts.mergePairs();
        }
        List<Part> rest = List.copyOf(counts.parts.values());
        return rest.size() == 1 && counts.links.isEmpty()
                ? rest.get(0)
                : new Joined(rest, counts.links.stream().map(Link::condition).toList(), false);
    }

    /** Merges the parts that are joined to only one other into it. */
    private boolean mergeLeaves() {
        Map<Integer, List<Integer>> leavesOf = new TreeMap<>();
        neighbours().forEach((place, others) -> {
            if (others.size() == 1) {
                leavesOf.computeIfAbsent(others.iterator().next(), unused -> new ArrayList<>())
                        .add(place);
            }
        });
        int before = parts.size();
        leavesOf.forEach((host, leaves) -> {
            // Two parts that are joined only to each other are both hosts, and the first takes in the second.
            if (parts.containsKey(host)) {
                merge(host, leaves.subList(0, Math.min(leaves.size(), MOST_INPUTS - 1)), true);
            }
        });
        return parts.size() < before;
    }

    /** Shortens cycles that are too long for the engine, by merging joined pairs: those with fewest neighbours first. */
    private boolean mergePairs() {
        Map<Integer, Set<Integer>> neighbours = neighbours();
        List<List<Integer>> pairs = links.stream()
                .filter(link -> link.places.size() == 2)
                .map(link -> List.copyOf(link.places))
                .sorted(Comparator.comparingInt(pair -> pair.stream()
                        .mapToInt(place ->
                                neighbours.getOrDefault(place, Set.of()).size())
                        .sum()))
                .toList();
        Set<Integer> merged = new HashSet<>();
        for (List<Integer> pair : pairs) {
            if (parts.size() > MOST_INPUTS && pair.stream().noneMatch(merged::contains)) {
                merge(pair.get(0), pair.subList(1, 2), false);
                merged.addAll(pair);
            }
        }
        return !merged.isEmpty();
    }

    private Map<Integer, Set<Integer>> neighbours() {
        Map<Integer, Set<Integer>> neighbours = new LinkedHashMap<>();
        parts.keySet().forEach(place -> neighbours.put(place, new HashSet<>()));
        for (Link link : links) {
            for (int place : link.places) {
                neighbours.computeIfAbsent(place, unused -> new HashSet<>()).addAll(link.places);
            }
        }
        neighbours.forEach((place, others) -> others.remove(place));
        return neighbours;
    }

    /** The merged part takes the place of the host. */
    private void merge(int host, List<Integer> others, boolean leaves) {
        List<Part> inputs = new ArrayList<>();
        inputs.add(parts.get(host));
        others.forEach(other -> inputs.add(parts.remove(other)));
        List<Condition> on = new ArrayList<>();
        for (Link link : links) {
            if (link.places.removeAll(others)) {
                link.places.add(host);
                if (link.places.size() == 1) {
                    on.add(link.condition);
                }
            }
        }
        links.removeIf(link -> link.places.size() == 1);
        parts.put(
                host,
                new Joined(
                        inputs, on, leaves && on.stream().allMatch(condition -> ColumnEquality.of(condition) != null)));
    }
}
