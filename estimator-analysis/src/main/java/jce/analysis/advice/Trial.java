package jce.analysis.advice;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jce.analysis.truth.Errors;
import jce.core.RuleSet;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.Outcome;

/** One estimate, worked out again under any changes. It remembers how each set of them did. Safe for many threads. */
final class Trial {
    private final Outcome outcome;
    private final ColumnUsage usage;
    private final Statistics statistics;
    private final RuleSet rules;
    private final Score original;
    private final Set<List<StatisticsChange>> moves;
    private final Map<Set<StatisticsChange>, Score> scores = new ConcurrentHashMap<>();
    private final Map<TableChanges, TableStats> tables = new ConcurrentHashMap<>();
    private final Map<List<Object>, Double> tableRows = new ConcurrentHashMap<>();

    private record TableChanges(TableId table, Set<StatisticsChange> changes) {}

    Trial(Outcome outcome, ColumnUsage usage, Statistics statistics, RuleSet rules) {
        this.outcome = outcome;
        this.usage = usage;
        this.statistics = statistics;
        this.rules = rules;
        this.original = Score.of(new Errors(outcome.estimate(), outcome.actuals()));
        this.moves = outcome.actuals().isEmpty() ? Set.of() : Candidates.of(usage, statistics, this::tableRows);
        scores.put(Set.of(), original);
    }

    ColumnUsage usage() {
        return usage;
    }

    /** The moves that are worth trying for this estimate's sake. */
    Set<List<StatisticsChange>> moves() {
        return moves;
    }

    /** The score with the statistics as they are. */
    Score original() {
        return original;
    }

    /** The changes that can make a difference to it. */
    List<StatisticsChange> relevant(List<StatisticsChange> changes) {
        return changes.stream().filter(usage::dependsOn).toList();
    }

    /** The statistics of the query's tables after some changes. */
    SchemaStats statistics(List<StatisticsChange> changes) {
        return SchemaStats.of(outcome.task().statistics().tables().stream()
                .map(table -> changed(table, changes))
                .toList());
    }

    private TableStats changed(TableStats table, List<StatisticsChange> changes) {
        TableId id = table.id();
        List<StatisticsChange> own =
                changes.stream().filter(change -> change.table().equals(id)).toList();
        return own.isEmpty()
                ? table
                : tables.computeIfAbsent(
                        new TableChanges(id, Set.copyOf(own)), unused -> statistics.changed(table, own));
    }

    Errors errors(List<StatisticsChange> changes) {
        return new Errors(estimate(changes), outcome.actuals());
    }

    private WorkedEstimate estimate(List<StatisticsChange> changes) {
        return Estimator.estimate(
                outcome.task().query(), statistics(changes), outcome.task().environment(), rules);
    }

    private double tableRows(List<StatisticsChange> changes, int source) {
        return tableRows.computeIfAbsent(
                List.of(Set.copyOf(changes), source),
                unused -> estimate(statistics.withPrerequisites(changes)).steps().stream()
                        .filter(step -> step.operation() == WorkedStep.Operation.TABLE
                                && step.sources().get(0).id() == source)
                        .mapToDouble(step -> Math.max(step.computed(), Double.MIN_NORMAL))
                        .findFirst()
                        .orElse(1));
    }

    /** The sum of the logarithms of the steps' errors before rounding, which tells apart two estimates of under one row. */
    double unroundedError(List<StatisticsChange> changes) {
        List<WorkedStep> steps = estimate(changes).steps();
        return outcome.actuals().entrySet().stream()
                .mapToDouble(actual ->
                        Math.abs(Math.log(Math.max(steps.get(actual.getKey()).computed(), Double.MIN_NORMAL)
                                / Math.max(1, actual.getValue()))))
                .sum();
    }

    Score score(List<StatisticsChange> changes) {
        List<StatisticsChange> relevant = relevant(changes);
        return scores.computeIfAbsent(Set.copyOf(relevant), unused -> Score.of(errors(relevant)));
    }
}
