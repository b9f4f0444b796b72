package jce.core.internal.consult;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.facts.Optimizer;

/**
 * A rule set whose questions and answers pass through some other code.
 *
 * @param wrapper is given each estimate's advisor, and returns the one to ask in its place
 */
public record WrappedRules(RuleSet real, UnaryOperator<Advisor> wrapper) implements RuleSet {
    /** Ignores some rulings, to find out what an estimate would be without them. */
    public static RuleSet muting(RuleSet real, Predicate<Ruling> muted) {
        return new WrappedRules(
                real,
                advisor -> fact ->
                        advisor.ask(fact).stream().filter(muted.negate()).toList());
    }

    /** Runs a check before each question, so that even one long estimate can be stopped by what it throws. */
    public static RuleSet checking(RuleSet real, Runnable check) {
        return new WrappedRules(real, advisor -> fact -> {
            check.run();
            return advisor.ask(fact);
        });
    }

    @Override
    public List<Rule> rules() {
        return real.rules();
    }

    @Override
    public boolean reads(String parameter) {
        return real.reads(parameter);
    }

    @Override
    public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
        return real.consult(optimizer, advisor -> work.apply(wrapper.apply(advisor)));
    }
}
