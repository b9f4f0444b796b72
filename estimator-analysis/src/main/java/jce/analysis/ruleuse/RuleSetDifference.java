package jce.analysis.ruleuse;

import java.util.List;
import jce.core.Release;
import jce.core.Rule;
import jce.facts.Optimizer;

/**
 * How the rule sets of two releases differ, under default parameters.
 *
 * @param testingRelease the rules in force on both whose code tests for a release between the two
 * @param same how many other rules are in force on both
 */
public record RuleSetDifference(
        Release first,
        Release second,
        List<Rule> onlyFirst,
        List<Rule> onlySecond,
        List<Rule> testingRelease,
        int same) {
    public static RuleSetDifference of(List<Rule> rules, Release first, Release second) {
        Optimizer one = Optimizer.of(first);
        Optimizer other = Optimizer.of(second);
        List<Rule> inBoth = rules.stream()
                .filter(rule -> rule.inForce(one) && rule.inForce(other))
                .toList();
        List<Rule> testing =
                inBoth.stream().filter(rule -> rule.distinguishes(one, other)).toList();
        return new RuleSetDifference(
                first,
                second,
                only(rules, one, other),
                only(rules, other, one),
                testing,
                inBoth.size() - testing.size());
    }

    private static List<Rule> only(List<Rule> rules, Optimizer in, Optimizer notIn) {
        return rules.stream()
                .filter(rule -> rule.inForce(in) && !rule.inForce(notIn))
                .toList();
    }

    /** The releases between the two at which a rule changes. */
    public List<Release> changesAt(Rule rule) {
        return rule.releases().stream()
                .filter(at -> first.isBefore(at) != second.isBefore(at))
                .distinct()
                .toList();
    }
}
