package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.Step;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.stats.Key;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.syntax.Suggestion;
import org.jspecify.annotations.Nullable;

/**
 * The row estimate of one {@code estimate} statement, with its checks.
 *
 * @param estimate with every warning about it, those from reading the statement included
 * @param checks one for each {@code expect} that names a step
 * @param actuals the rows really returned, by index into the estimate's steps
 * @param diagnostics the warnings from estimating, and an error for each statement that names no step
 */
public record Outcome(
        Task task,
        WorkedEstimate estimate,
        List<Check> checks,
        Map<Integer, Double> actuals,
        List<Diagnostic> diagnostics)
        implements EstimateResult {
    /**
     * An {@code expect}, checked.
     *
     * @param amountPosition that of the expected row count
     * @param got the step's row estimate in the notation of {@code expected}
     */
    public record Check(
            Position position,
            Position amountPosition,
            String expected,
            List<Name> aliases,
            WorkedStep step,
            boolean holds,
            String got) {}

    /** Checks a task's {@code expect} and {@code actual} statements against an estimate of its query. */
    public static Outcome of(Task task, WorkedEstimate computed) {
        WorkedEstimate estimate =
                task.warnings().isEmpty() ? computed : computed.withWarnings(task.warningsWith(computed));
        List<Diagnostic> diagnostics = new ArrayList<>();
        for (String warning : computed.warnings()) {
            diagnostics.add(Diagnostic.warning(warning, task.position(), null));
        }
        List<Check> checks = new ArrayList<>();
        for (Expectation expect : task.expectations()) {
            Name index = expect.index();
            (index == null ? estimate.step(expect.aliases()) : estimate.indexScan(index))
                    .ifPresentOrElse(
                            step -> checks.add(new Check(
                                    expect.position(),
                                    expect.amountPosition(),
                                    expect.expected(),
                                    index == null ? expect.aliases() : List.of(index),
                                    step,
                                    expect.holds(step),
                                    expect.got(step))),
                            () -> diagnostics.add(
                                    index == null
                                            ? noStep(estimate, expect.aliases(), expect.position())
                                            : noIndex(task, index, expect)));
        }
        Map<Integer, Double> actuals = new TreeMap<>();
        for (Actual actual : task.actuals()) {
            estimate.step(actual.aliases())
                    .ifPresentOrElse(
                            step -> actuals.put(indexOf(estimate, step), actual.rows()),
                            () -> diagnostics.add(noStep(estimate, actual.aliases(), actual.position())));
        }
        return new Outcome(
                task, estimate, List.copyOf(checks), Collections.unmodifiableMap(actuals), List.copyOf(diagnostics));
    }

    @Override
    public EstimateStatement statement() {
        return task;
    }

    /** The rows that one of the estimate's steps really returned, if the script says. */
    public @Nullable Double actual(WorkedStep step) {
        return actuals.isEmpty() ? null : actuals.get(indexOf(estimate, step));
    }

    /** Whether any diagnostic is an error. */
    public boolean hasErrors() {
        return !diagnostics.isEmpty() && diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    /** Whether every {@code expect} holds. */
    public boolean holds() {
        return checks.size() == task.expectations().size() && checks.stream().allMatch(Check::holds);
    }

    @SuppressWarnings("ReferenceEquality") // Two branches of a query can have equal steps.
    private static int indexOf(WorkedEstimate estimate, WorkedStep step) {
        return IntStream.range(0, estimate.steps().size())
                .filter(index -> estimate.steps().get(index) == step)
                .findFirst()
                .orElse(-1);
    }

    private static Diagnostic noIndex(Task task, Name index, Expectation expect) {
        List<Name> known = task.statistics().tables().stream()
                .flatMap(table -> table.keys().stream())
                .map(Key::name)
                .filter(Objects::nonNull)
                .toList();
        return Suggestion.nearest(index, known, "declare it before the estimate")
                .error("no table of the estimate has an index " + index, expect.position(), expect.indexPosition());
    }

    private static Diagnostic noStep(WorkedEstimate estimate, List<Name> aliases, Position position) {
        String named = aliases.stream().map(Name::toString).collect(Collectors.joining(", "));
        String steps = estimate.steps().stream()
                .filter(step -> step.kind() != Step.Kind.GROUP)
                .map(step -> String.join(", ", step.tables()))
                .distinct()
                .collect(Collectors.joining("; "));
        return Diagnostic.error(
                aliases.size() == 1
                        ? "the estimate has no step for " + named
                        : "no step of the estimate joins just " + named,
                position,
                "its steps are: " + steps);
    }
}
