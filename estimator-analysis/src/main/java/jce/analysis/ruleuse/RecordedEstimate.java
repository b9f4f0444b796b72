package jce.analysis.ruleuse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.ruleuse.RuleFinding.Reason;
import jce.core.Rule;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleInventory;
import jce.core.internal.consult.TooLargeException;
import jce.core.internal.consult.WrappedRules;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.dsl.internal.script.Task;

/** An estimate worked out again, with every fact that it put to the rules. */
final class RecordedEstimate {
    private final Task task;
    private final RuleSet rules;
    private final List<WorkedStep> steps;
    private final List<AskedFact> facts;
    private final Map<Class<?>, List<WorkedStep>> stepsWithout = new HashMap<>();

    RecordedEstimate(Task task, RuleSet rules) {
        this.task = task;
        this.rules = rules;
        FactRecorder recorder = new FactRecorder();
        WorkedEstimate estimate = estimate(recorder.listeningTo(rules));
        this.steps = estimate.steps();
        this.facts = recorder.facts(estimate);
    }

    /** The names of the rules that answered any fact. */
    Set<String> matched() {
        return facts.stream()
                .flatMap(asked -> asked.rulings().stream())
                .map(ruling -> ruling.rule().name())
                .collect(Collectors.toSet());
    }

    /** The names of the rules that a step shows to have decided. */
    Set<String> applied() {
        return steps.stream()
                .flatMap(RecordedEstimate::applied)
                .map(WorkedAdjustment::rule)
                .collect(Collectors.toSet());
    }

    /** What became of a rule that is in force: step by step, and then on the facts that belong to no step. */
    List<RuleFinding> findings(RuleInventory.Entry entry) {
        List<Set<RuleFinding>> byStep = Stream.<Set<RuleFinding>>generate(LinkedHashSet::new)
                .limit(steps.size())
                .toList();
        Set<RuleFinding> outside = new LinkedHashSet<>();
        for (AskedFact asked : facts) {
            // A rule with no pattern for a fact matches what other rules derive from any of them.
            if (entry.factTypes().isEmpty()
                    || asked.isAny(entry.factTypes())
                    || !asked.rulingsOf(entry.rule()).isEmpty()) {
                for (RuleFinding finding : asked.findings(entry.rule())) {
                    asked.steps().forEach(step -> byStep.get(step).add(finding.at(step)));
                    if (asked.steps().isEmpty()) {
                        outside.add(finding);
                    }
                }
            }
        }
        List<RuleFinding> findings = new ArrayList<>();
        for (int step = 0; step < steps.size(); step++) {
            Map<String, RuleFinding> lost = lostToWiderFacts(entry.rule(), step);
            Set<RuleFinding> here = byStep.get(step);
            // A fact that did arise, and has another reason, keeps it.
            here.stream()
                    .filter(finding -> finding.reason() != Reason.DECIDED && finding.reason() != Reason.WIDER_FACT)
                    .forEach(finding -> lost.remove(finding.subject()));
            here.removeIf(finding -> lost.containsKey(finding.subject()));
            here.addAll(lost.values());
            if (here.isEmpty()) {
                here.add(noFact(entry, "here").at(step));
            }
            findings.addAll(here);
        }
        // A fact may be asked about while the query is planned, and again in its step.
        Set<String> inSteps = findings.stream()
                .map(RuleFinding::subject)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        outside.removeIf(finding -> inSteps.contains(finding.subject()));
        findings.addAll(outside);
        boolean none = findings.stream().allMatch(finding -> finding.reason() == Reason.NO_FACT);
        return none ? List.of(noFact(entry, "in this estimate")) : findings;
    }

    private static RuleFinding noFact(RuleInventory.Entry entry, String where) {
        String types = entry.factTypes().isEmpty() ? "" : String.join(" or ", entry.factTypes()) + " ";
        return RuleFinding.ofEstimate(Reason.NO_FACT, "no " + types + "fact arose " + where);
    }

    /**
     * By subject, what a rule would decide in a step if no rule answered facts of some other type. A decision on a pair of
     * tables, for one, takes the place of those on its equalities.
     */
    private Map<String, RuleFinding> lostToWiderFacts(Rule rule, int index) {
        WorkedStep step = steps.get(index);
        Map<Class<?>, List<WorkedAdjustment>> others = applied(step)
                .collect(
                        Collectors.groupingBy(line -> line.fact().getClass(), LinkedHashMap::new, Collectors.toList()));
        Set<String> decided = subjects(step, rule);
        Map<String, RuleFinding> lost = new LinkedHashMap<>();
        others.forEach((type, lines) -> {
            for (WorkedStep other : stepsWithout.computeIfAbsent(type, this::withoutAnswersTo)) {
                if (other.node().id() == step.node().id()
                        && other.operation() == step.operation()
                        && other.tables().equals(step.tables())) {
                    for (String subject : subjects(other, rule)) {
                        if (!decided.contains(subject)) {
                            lost.computeIfAbsent(
                                    subject, unused -> lostTo(lines, subject).at(index));
                        }
                    }
                }
            }
        });
        return lost;
    }

    /** Of several wider facts in one step, the one whose text holds the subject is named. */
    private static RuleFinding lostTo(List<WorkedAdjustment> wider, String subject) {
        WorkedAdjustment line = wider.stream()
                .filter(candidate -> candidate.subject().contains(subject))
                .findFirst()
                .orElse(wider.get(0));
        return new RuleFinding(
                null,
                Reason.WIDER_FACT,
                subject,
                line.rule(),
                "it would decide, but " + line.rule() + " decided the "
                        + line.fact().getClass().getSimpleName() + " " + line.subject() + " in its place");
    }

    private List<WorkedStep> withoutAnswersTo(Class<?> type) {
        try {
            return estimate(WrappedRules.muting(
                            rules, ruling -> type.isInstance(ruling.decision().fact())))
                    .steps();
        } catch (RuleException | TooLargeException e) {
            // Two rules can tie on a fact that the real estimate never gets to. That is no fault in the user's rules.
            return List.of();
        }
    }

    private static Set<String> subjects(WorkedStep step, Rule rule) {
        return applied(step)
                .filter(line -> line.rule().equals(rule.name()))
                .map(WorkedAdjustment::subject)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Stream<WorkedAdjustment> applied(WorkedStep step) {
        return step.adjustments().stream().filter(line -> line.effect() == WorkedAdjustment.Effect.APPLIED);
    }

    private WorkedEstimate estimate(RuleSet with) {
        return Estimator.estimate(task.query(), task.statistics(), task.environment(), with);
    }
}
