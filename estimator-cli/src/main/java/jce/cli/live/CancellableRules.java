package jce.cli.live;

import java.util.List;
import java.util.function.Function;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.dsl.internal.source.Cancellation;
import jce.facts.Optimizer;

/** Asks a cancellation before each question to the rules, so that even one long estimate can be stopped. */
public record CancellableRules(RuleSet real, Cancellation cancellation) implements RuleSet {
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
        return real.consult(
                optimizer,
                advisor -> work.apply(fact -> {
                    cancellation.check();
                    return advisor.ask(fact);
                }));
    }
}
