package jce.analysis.ruleuse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.core.Evidence;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.RuleSet.Ruling;
import jce.core.internal.consult.WrappedRules;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedEstimate;
import jce.facts.Decision;
import jce.facts.Fact;

/**
 * Notes each fact of one estimate, with the answers. A step shows only the facts that some rule
 * answered. So to learn the step of every fact, each also gets a pass, which changes no result, from a marker rule of
 * its own.
 */
final class FactRecorder {
    private record Question(Fact fact, List<Ruling> rulings, Rule marker) {}

    /** The steps that show a marker, and the fact that they show it under: two facts may put one question. */
    private record Place(Fact shownAs, Set<Integer> steps) {}

    private final List<Question> questions = new ArrayList<>();

    /** The same rules, with their facts noted here. */
    RuleSet listeningTo(RuleSet rules) {
        return new WrappedRules(rules, advisor -> fact -> {
            Question question =
                    new Question(fact, advisor.ask(fact), new Rule("", Evidence.USER, "", "", "", Map.of()));
            questions.add(question);
            List<Ruling> marked = new ArrayList<>(question.rulings());
            marked.add(new Ruling(question.marker(), Decision.pass(fact, "a marker")));
            return marked;
        });
    }

    /** The facts of the estimate that was made with those rules, in the order asked. */
    List<AskedFact> facts(WorkedEstimate estimate) {
        IdentityHashMap<Rule, Place> places = new IdentityHashMap<>();
        IdentityHashMap<Fact, List<WorkedAdjustment>> shown = new IdentityHashMap<>();
        for (int step = 0; step < estimate.steps().size(); step++) {
            for (WorkedAdjustment line : estimate.steps().get(step).adjustments()) {
                if (line.rule().isEmpty()) {
                    places.computeIfAbsent(line.by(), unused -> new Place(line.fact(), new LinkedHashSet<>()))
                            .steps()
                            .add(step);
                } else {
                    shown.computeIfAbsent(line.fact(), unused -> new ArrayList<>())
                            .add(line);
                }
            }
        }
        List<AskedFact> facts = new ArrayList<>();
        for (Question question : questions) {
            Place place = places.getOrDefault(question.marker(), new Place(question.fact(), Set.of()));
            facts.add(new AskedFact(
                    question.fact(),
                    question.rulings(),
                    List.copyOf(place.steps()),
                    shown.getOrDefault(place.shownAs(), List.of())));
        }
        return facts;
    }
}
