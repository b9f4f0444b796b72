package jce.analysis.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jce.analysis.gather.Gatherer;
import jce.core.internal.parallel.InOrder;

/**
 * Chooses one set of changes for some estimates, under which no estimate's worst step is worse. A pass makes each move
 * that improves the score, and then takes back each change that no longer does. The passes are few, and a move is tried only on the
 * estimates that depend on it, so the trials grow in proportion to the columns in use.
 */
final class Search {
    /** A weight of harm that no gain makes up for. */
    private static final double FORBIDDEN = 1e12;

    /**
     * The weight of making an estimate's worst step worse, for each pass. It starts low, since a change that improves many
     * estimates often worsens one until a later change improves that too.
     */
    private static final List<Double> HARM_WEIGHTS = List.of(1.0, 10.0, 100.0, 1e4, FORBIDDEN, FORBIDDEN);

    private static final List<Double> NO_HARM = List.of(FORBIDDEN, FORBIDDEN, FORBIDDEN);

    private final List<Trial> trials;
    private final Statistics statistics;
    private final Set<List<StatisticsChange>> moves = new LinkedHashSet<>();
    private final Set<List<StatisticsChange>> groups = new LinkedHashSet<>();
    private final Map<StatisticsChange, List<Trial>> dependents = new HashMap<>();
    private final Map<StatisticsChange, Boolean> idle = new HashMap<>();

    /** Each histogram that may be dropped only to switch a column group on, and the moves that do so. */
    private final Map<StatisticsChange, List<List<StatisticsChange>>> onlyForGroups = new HashMap<>();

    Search(List<Trial> trials, Statistics statistics) {
        this.trials = trials;
        this.statistics = statistics;
        Set<List<StatisticsChange>> simple = new LinkedHashSet<>();
        trials.forEach(trial -> simple.addAll(trial.moves()));
        List<Trial> counted =
                trials.stream().filter(trial -> !trial.moves().isEmpty()).toList();
        // Errors within one step can hide each other, so that no single move gains. All at once gets past that.
        moves.add(counted.stream()
                .flatMap(trial -> Candidates.everything(trial.usage(), statistics).stream())
                .distinct()
                .toList());
        noteGroups(simple);
        counted.forEach(trial -> withExtensions(trial).ifPresent(moves::add));
        moves.addAll(simple);
    }

    private void noteGroups(Set<List<StatisticsChange>> simple) {
        Set<StatisticsChange> alone = new HashSet<>();
        for (List<StatisticsChange> move : simple) {
            if (move.stream().allMatch(StatisticsChange.Group.class::isInstance)) {
                groups.add(move);
            } else if (move.stream().noneMatch(StatisticsChange.Group.class::isInstance)) {
                alone.addAll(move);
            } else {
                move.stream()
                        .filter(StatisticsChange.Buckets.class::isInstance)
                        .forEach(change -> onlyForGroups
                                .computeIfAbsent(change, unused -> new ArrayList<>())
                                .add(move));
            }
        }
        onlyForGroups.keySet().removeAll(alone);
    }

    /**
     * One move of all that an estimate can have: fresh statistics, histograms, and the column groups and expressions
     * that gain on top of those. Empty if none of them does.
     */
    private Optional<List<StatisticsChange>> withExtensions(Trial trial) {
        if (trial.original().mostGain() <= Score.LEAST_GAIN) {
            return Optional.empty();
        }
        List<StatisticsChange> all = Candidates.everything(trial.usage(), statistics);
        for (List<StatisticsChange> move : trial.moves()) {
            if (move.stream().anyMatch(TableChanges::isExtension)) {
                List<StatisticsChange> next = Stream.concat(
                                all.stream().filter(change -> move.stream().noneMatch(change::rivals)), move.stream())
                        .toList();
                if (isNearer(trial, with(List.of(), next), with(List.of(), all))) {
                    all = next;
                }
            }
        }
        return all.stream().anyMatch(TableChanges::isExtension) ? Optional.of(all) : Optional.empty();
    }

    /** A row estimate is at least 1, so it can take several changes before the first shows in the score. */
    private static boolean isNearer(Trial trial, List<StatisticsChange> next, List<StatisticsChange> now) {
        Score before = trial.score(now);
        if (before.mostGain() <= Score.LEAST_GAIN) {
            return false;
        }
        Score after = trial.score(next);
        return (after.equals(before) ? trial.unroundedError(now) - trial.unroundedError(next) : after.gainOver(before))
                > Score.LEAST_GAIN;
    }

    List<StatisticsChange> best() {
        List<StatisticsChange> chosen = descend(HARM_WEIGHTS);
        return harm(trials, chosen) == 0 ? chosen : descend(NO_HARM);
    }

    private List<StatisticsChange> descend(List<Double> harmWeights) {
        List<StatisticsChange> chosen = List.of();
        for (double harmWeight : harmWeights) {
            List<StatisticsChange> from = chosen;
            for (List<StatisticsChange> move : moves) {
                chosen = better(chosen, with(chosen, move), harmWeight);
            }
            chosen = prune(chosen, harmWeight);
            if (Set.copyOf(chosen).equals(Set.copyOf(from)) && harm(trials, chosen) == 0) {
                break;
            }
        }
        return prune(chosen, FORBIDDEN);
    }

    /** Takes out each change, and each pair such as the two sides of a join, that does not improve the score. */
    private List<StatisticsChange> prune(List<StatisticsChange> changes, double harmWeight) {
        List<StatisticsChange> kept = changes;
        for (List<StatisticsChange> out : Stream.concat(
                        changes.stream().map(List::of),
                        moves.stream().filter(move -> move.size() == 2 && changes.containsAll(move)))
                .toList()) {
            kept = better(kept, without(kept, out), harmWeight);
        }
        return kept;
    }

    /** Of two sets of changes, the one with more to gather must gain enough to make up for that. */
    private List<StatisticsChange> better(List<StatisticsChange> now, List<StatisticsChange> next, double harmWeight) {
        List<Trial> affected = affected(now, next);
        double extra = Score.LEAST_GAIN * (effort(next) - effort(now));
        double harm = harm(affected, now);
        double mostGain = affected.stream()
                .mapToDouble(trial -> trial.score(now).mostGain())
                .sum();
        if (harm == 0 && extra >= 0 && mostGain <= extra) {
            return now;
        }
        double gain = extra < 0 ? -gain(affected, next, now) : gain(affected, now, next);
        double needed = extra == 0 ? Score.LEAST_GAIN : extra;
        return gain + harmWeight * (harm - harm(affected, next)) > needed ? next : now;
    }

    /** A histogram counts for more where plain statistics, or the usual size, would be the simpler choice. */
    private static int effort(List<StatisticsChange> changes) {
        int effort = changes.size();
        for (StatisticsChange change : changes) {
            if (change instanceof StatisticsChange.Expression expression && expression.buckets() > 1) {
                effort += expression.buckets() > Gatherer.DEFAULT_BUCKETS ? 2 : 1;
            } else if (change instanceof StatisticsChange.Buckets column
                    && column.buckets() > Gatherer.DEFAULT_BUCKETS) {
                effort++;
            }
        }
        return effort;
    }

    private static double gain(List<Trial> affected, List<StatisticsChange> from, List<StatisticsChange> to) {
        return InOrder.map(affected, trial -> trial.score(to).gainOver(trial.score(from))).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private static double harm(List<Trial> affected, List<StatisticsChange> changes) {
        return affected.stream()
                .mapToDouble(trial -> trial.score(changes).harmTo(trial.original()))
                .sum();
    }

    private List<Trial> affected(List<StatisticsChange> some, List<StatisticsChange> others) {
        Set<StatisticsChange> common = new HashSet<>(some);
        common.retainAll(Set.copyOf(others));
        return Stream.concat(some.stream(), others.stream())
                .filter(change -> !common.contains(change))
                .flatMap(change -> dependents(change).stream())
                .distinct()
                .toList();
    }

    private List<Trial> dependents(StatisticsChange change) {
        return dependents.computeIfAbsent(
                change,
                unused -> trials.stream()
                        .filter(trial -> trial.usage().dependsOn(change))
                        .toList());
    }

    /** Some changes without others. The column groups on the two sides of a join go together. */
    private List<StatisticsChange> without(List<StatisticsChange> changes, List<StatisticsChange> out) {
        List<StatisticsChange> rest = new ArrayList<>(changes);
        rest.removeAll(out);
        List<StatisticsChange> whole =
                groups.stream().filter(rest::containsAll).flatMap(List::stream).toList();
        rest.removeIf(change -> change instanceof StatisticsChange.Group && !whole.contains(change));
        return consistent(rest);
    }

    /** Some changes after a move. One that leaves a column as it is declared only takes back an earlier change. */
    private List<StatisticsChange> with(List<StatisticsChange> changes, List<StatisticsChange> move) {
        List<StatisticsChange> result = new ArrayList<>(changes);
        for (StatisticsChange change : move) {
            if (!result.contains(change)) {
                result.removeIf(change::rivals);
                if (!idle.computeIfAbsent(change, this::isIdle)) {
                    result.add(change);
                }
            }
        }
        return consistent(result);
    }

    /** Some changes with the regathering that they need. A histogram comes back once its group is gone or switched off. */
    private List<StatisticsChange> consistent(List<StatisticsChange> changes) {
        return statistics.withPrerequisites(changes.stream()
                .filter(change -> {
                    List<List<StatisticsChange>> reasons = onlyForGroups.get(change);
                    return reasons == null || reasons.stream().anyMatch(move -> isInForce(move, changes));
                })
                .toList());
    }

    /** A column that has no histogram to drop needs no change, so long as none gives it one. */
    private boolean isInForce(List<StatisticsChange> groupMove, List<StatisticsChange> changes) {
        return groupMove.stream()
                .allMatch(part -> changes.contains(part)
                        || (part instanceof StatisticsChange.Buckets
                                && !onlyForGroups.containsKey(part)
                                && changes.stream().noneMatch(part::rivals)));
    }

    private boolean isIdle(StatisticsChange change) {
        return change instanceof StatisticsChange.Buckets column
                && column.buckets() == 1
                && dependents(change).stream()
                        .flatMap(trial -> trial.usage().tables().stream())
                        .filter(table -> table.id().equals(change.table()))
                        .allMatch(table -> statistics.isPlainAndFresh(table, column.column()));
    }
}
