package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.advice.Advice.Fix;

/** Lists the chosen changes as one estimate's fixes: best first, and together where one alone does not help. */
final class Ranking {
    private final Trial trial;
    private final List<StatisticsChange> all;

    /** The changes in force after each fix, starting from none. */
    private final List<List<StatisticsChange>> stages = new ArrayList<>();

    private Ranking(Trial trial, List<StatisticsChange> chosen) {
        this.trial = trial;
        this.all = trial.relevant(chosen);
        stages.add(List.of());
    }

    static List<Fix> fixes(Trial trial, List<StatisticsChange> chosen) {
        return new Ranking(trial, chosen).fixes();
    }

    private List<Fix> fixes() {
        List<List<StatisticsChange>> parts = parts();
        // A part that does not help at first may do so on top of the others.
        for (List<StatisticsChange> part :
                Stream.concat(parts.stream(), parts.stream()).toList()) {
            List<StatisticsChange> next =
                    Stream.concat(done().stream(), part.stream()).distinct().toList();
            if (trial.score(next).mends(trial.score(done()))) {
                stages.add(next);
            }
        }
        // What is left joins the fixes before it, until together they leave the worst step no worse.
        Score last = trial.score(all);
        while (stages.size() > 1 && last.harmTo(trial.score(done())) > 0) {
            stages.remove(stages.size() - 1);
        }
        if (!last.equals(trial.score(done()))) {
            stages.add(all);
        }
        List<Fix> fixes = new ArrayList<>();
        for (int stage = 1; stage < stages.size(); stage++) {
            fixes.add(fix(stages.get(stage - 1), stages.get(stage)));
        }
        return fixes;
    }

    private List<StatisticsChange> done() {
        return stages.get(stages.size() - 1);
    }

    /** Each change, and those that were tried together, by their gain for each change. A join's groups stay together. */
    private List<List<StatisticsChange>> parts() {
        Stream<List<StatisticsChange>> single = all.stream()
                .filter(change -> !(change instanceof StatisticsChange.Group))
                .map(List::of);
        Stream<List<StatisticsChange>> together = trial.moves().stream()
                .map(move -> all.stream()
                        .filter(change -> move.stream().anyMatch(change::rivals))
                        .toList());
        Map<List<StatisticsChange>, Double> gains = new LinkedHashMap<>();
        Stream.concat(single, together)
                .filter(part -> !part.isEmpty())
                .map(this::withRegathering)
                .forEach(part -> gains.put(part, trial.score(part).gainOver(trial.original()) / part.size()));
        return gains.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Regathering a table would undo its other changes, so it comes no later than the first of them. */
    private List<StatisticsChange> withRegathering(List<StatisticsChange> part) {
        Stream<StatisticsChange> first = all.stream()
                .filter(change -> change instanceof StatisticsChange.Regather
                        && part.stream().anyMatch(other -> other.table().equals(change.table())));
        return Stream.concat(first, part.stream()).distinct().toList();
    }

    private Fix fix(List<StatisticsChange> from, List<StatisticsChange> to) {
        List<StatisticsChange> added =
                to.stream().filter(change -> !from.contains(change)).toList();
        Score before = trial.score(from);
        Score after = trial.score(to);
        String title = added.stream().map(StatisticsChange::title).collect(Collectors.joining(" and "));
        return new Fix(
                Advice.Kind.STATISTICS,
                after.mends(before) ? title : title + ", for the sake of other steps or estimates",
                before.rows(),
                after.rows(),
                before.worst(),
                after.worst(),
                Statements.of(added),
                after.onlyCancels(before),
                after.mends(before));
    }
}
