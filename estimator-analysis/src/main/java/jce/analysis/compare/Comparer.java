package jce.analysis.compare;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Environment;
import jce.core.internal.value.Name;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.Task;

/** Makes comparisons. Each method throws {@link jce.core.RuleException} if a rule throws, loops or ties. */
public final class Comparer {
    private final RuleSet rules;

    /** The clock is read once, so that its ticking is never taken for a difference. */
    private final LocalDateTime now = Environment.clock();

    /** A comparer that estimates by these rules. */
    public Comparer(RuleSet rules) {
        this.rules = rules;
    }

    /** An environment on another release, with its parameters and binds kept. */
    public static Environment onRelease(Environment environment, Release release) {
        return environment.withOptimizer(Setting.carried(environment.optimizer(), release));
    }

    /** One query on the given releases, oldest first. */
    public Comparison releases(Task task, Collection<Release> releases) {
        return of(new TreeSet<>(releases)
                .stream().map(release -> alone(onRelease(task, release))).toList());
    }

    /** One query on every release, with a column for each range of releases that print the same row estimates. */
    public Comparison history(Task task) {
        List<Comparison.Column> ranges = new ArrayList<>();
        for (Release release : Releases.candidates(rules)) {
            Side next = onRelease(task, release);
            int last = ranges.size() - 1;
            if (last >= 0 && printedRows(ranges.get(last).last()).equals(printedRows(next))) {
                ranges.set(last, new Comparison.Column(ranges.get(last).first(), next));
            } else {
                ranges.add(alone(next));
            }
        }
        return of(ranges);
    }

    /** Two versions of a query, its statistics or its environment. */
    public Comparison versions(Task before, Task after) {
        Set<Name> sharedViews = new HashSet<>(new SourceNames(before.query()).views());
        sharedViews.retainAll(new SourceNames(after.query()).views());
        // An index scan that either script asks for is compared, as far as both have the index.
        List<Name> indexes = Stream.of(before, after)
                .flatMap(task -> task.environment().indexScans().stream())
                .distinct()
                .toList();
        return of(Stream.of(before, after)
                .map(task -> alone(side(task, task.environment().withIndexScans(indexes), sharedViews)))
                .toList());
    }

    /** The steps of two estimates of one query, paired: column 0 is before, and column 1 after. No cause is looked for. */
    public static List<Comparison.Row> pairSteps(Outcome before, Outcome after) {
        Set<Name> views = new SourceNames(before.task().query()).views();
        return rows(Stream.of(before, after)
                .map(each -> alone(new Side(each.task(), each.task().environment(), views, each.estimate())))
                .toList());
    }

    private Side onRelease(Task task, Release release) {
        return side(task, onRelease(task.environment(), release), new SourceNames(task.query()).views());
    }

    private Side side(Task task, Environment environment, Set<Name> sharedViews) {
        return new Side(
                task,
                environment.withSysdate(Objects.requireNonNullElse(environment.sysdate(), now)),
                sharedViews,
                rules);
    }

    private static Comparison.Column alone(Side side) {
        return new Comparison.Column(side, side);
    }

    private static List<Double> printedRows(Side side) {
        return side.estimate().steps().stream().map(WorkedStep::rows).toList();
    }

    private Comparison of(List<Comparison.Column> columns) {
        List<Change> changes = IntStream.range(1, columns.size())
                .mapToObj(index -> Differences.between(
                        columns.get(index - 1).last(), columns.get(index).first(), rules))
                .toList();
        return new Comparison(columns, rows(columns), changes);
    }

    /** A step that earlier columns lack goes after every step that precedes it in its own column. */
    private static List<Comparison.Row> rows(List<Comparison.Column> columns) {
        List<StepKey> order = new ArrayList<>();
        List<Map<Integer, WorkedStep>> cells = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            int next = 0;
            for (Map.Entry<StepKey, WorkedStep> step :
                    columns.get(column).first().steps().entrySet()) {
                int row = order.indexOf(step.getKey());
                if (row < 0) {
                    row = next;
                    order.add(row, step.getKey());
                    cells.add(row, new HashMap<>());
                }
                cells.get(row).put(column, step.getValue());
                next = Math.max(next, row + 1);
            }
        }
        return cells.stream().map(Comparison.Row::new).toList();
    }
}
