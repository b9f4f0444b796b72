package jce.analysis.compare;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep;

/**
 * How much a comparison's row estimates change, and what changes them.
 *
 * @param factor the largest ratio between two row estimates of one step, or of the whole query; at least 1
 * @param causes each rule behind a difference once, that of the largest difference first
 * @param inputs the changed statistics, predicates and other inputs behind the differences, in the same order. The
 *     release and parameters are not among them, since they act through the rules
 */
public record Impact(double factor, List<Difference.Cause> causes, List<InputChange> inputs) {
    public static Impact of(Comparison comparison) {
        double total = spread(comparison.columns().stream()
                .mapToDouble(column -> column.first().estimate().rows()));
        double factor = comparison.rows().stream()
                .mapToDouble(row -> spread(row.steps().values().stream().mapToDouble(WorkedStep::rows)))
                .reduce(total, Math::max);
        List<Difference> own = comparison.changes().stream()
                .flatMap(change -> change.differences().stream())
                .filter(Difference::own)
                .sorted(Comparator.comparingDouble(step ->
                        -Rounding.qError(step.before().rows(), step.after().rows())))
                .toList();
        Map<String, Difference.Cause> causes = new LinkedHashMap<>();
        own.stream()
                .flatMap(difference -> difference.causes().stream())
                .forEach(cause ->
                        causes.merge(cause.rule().name(), cause, (first, next) -> first.switched() ? first : next));
        // A step that only one side has is no difference, so a change of join order may be traced to none.
        Stream<InputChange> inputs = own.isEmpty() && comparison.differs()
                ? comparison.changes().stream().flatMap(change -> change.inputs().stream())
                : own.stream().flatMap(difference -> difference.inputs().stream());
        return new Impact(
                factor,
                List.copyOf(causes.values()),
                inputs.filter(input -> !input.ofOptimizer()).distinct().toList());
    }

    private static double spread(DoubleStream rows) {
        DoubleSummaryStatistics range = rows.summaryStatistics();
        return Rounding.qError(range.getMax(), range.getMin());
    }
}
