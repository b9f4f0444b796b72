package jce.core;

import java.util.List;
import java.util.function.Function;
import jce.facts.Decision;
import jce.facts.Fact;
import jce.facts.Optimizer;

/** The rules that decide which adjustments fire. One rule set may serve many threads. */
public interface RuleSet {
    /** Every rule that is neither replaced nor disabled, whatever its releases, in the order written. */
    List<Rule> rules();

    /** Whether any rule depends on a parameter (in lower case) or on a fix control (written {@code fix 6503543}). */
    boolean reads(String parameter);

    /**
     * Runs one estimate's worth of questions against the rules in force for an optimizer.
     *
     * @throws RuleException if a rule throws or loops
     */
    <T> T consult(Optimizer optimizer, Function<Advisor, T> work);

    /** Answers questions for one estimate, on one thread. */
    interface Advisor {
        /** What the rules decide when they see just the optimizer and this fact, in no particular order. */
        List<Ruling> ask(Fact fact);
    }

    /**
     * A decision and who made it.
     *
     * @param rule the rule that fired
     * @param decision what it inserted
     */
    record Ruling(Rule rule, Decision decision) {}
}
