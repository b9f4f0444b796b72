package jce.sources.advice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.RuleSet;
import jce.core.internal.query.Query;
import jce.core.internal.walk.Estimator;
import jce.dsl.internal.Outcome;
import jce.sources.truth.Errors;

/** One estimate, worked out again under any changes. It remembers how each set of them did. */
final class Trial {
    /** How a set of changes did: the query's rows and q-error, and {@link Errors#uncancelled}. */
    record Score(double rows, double error, double uncancelled) {}

    private final Outcome outcome;
    private final Statistics statistics;
    private final RuleSet rules;
    private final Usage usage;
    private final Set<TableId> tables;
    private final Map<Set<Change>, Score> scores = new HashMap<>();

    Trial(Outcome outcome, Statistics statistics, RuleSet rules) {
        this.outcome = outcome;
        this.statistics = statistics;
        this.rules = rules;
        this.usage = new Usage(outcome.task().query());
        this.tables = usage.tables().stream().map(TableId::of).collect(Collectors.toSet());
    }

    Usage usage() {
        return usage;
    }

    /** The changes to the tables that it reads. */
    List<Change> relevant(List<Change> changes) {
        return changes.stream()
                .filter(change -> tables.contains(change.table()))
                .toList();
    }

    Query query(List<Change> changes) {
        return new Restated(table -> statistics.changed(table, changes))
                .query(outcome.task().query());
    }

    Errors errors(List<Change> changes) {
        return new Errors(Estimator.estimate(query(changes), outcome.task().environment(), rules), outcome.actuals());
    }

    Score score(List<Change> changes) {
        return scores.computeIfAbsent(Set.copyOf(relevant(changes)), unused -> {
            Errors errors = errors(changes);
            return new Score(errors.estimate().rows(), errors.top(), errors.uncancelled());
        });
    }
}
