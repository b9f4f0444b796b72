package jce.cli.html;

import java.util.List;
import java.util.stream.Stream;
import jce.cli.render.Formulas;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedStep;

/**
 * How a step's figure came about.
 *
 * @param more the lines left out of a very long list
 */
public record WorkingView(List<Line> lines, int more, String arithmetic, List<String> missing, List<Chart> charts) {
    private static final int MOST_LINES = 60;

    /**
     * One rule that fired.
     *
     * @param summary what the rule does
     */
    public record Line(String rule, String summary, String evidence, String subject, String formula) {}

    static WorkingView of(WorkedStep step) {
        return of(step, step.adjustments(), true);
    }

    /** Some of a step's adjustments. The last ones of a long list are kept, as they sum up the others. */
    static WorkingView of(WorkedStep step, List<WorkedAdjustment> all, boolean drawn) {
        int more = Math.max(0, all.size() - MOST_LINES);
        List<Line> lines = Stream.concat(
                        all.stream().limit(MOST_LINES / 2), all.stream().skip(MOST_LINES / 2 + (long) more))
                .map(each -> new Line(
                        each.rule(),
                        each.by().summary(),
                        each.evidence().label(),
                        each.subject(),
                        Formulas.withTimes(each.formula(), '×')))
                .toList();
        return new WorkingView(
                lines,
                more,
                Formulas.withTimes(step.arithmetic().toString(), '×'),
                step.missing(),
                drawn ? Charts.of(all) : List.of());
    }
}
