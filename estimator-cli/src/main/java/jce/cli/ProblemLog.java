package jce.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import jce.cli.terminal.Console;
import jce.cli.view.NotEstimated;
import jce.cli.view.Problems;
import jce.cli.view.Report;
import jce.core.RuleException;
import jce.core.internal.consult.TooLargeException;
import jce.core.internal.parallel.InOrder;
import jce.dsl.internal.script.LeftOut;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;

/** Sends a command's errors and warnings to standard error and into its report, and remembers whether any was an error. */
final class ProblemLog {
    private final Console console;
    private final Consumer<Problems> report;
    private final Set<Diagnostic> reported = new HashSet<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private boolean errors;
    private boolean incomplete;
    private boolean ruleFailed;

    ProblemLog(Console console, Report<?> report) {
        this.console = console;
        this.report = report::addProblems;
    }

    /** For a command whose output is not a report. */
    ProblemLog(Console console) {
        this.console = console;
        this.report = problems -> {};
    }

    void add(Problems problems) {
        errors |= problems.hasErrors();
        leftOut.addAll(problems.leftOut());
        problems.messages().forEach(message -> console.report(message + "\n\n"));
        report.accept(problems);
    }

    /** Reports a script's errors and warnings, and the estimates that it leaves out. */
    void add(ScriptResult script) {
        incomplete |= !script.complete();
        add(Problems.of(script));
    }

    /** Reports an error or a warning about a file or folder as a whole, which its message names. */
    void add(Diagnostic diagnostic) {
        Problems problems = Problems.of(List.of(diagnostic));
        errors |= diagnostic.isError();
        problems.messages().forEach(console::report);
        report.accept(problems);
    }

    /** Says why a script without errors gives no output, if it has nothing for the command to {@code verb}. */
    void warnIfEmpty(ScriptResult script, String verb) {
        if (script.results().isEmpty() && !script.hasErrors()) {
            add(Diagnostic.warning(
                    script.name() + " has no estimate statement, so there is nothing to " + verb,
                    Position.of(script.name()),
                    null));
        }
    }

    /**
     * Does further work on an estimate, such as counting its rows or trying other join orders. If that fails, the
     * estimate is reported as left out, and the caller goes on to the next. Nothing is done once nobody reads the
     * output, or after a rule has failed, since a rule that loops takes seconds to catch each time.
     */
    <T> Optional<T> attempt(Task task, Supplier<T> work) {
        if (console.out().failure().isPresent()) {
            return Optional.empty();
        } else if (ruleFailed) {
            add(new Problems(List.of(), List.of(LeftOut.afterRuleFailure(task))));
            return Optional.empty();
        }
        try {
            return Optional.of(work.get());
        } catch (InputException e) {
            leaveOut(task, Problems.Problem.of(e.diagnostic()));
        } catch (TooLargeException e) {
            leaveOut(task, Problems.Problem.of(task.tooLarge(e).diagnostic()));
        } catch (RuleException e) {
            ruleFailed = true;
            leaveOut(task, Problems.Problem.of(e, "in a variant of", task.position()));
        }
        return Optional.empty();
    }

    /**
     * Does what {@link #attempt} does for each item, on every core. The results reach {@code show}, and the errors this
     * log, on this thread and in the order of the items.
     *
     * @param task gives the estimate that an item stands for
     */
    <T, R> void attemptAll(List<T> items, Function<T, Task> task, Function<T, R> work, Consumer<R> show) {
        try (InOrder<T, R> results = new InOrder<>(items, work)) {
            // Once an attempt is not made, no later one is, so the results stay in step with the items.
            items.forEach(item -> attempt(task.apply(item), results::next).ifPresent(show));
        }
    }

    /** Several estimates may meet one error, such as that of a damaged data file. */
    private void leaveOut(Task task, Problems.Problem cause) {
        add(new Problems(
                reported.add(cause.diagnostic()) ? List.of(cause) : List.of(),
                List.of(LeftOut.withOwnError(
                        task,
                        ruleFailed ? LeftOut.RULE_FAILED : cause.diagnostic().message()))));
    }

    /** The estimates that have been left out so far. */
    NotEstimated notEstimated() {
        return new NotEstimated(List.copyOf(leftOut), incomplete);
    }

    ExitStatus status() {
        return errors ? ExitStatus.BAD_INPUT : ExitStatus.SUCCESS;
    }
}
