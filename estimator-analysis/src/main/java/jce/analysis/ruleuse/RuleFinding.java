package jce.analysis.ruleuse;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What became of one rule on one fact, or why it had no fact to decide.
 *
 * @param step an index into the estimate's steps; null for the whole estimate, or a fact that belongs to no step
 * @param subject the text of the fact, if there was one
 * @param by the rule that beat or replaced it
 */
public record RuleFinding(
        @Nullable Integer step,
        Reason reason,
        @Nullable String subject,
        @Nullable String by,
        String explanation) {
    /** Why a rule did not decide, or that it did. */
    public enum Reason {
        DECIDED,
        DISABLED,
        REPLACED,
        RELEASE,
        PARAMETER,
        NO_DECISION,
        NO_FACT,
        CONDITION_FALSE,
        LACKS_STATISTICS,
        DOES_NOT_APPLY,
        OUTRANKED,
        WIDER_FACT;

        /** Such as {@code no fact}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    static RuleFinding ofEstimate(Reason reason, String explanation) {
        return new RuleFinding(null, reason, null, null, explanation);
    }

    RuleFinding at(@Nullable Integer index) {
        return new RuleFinding(index, reason, subject, by, explanation);
    }
}
