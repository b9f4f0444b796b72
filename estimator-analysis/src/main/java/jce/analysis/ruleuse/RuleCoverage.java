package jce.analysis.ruleuse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleInventory;
import jce.dsl.internal.script.Task;

/** How far some estimates exercise each rule that is neither disabled nor replaced. */
public final class RuleCoverage {
    /** The furthest that a rule got in any estimate, from least to most. */
    public enum Use {
        /** The release and the parameters of every estimate rule it out. */
        NOT_IN_FORCE,
        /** It only inserts facts for other rules, so there is no decision to look for. */
        NOT_MEASURED,
        NEVER_MATCHED,
        /** Each time it was outranked, lacked statistics or said that it does not apply. */
        NEVER_DECIDED,
        DECIDED
    }

    private final RuleSet rules;
    private final List<RuleInventory.Entry> entries;
    private final Map<String, Use> furthest = new HashMap<>();

    /** The coverage of no estimates. */
    public RuleCoverage(RuleSet rules) {
        this.rules = rules;
        this.entries = RuleInventory.of(rules).stream()
                .filter(entry -> !entry.disabled() && entry.overriddenBy() == null)
                .toList();
    }

    /** Works an estimate out again, and returns the use of each rule in force by name. Any thread may call this. */
    public Map<String, Use> measure(Task task) {
        RecordedEstimate estimate = new RecordedEstimate(task, rules);
        Set<String> matched = estimate.matched();
        Set<String> applied = estimate.applied();
        Map<String, Use> uses = new HashMap<>();
        for (RuleInventory.Entry entry : entries) {
            String name = entry.rule().name();
            if (matched.contains(name)) {
                boolean decided = applied.contains(name)
                        || estimate.findings(entry).stream()
                                .anyMatch(finding -> finding.reason() == RuleFinding.Reason.DECIDED);
                uses.put(name, decided ? Use.DECIDED : Use.NEVER_DECIDED);
            } else if (entry.rule().inForce(task.environment().optimizer())) {
                uses.put(name, entry.decides() ? Use.NEVER_MATCHED : Use.NOT_MEASURED);
            }
        }
        return uses;
    }

    /** Counts what {@link #measure} found. */
    public void add(Map<String, Use> uses) {
        uses.forEach((name, use) -> furthest.merge(name, use, BinaryOperator.maxBy(Comparator.naturalOrder())));
    }

    /** The rules that got just this far, in the order written. */
    public List<Rule> rules(Use use) {
        return entries.stream()
                .map(RuleInventory.Entry::rule)
                .filter(rule -> furthest.getOrDefault(rule.name(), Use.NOT_IN_FORCE) == use)
                .toList();
    }

    /** How many rules there are. */
    public int total() {
        return entries.size();
    }
}
