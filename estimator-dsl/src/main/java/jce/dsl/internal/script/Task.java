package jce.dsl.internal.script;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import jce.core.RuleSet;
import jce.core.internal.consult.TooLargeException;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Query;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.sql.StoredView;
import org.jspecify.annotations.Nullable;

/**
 * One {@code estimate} statement, with all that it depends on and the statements that check it.
 *
 * @param position that of the word {@code estimate}
 * @param sql the query as it was written, without the closing semicolon
 * @param statistics those of the tables that the query reads
 * @param views the stored views that it reads, each after those that it uses
 * @param warnings those raised while the statement was read, such as for an ignored hint
 */
public record Task(
        @Nullable String name,
        Position position,
        String sql,
        Query query,
        SchemaStats statistics,
        List<StoredView> views,
        Environment environment,
        List<Expectation> expectations,
        List<Actual> actuals,
        List<Diagnostic> warnings)
        implements EstimateStatement {
    /** The same estimate with the EXPECT and ACTUAL statements that follow it. */
    Task checkedBy(List<Expectation> expects, List<Actual> counts) {
        if (expects.isEmpty() && counts.isEmpty()) {
            return this;
        }
        List<Name> indexes = expects.stream()
                .map(Expectation::index)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return new Task(
                name,
                position,
                sql,
                query,
                statistics,
                views,
                environment.withIndexScans(indexes),
                List.copyOf(expects),
                List.copyOf(counts),
                warnings);
    }

    /** The same estimate with more warnings. */
    Task withWarnings(List<Diagnostic> more) {
        List<Diagnostic> all = Stream.concat(warnings.stream(), more.stream()).toList();
        return new Task(name, position, sql, query, statistics, views, environment, expectations, actuals, all);
    }

    /** The warnings from reading this statement, and then those from one estimate of its query. */
    public List<String> warningsWith(WorkedEstimate estimate) {
        return Stream.concat(warnings.stream().map(Diagnostic::message), estimate.warnings().stream())
                .distinct()
                .toList();
    }

    /**
     * Works out the estimate and checks it.
     *
     * @throws InputException if the query takes too much work
     * @throws jce.core.RuleException if a rule throws, loops or ties with another
     */
    public Outcome run(RuleSet rules) {
        return Outcome.of(this, estimate(rules));
    }

    WorkedEstimate estimate(RuleSet rules) {
        try {
            return Estimator.estimate(query, statistics, environment, rules);
        } catch (TooLargeException e) {
            throw tooLarge(e);
        }
    }

    /** The error to report at this statement, when its query takes too much work. */
    public InputException tooLarge(TooLargeException cause) {
        return new InputException(
                String.valueOf(cause.getMessage()), position, "shorten its longest lists, or estimate it in parts");
    }
}
