package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Optimizer;

/**
 * Runs scripts, with a result for each {@code estimate}. An error in one leaves the others to run. A rule that fails
 * ends the run, since a rule that loops takes seconds to catch each time. Any number of threads may share a runner.
 */
public record ScriptRunner(RuleSet rules, Options options) {
    /** A script may set thousands of parameters and have thousands of estimates, and each {@code set} has its own warning. */
    private static final int MOST_UNREAD_PARAMETERS = 20;

    /** Reads a script and runs it. Errors come back in the result; only what the cancellation throws is thrown. */
    public ScriptResult run(SourceText source) {
        return run(source, (activity, done) -> {});
    }

    /**
     * Reads a script, and meanwhile works out its estimates on every core. The result is that of one after the other.
     *
     * @param progress is told on this thread what is being done, and how much of that is done, from 0 to 1
     */
    public ScriptResult run(SourceText source, ObjDoubleConsumer<String> progress) {
        double lines = source.text().lines().count();
        try (EstimateJobs jobs = new EstimateJobs(this::outcome)) {
            Parsed script = ScriptReader.read(source, options, task -> {
                jobs.add(task);
                if (task.position().file().equals(source.name())) {
                    progress.accept("reading", task.position().line() / lines);
                }
            });
            return results(source.name(), script, jobs::outcome, progress);
        }
    }

    /** Runs a script that has been read, on this thread alone. */
    public ScriptResult run(String name, Parsed script) {
        return results(name, script, this::outcome, (activity, done) -> {});
    }

    /** The same, but takes from {@code recent} each estimate that has not changed since the script's last run. */
    public ScriptResult run(String name, Parsed script, RecentEstimates recent) {
        ScriptResult result = results(name, script, task -> recent.run(warned(task), rules), (activity, done) -> {});
        recent.forgetUnused();
        return result;
    }

    private ScriptResult results(
            String name, Parsed script, Function<Task, Outcome> outcomes, ObjDoubleConsumer<String> progress) {
        List<EstimateResult> results = new ArrayList<>();
        List<Diagnostic> diagnostics = new ArrayList<>(script.diagnostics());
        ScriptResult.RuleFailure failure = null;
        for (EstimateStatement statement : script.estimates()) {
            options.cancellation().check();
            progress.accept(
                    "estimating", (double) results.size() / script.estimates().size());
            if (!(statement instanceof Task task)) {
                results.add((LeftOut) statement);
            } else if (failure != null) {
                results.add(LeftOut.afterRuleFailure(task));
            } else {
                try {
                    results.add(result(task, outcomes, diagnostics));
                } catch (RuleException e) {
                    failure = new ScriptResult.RuleFailure(e, task.position());
                    results.add(LeftOut.withOwnError(task, LeftOut.RULE_FAILED));
                }
            }
        }
        return new ScriptResult(
                name, List.copyOf(results), script.complete(), script.tables(), List.copyOf(diagnostics), failure);
    }

    /** A parameter that no rule reads may well change Oracle's estimate, so each estimate under it carries the warning. */
    private Task warned(Task task) {
        Optimizer optimizer = task.environment().optimizer();
        return optimizer.settings().isEmpty()
                ? task
                : task.withWarnings(Options.unread(optimizer, rules::reads)
                        .limit(MOST_UNREAD_PARAMETERS)
                        .map(message -> Diagnostic.warning(message, task.position(), null))
                        .toList());
    }

    private Outcome outcome(Task task) {
        return warned(task).run(rules);
    }

    private static EstimateResult result(Task task, Function<Task, Outcome> outcomes, List<Diagnostic> diagnostics) {
        try {
            Outcome outcome = outcomes.apply(task);
            diagnostics.addAll(outcome.diagnostics());
            return outcome.hasErrors() ? LeftOut.of(task, LeftOut.CHECK_ERROR) : outcome;
        } catch (InputException e) {
            diagnostics.add(e.diagnostic());
            return LeftOut.withOwnError(task, e.diagnostic().message());
        }
    }
}
