package jce.dsl.internal.script;

import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * An {@code estimate} statement that gives no row estimate, because any number could be wrong.
 *
 * @param reason a clause, such as "it depends on the statement at stats.jce:3, which has an error"
 * @param cause the message of its own error, or else the reason
 * @param expects how many EXPECT statements go unchecked with it
 */
public record LeftOut(@Nullable String name, Position position, String reason, String cause, int expects)
        implements EstimateStatement, EstimateResult {
    /** The cause for the estimate on which a rule threw, looped or tied. */
    public static final String RULE_FAILED = "a rule failed on it";

    static final String OWN_ERROR = "it has an error";
    static final String CHECK_ERROR = "an expect or actual after it has an error";

    /** Leaves out an estimate that was read without error. */
    public static LeftOut of(Task task, String reason) {
        return new LeftOut(
                task.name(),
                task.position(),
                reason,
                reason,
                task.expectations().size());
    }

    /** Leaves out an estimate for an error that is reported at the estimate itself. */
    public static LeftOut withOwnError(Task task, String error) {
        return new LeftOut(
                task.name(),
                task.position(),
                OWN_ERROR,
                error,
                task.expectations().size());
    }

    /** Leaves out an estimate that is not tried, as a rule has failed already. */
    public static LeftOut afterRuleFailure(Task task) {
        return of(task, "a rule failed on an earlier estimate");
    }

    /** Whether an error is reported at the estimate itself, so that the reason adds nothing. */
    public boolean hasOwnError() {
        return reason.equals(OWN_ERROR);
    }

    @Override
    public EstimateStatement statement() {
        return this;
    }
}
