package jce.sources.truth;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Trees;
import org.jspecify.annotations.Nullable;

/** How far an estimate's steps are from their true rows, and where the error enters. A step is given by its index. */
public final class Errors {
    /** A figure is wrong when it is this many times too high or too low. */
    public static final double THRESHOLD = 2;

    private static final double SAME_FIGURE = 1.000_001;

    private final WorkedEstimate estimate;
    private final Map<Integer, Double> actuals;

    /** What each step would come to if its inputs were right. */
    private final double[] corrected;

    /** Takes the true rows of any of the steps. One without them is taken to add no error to that of its inputs. */
    public Errors(WorkedEstimate estimate, Map<Integer, Double> actuals) {
        this.estimate = estimate;
        this.actuals = actuals;
        this.corrected = new double[estimate.steps().size()];
        for (int index = 0; index < corrected.length; index++) {
            corrected[index] = correct(step(index));
        }
    }

    /** Whether a figure is as far from the true rows as the threshold. */
    public static boolean isWrong(double rows, double actual) {
        return Rounding.qError(rows, actual) >= THRESHOLD;
    }

    /** How many times too high or too low a ratio says that a figure is. */
    public static double size(double ratio) {
        return Math.max(ratio, 1 / ratio);
    }

    /** One figure over another, each counting as at least one row. */
    static double ratio(double estimated, double actual) {
        return Math.max(1, estimated) / Math.max(1, actual);
    }

    /** The estimate that is judged. */
    public WorkedEstimate estimate() {
        return estimate;
    }

    /** The true rows of the steps that have them. */
    public Map<Integer, Double> actuals() {
        return actuals;
    }

    /** The q-error of the query as a whole; 1 if its rows are unknown. */
    public double top() {
        return of(corrected.length - 1);
    }

    /** A step's q-error; 1 if its rows are unknown. */
    public double of(int step) {
        Double actual = actuals.get(step);
        return actual == null ? 1 : Rounding.qError(step(step).rows(), actual);
    }

    /** The largest q-error of any step. */
    public double worst() {
        return actuals.keySet().stream().mapToDouble(this::of).max().orElse(1);
    }

    /** How many times too high a step would be if its inputs were right; below 1 if too low, and 1 if unknown. */
    public double own(int step) {
        Double actual = actuals.get(step);
        return actual == null ? 1 : ratio(Rounding.printed(corrected[step]), actual);
    }

    /** The sum of the logarithms of the steps' own errors, in which no error can hide another. */
    public double uncancelled() {
        return actuals.keySet().stream()
                .mapToDouble(step -> Math.abs(Math.log(own(step))))
                .sum();
    }

    /**
     * Where the error enters: the first step that is wrong by its own fault. Where small errors only add up, it is the
     * largest of them. Null if no step is known to be wrong.
     */
    public @Nullable Integer firstWrong() {
        List<Integer> wrong = actuals.keySet().stream()
                .filter(step -> of(step) >= THRESHOLD)
                .sorted()
                .toList();
        if (wrong.isEmpty()) {
            return null;
        }
        return wrong.stream()
                .filter(step -> size(own(step)) >= THRESHOLD)
                .findFirst()
                .orElseGet(() -> beneath(wrong.get(0)).stream()
                        .filter(actuals::containsKey)
                        .max(Comparator.comparingDouble(step -> size(own(step))))
                        .orElseThrow());
    }

    /** A step and all that feed it, in order. */
    private List<Integer> beneath(int step) {
        NavigableSet<Integer> steps = new TreeSet<>(List.of(step));
        for (Integer next = step; next != null; next = steps.lower(next)) {
            steps.addAll(step(next).inputs());
        }
        return List.copyOf(steps);
    }

    private double correct(WorkedStep step) {
        List<Integer> inputs = step.inputs();
        return switch (step.operation()) {
            case TABLE -> step.computed();
            case VIEW -> givesOneRow(inputs.get(0)) ? step.computed() : scaled(step, inputs);
            case JOIN -> scaled(step, inputs);
            case OUTER_JOIN -> outer(step);
            case SEMI_JOIN, ANTI_JOIN -> scaled(step, inputs.subList(0, 1));
            // Groups follow their input only when its rows are what limits them.
            case GROUP_BY, DISTINCT ->
                step.selectivity() == 1 ? truth(inputs.get(0)) : Math.min(step.computed(), truth(inputs.get(0)));
            case UNION_ALL ->
                capped(inputs.stream()
                        .mapToDouble(input -> givesOneRow(input) ? 1 : truth(input))
                        .sum());
        };
    }

    /** A figure that is in proportion to each of these inputs. */
    private double scaled(WorkedStep step, List<Integer> inputs) {
        double rows = step.computed();
        for (int input : inputs) {
            double computed = step(input).computed();
            // An input far below one row prints as 1. The error that this hides is left to the step where it shows.
            boolean hidden = computed < 1 / THRESHOLD && actuals.getOrDefault(input, 0.0) >= 1;
            if (computed > 0) {
                rows = capped(rows * capped(truth(input) / (hidden ? 1 : computed)));
            }
        }
        return rows;
    }

    /** An outer join's figure follows both inputs, unless it is just the rows of one that it preserves. */
    private double outer(WorkedStep step) {
        List<Integer> inputs = step.inputs();
        int nearest = Collections.min(
                inputs, Comparator.comparingDouble(input -> Math.abs(step(input).computed() - step.computed())));
        if (Rounding.qError(step(nearest).computed(), step.computed()) >= SAME_FIGURE) {
            return scaled(step, inputs);
        }
        return Math.max(capped(step.selectivity() * truth(inputs.get(0)) * truth(inputs.get(1))), truth(nearest));
    }

    private double truth(int step) {
        return actuals.getOrDefault(step, corrected[step]);
    }

    /** Whether a step tops a block that aggregates its rows into one. */
    private boolean givesOneRow(int top) {
        return Trees.isPlainAggregate(step(top).block());
    }

    private static double capped(double rows) {
        return Math.min(rows, Rounding.MOST_ROWS);
    }

    private WorkedStep step(int index) {
        return estimate.steps().get(index);
    }
}
