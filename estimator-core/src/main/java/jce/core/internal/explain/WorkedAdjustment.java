package jce.core.internal.explain;

import jce.core.Adjustment;
import jce.core.Evidence;
import jce.core.Rule;
import jce.facts.Fact;

/**
 * One rule's contribution to a step.
 *
 * @param by the rule that fired
 * @param fact what it fired on
 */
public record WorkedAdjustment(Rule by, Fact fact, Calculation calculation, Effect effect) implements Adjustment {
    /** What came of a rule's decision. */
    public enum Effect {
        APPLIED,
        /** Its formula lacked statistics. */
        NO_STATISTICS,
        /** It said that it does not apply. */
        PASSED,
        /** It is a user's, and another rule decided. */
        OUTRANKED
    }

    @Override
    public String rule() {
        return by.name();
    }

    @Override
    public Evidence evidence() {
        return by.evidence();
    }

    @Override
    public String subject() {
        return fact.text();
    }

    @Override
    public String formula() {
        return calculation.toString();
    }
}
