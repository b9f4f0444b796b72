package jce.analysis.ruleuse;

import java.util.List;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleInventory;
import jce.dsl.internal.script.Task;

/**
 * Why a rule did not decide each step of an estimate, and where it did.
 *
 * @param findings just one, with no step, if the reason is the same for the whole estimate
 */
public record WhyNot(Rule rule, List<RuleFinding> findings) {
    /** Works the estimate out again to find out, unless the rule is not in force. */
    public static WhyNot of(RuleInventory.Entry entry, Task task, RuleSet rules) {
        List<RuleFinding> findings = OutOfForce.reason(entry, task.environment().optimizer())
                .map(List::of)
                .orElseGet(() -> inForce(entry, new RecordedEstimate(task, rules)));
        return new WhyNot(entry.rule(), findings);
    }

    private static List<RuleFinding> inForce(RuleInventory.Entry entry, RecordedEstimate estimate) {
        return entry.decides() || estimate.matched().contains(entry.rule().name())
                ? estimate.findings(entry)
                : List.of(RuleFinding.ofEstimate(RuleFinding.Reason.NO_DECISION, "it inserts no Decision"));
    }
}
