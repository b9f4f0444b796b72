package jce.analysis.ruleuse;

import java.util.Optional;
import jce.analysis.ruleuse.RuleFinding.Reason;
import jce.core.Rule;
import jce.core.internal.consult.RuleInventory;
import jce.facts.Optimizer;

/** Says why a rule is no part of an estimate's rule set. */
final class OutOfForce {
    private OutOfForce() {}

    /** Empty if the rule is in force. */
    static Optional<RuleFinding> reason(RuleInventory.Entry entry, Optimizer optimizer) {
        Rule replacement = entry.overriddenBy();
        if (entry.disabled()) {
            return Optional.of(RuleFinding.ofEstimate(Reason.DISABLED, "--disable switches it off"));
        } else if (replacement != null) {
            String explanation = "the @overrides of " + replacement + " (" + replacement.origin() + ") names it";
            return Optional.of(new RuleFinding(null, Reason.REPLACED, null, replacement.name(), explanation));
        }
        return entry.rule().inForce(optimizer) ? Optional.empty() : Optional.of(setting(entry.rule(), optimizer));
    }

    private static RuleFinding setting(Rule rule, Optimizer optimizer) {
        for (String needed : rule.needs()) {
            if (optimizer.isOff(needed)) {
                return RuleFinding.ofEstimate(
                        Reason.PARAMETER,
                        "it needs " + needed + ", which is set to "
                                + optimizer.settings().get(needed));
            }
        }
        if (rule.inForce(Optimizer.of(optimizer.features()))) {
            return RuleFinding.ofEstimate(
                    Reason.PARAMETER, "setting " + String.join(" and ", rule.unless()) + " switches it off");
        }
        String since = rule.metadata().get("since");
        String before = rule.metadata().get("before");
        String releases = since != null && optimizer.isBefore(since) ? "from " + since : "before " + before;
        String explanation = "it is in force " + releases + ", and "
                + (optimizer.features().equals(optimizer.release())
                        ? "this is Oracle "
                        : "optimizer_features_enable is ")
                + optimizer.features();
        if (!rule.unless().isEmpty()) {
            explanation += "; turning " + String.join(" or ", rule.unless()) + " off would switch it on";
        } else if (!rule.needs().isEmpty()) {
            explanation += "; turning " + String.join(" or ", rule.needs()) + " on would switch it on";
        }
        return RuleFinding.ofEstimate(Reason.RELEASE, explanation);
    }
}
