package jce.core.internal.consult;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.facts.Optimizer;

/** A rule set some of whose rulings are ignored, for finding out what an estimate would be without them. */
public record MutedRules(RuleSet all, Predicate<RuleSet.Ruling> muted) implements RuleSet {
    @Override
    public List<Rule> rules() {
        return all.rules();
    }

    @Override
    public boolean reads(String parameter) {
        return all.reads(parameter);
    }

    @Override
    public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
        return all.consult(
                optimizer,
                advisor -> work.apply(fact ->
                        advisor.ask(fact).stream().filter(muted.negate()).toList()));
    }
}
