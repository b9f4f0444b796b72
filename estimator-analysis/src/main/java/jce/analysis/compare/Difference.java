package jce.analysis.compare;

import java.util.List;
import java.util.Locale;
import jce.core.Release;
import jce.core.Rule;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedStep;
import org.jspecify.annotations.Nullable;

/**
 * Why one step has two row estimates.
 *
 * @param own whether it differs of itself, and not merely through the steps that feed it
 * @param inherited the steps that feed it and differ, as they are afterwards
 * @param adjustmentsBefore the adjustments that only the earlier step has
 * @param adjustmentsAfter the adjustments that only the later step has
 * @param causes the rules behind an own difference
 * @param inputs the changed inputs behind an own difference
 * @param undos the settings that were tried on the later side and moved this step
 */
public record Difference(
        WorkedStep before,
        WorkedStep after,
        boolean own,
        List<WorkedStep> inherited,
        List<WorkedAdjustment> adjustmentsBefore,
        List<WorkedAdjustment> adjustmentsAfter,
        List<Cause> causes,
        List<InputChange> inputs,
        List<Undo> undos) {
    /** Copies the parts. */
    public Difference {
        inherited = List.copyOf(inherited);
        adjustmentsBefore = List.copyOf(adjustmentsBefore);
        adjustmentsAfter = List.copyOf(adjustmentsAfter);
        causes = List.copyOf(causes);
        inputs = List.copyOf(inputs);
        undos = List.copyOf(undos);
    }

    /** One statement for the fix controls that undo several steps; empty unless they need different ones. */
    public static String allFixControls(List<Difference> differences) {
        List<List<String>> needed = differences.stream()
                .flatMap(difference -> difference.undos.stream()
                        .map(Undo::fixControls)
                        .filter(fixes -> !fixes.isEmpty())
                        .limit(1))
                .distinct()
                .toList();
        return needed.size() < 2
                ? ""
                : Setting.statement(
                        needed.stream().flatMap(List::stream).distinct().toList());
    }

    /**
     * A rule behind a difference.
     *
     * @param switched whether the release or a parameter changed what the rule does
     * @param boundary the release between the two sides at which the rule changes, if there is one
     */
    public record Cause(
            Rule rule,
            Effect effect,
            boolean switched,
            @Nullable Release boundary) {
        /** What is known of the boundary if it is a guess, or else null. */
        public @Nullable String guess() {
            return boundary == null ? null : rule.metadata().get("boundary");
        }
    }

    /** How a rule's part in a step changed. */
    public enum Effect {
        STARTS,
        STOPS,
        CHANGES;

        /** The effect as a verb. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A setting, and what came of estimating the later side again with it.
     *
     * @param statement the {@code alter session} that makes it
     * @param fixControls all that the statement sets, each like {@code 6503543:off}
     * @param rows the step's row estimate with it
     * @param queryRows the whole query's row estimate with it
     * @param restores whether the step has its earlier row estimate back
     */
    public record Undo(String statement, List<String> fixControls, double rows, double queryRows, boolean restores) {}
}
