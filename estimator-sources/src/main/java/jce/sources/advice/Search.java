package jce.sources.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses one set of changes for some estimates, under which none of them is worse. It descends greedily, and drops
 * what no longer pays, both from the statistics as they are and from a histogram on everything.
 */
final class Search {
    /** What each change must earn, in the logarithm of the q-error: about 2%. */
    private static final double PRICE = 0.02;

    /** The q-error below which getting nearer earns nothing. */
    private static final double NEAR = 1.05;

    /** The weight of the steps' own errors beside the query's. */
    private static final double STEPS = 0.1;

    /** What it costs to make an estimate worse: more than any gain, but finite so that a descent can leave it. */
    private static final double HARM = 1e6;

    private static final int MOST_PASSES = 5;

    /** Finding the change that is missed least tries them all, so more than this are first thinned in one sweep. */
    private static final int MOST_TO_WEIGH = 40;

    private final List<Trial> trials;
    private final Statistics statistics;
    private final Set<List<Change>> moves = new LinkedHashSet<>();

    Search(List<Trial> trials, Statistics statistics) {
        this.trials = trials;
        this.statistics = statistics;
        trials.forEach(trial -> moves.addAll(Candidates.of(trial.usage(), statistics)));
    }

    Set<List<Change>> moves() {
        return moves;
    }

    List<Change> best() {
        List<Change> everything = List.of();
        for (Trial trial : trials) {
            everything = with(everything, Candidates.everything(trial.usage(), statistics));
        }
        List<Change> built = descend(List.of());
        List<Change> trimmed = descend(prune(everything));
        return cost(trimmed) < cost(built) ? trimmed : built;
    }

    private List<Change> descend(List<Change> start) {
        List<Change> chosen = start;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            List<Change> from = chosen;
            double before = cost(from);
            Map<List<Change>, Double> costs = new LinkedHashMap<>();
            moves.forEach(move -> costs.put(move, cost(with(from, move))));
            List<List<Change>> helpful = costs.entrySet().stream()
                    .filter(move -> move.getValue() < before)
                    .sorted(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .toList();
            if (helpful.isEmpty()) {
                break;
            }
            for (List<Change> move : helpful) {
                List<Change> next = with(chosen, move);
                chosen = cost(next) < cost(chosen) ? next : chosen;
            }
            chosen = prune(chosen);
        }
        return chosen;
    }

    /** Takes out whichever change, or whole move, is missed least, for as long as that pays. */
    private List<Change> prune(List<Change> changes) {
        List<Change> kept = changes.size() > MOST_TO_WEIGH ? thin(changes) : changes;
        while (true) {
            List<Change> from = kept;
            Optional<List<Change>> fewer = Stream.concat(
                            from.stream().map(List::of), moves.stream().filter(from::containsAll))
                    .map(out -> without(from, out))
                    .filter(rest -> rest.size() < from.size())
                    .min(Comparator.comparingDouble(this::cost));
            if (fewer.isEmpty() || cost(fewer.get()) > cost(kept)) {
                return kept;
            }
            kept = fewer.get();
        }
    }

    /** Takes out each change in turn, if that pays. */
    private List<Change> thin(List<Change> changes) {
        List<Change> kept = changes;
        for (Change change : changes) {
            List<Change> fewer = without(kept, List.of(change));
            kept = cost(fewer) <= cost(kept) ? fewer : kept;
        }
        return kept;
    }

    private List<Change> without(List<Change> changes, List<Change> out) {
        return with(
                List.of(),
                changes.stream().filter(change -> !out.contains(change)).toList());
    }

    /** Some changes after a move. Any gathering counts a table's rows, so where those are stale all is regathered. */
    List<Change> with(List<Change> changes, List<Change> move) {
        List<Change> result = new ArrayList<>(changes);
        for (Change change : move) {
            statistics
                    .prerequisite(change.table())
                    .filter(regather -> result.stream().noneMatch(regather::rivals))
                    .ifPresent(result::add);
            if (!result.contains(change)) {
                result.removeIf(change::rivals);
                result.add(change);
            }
        }
        return result;
    }

    private double cost(List<Change> changes) {
        double cost = PRICE * changes.size();
        for (Trial trial : trials) {
            Trial.Score score = trial.score(changes);
            cost += Math.log(Math.max(score.error(), NEAR)) + STEPS * score.uncancelled();
            cost += score.error() > trial.score(List.of()).error() ? HARM : 0;
        }
        return cost;
    }
}
