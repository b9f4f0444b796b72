package jce.analysis.truth;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import jce.analysis.data.Database;
import jce.core.RuleSet;
import jce.core.internal.constants.Folding;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Source;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The true rows in one database. Every answer is remembered, so another estimate of the same query costs little. A
 * table or column that the data lacks is an {@link InputException}. Several threads may count at once.
 */
public final class TrueCounts {
    private final Database database;
    private final Answers answers;
    private final LocalDateTime now = Environment.clock();

    /** Counts in a database, giving up on any query that passes the timeout, if there is one. */
    public TrueCounts(Database database, @Nullable Duration timeout) {
        this.database = database;
        this.answers = new Answers(database, timeout);
    }

    /** The true rows of each step of a task's estimate, in the order of the steps. */
    public List<Count> count(Task task, WorkedEstimate estimate) {
        StepCounts steps = steps(task, estimate);
        Data data = new Data(answers, task.position());
        // A missing table is reported before any time is spent, and even if nothing can be counted.
        estimate.steps().stream()
                .filter(step -> step.operation() == WorkedStep.Operation.TABLE
                        && step.sources().get(0).relation() instanceof Source.Stored)
                .forEach(step -> data.table(step.sources().get(0)));
        List<Count> counts = new ArrayList<>();
        Set<Integer> stuck = new HashSet<>();
        for (WorkedStep step : estimate.steps()) {
            database.progress(
                    "counting " + String.join(", ", step.tables()),
                    (double) counts.size() / estimate.steps().size());
            // The query for this step would hold that of its input, and leave the engine with one more that it cannot
            // stop.
            Optional<Integer> input =
                    step.inputs().stream().filter(stuck::contains).findFirst();
            if (input.isPresent()) {
                stuck.add(counts.size());
                counts.add(counts.get(input.get()));
                continue;
            }
            try {
                counts.add(new Count.Known(steps.rows(step)));
            } catch (Uncountable e) {
                if (e.isStuck()) {
                    stuck.add(counts.size());
                }
                counts.add(new Count.Unknown(String.valueOf(e.getMessage())));
            }
        }
        return List.copyOf(counts);
    }

    /** Finds the first step that goes wrong and measures why. The rules estimate parts of the query for comparison. */
    public Diagnosis diagnose(Task task, WorkedEstimate estimate, RuleSet rules) {
        Errors errors = new Errors(estimate, Count.known(count(task, estimate)));
        database.progress("looking for the cause", 1);
        return new Diagnoser(
                        errors,
                        new Probe(
                                steps(task, estimate),
                                estimate,
                                task.statistics(),
                                task.environment().withIndexScans(List.of()),
                                rules))
                .run();
    }

    /** How many queries have gone to the database. */
    int queries() {
        return answers.queries();
    }

    private StepCounts steps(Task task, WorkedEstimate estimate) {
        LocalDateTime today = Objects.requireNonNullElse(task.environment().sysdate(), now);
        return new StepCounts(
                new Data(answers, task.position()),
                new Folding(task.environment().binds(), () -> today),
                task,
                estimate);
    }
}
