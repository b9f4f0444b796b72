package jce.rules.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import jce.core.Rule;
import jce.core.RuleSet.Advisor;
import jce.core.RuleSet.Ruling;
import jce.core.internal.consult.OnDemand;
import jce.facts.Decision;
import jce.facts.Fact;
import jce.facts.Formula;
import jce.facts.JoinedKey;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * The built-in rules' answers to the facts seen so far, so that Drools is asked once about equal facts. Those rules read
 * only the optimizer and a fact's values, never its wording. Facts are compared without the parts that are built on demand
 * and without an equality's literal, so an answer for which a rule read one of those is not remembered. A user's rule may do
 * anything, so it is always asked.
 */
final class RememberedAnswers {
    /** A short run would spend more on linking the facts' {@code equals} than it saves. */
    private static final int ESTIMATES_BEFORE_REMEMBERING = 100;

    private static final int MOST_OPTIMIZERS = 8;
    private static final int MOST_ANSWERS = 4_000;

    /** A type of fact that no rule matches has none, and is not remembered. */
    private final Map<Class<?>, Optional<FactValues>> values = new ConcurrentHashMap<>();

    private final Map<Optimizer, Map<FactValues.Key, Answer[]>> byOptimizer = new ConcurrentHashMap<>();
    private final AtomicInteger estimates = new AtomicInteger();

    /** A ruling without its fact, whose wording holds on to a whole estimate. */
    private record Answer(
            Rule rule,
            Formula formula,
            double amount,
            String explanation,
            @Nullable JoinedKey key) {
        Ruling on(Fact fact) {
            if (formula == Formula.PASS) {
                return new Ruling(rule, Decision.pass(fact, "{}", explanation));
            }
            Decision decision = key == null ? decide(fact) : decide(fact).using(key);
            return new Ruling(rule, explanation.isEmpty() ? decision : decision.because("{}", explanation));
        }

        private Decision decide(Fact fact) {
            return switch (formula) {
                case APPLY -> Decision.apply((Fact.Proposal) fact);
                case SKIP -> Decision.skip((Fact.Proposal) fact);
                case SCALE -> Decision.scale(fact, amount);
                case AT_LEAST -> Decision.atLeast((Fact.Priced) fact, amount);
                case FIXED ->
                    fact instanceof Fact.Priced priced
                            ? Decision.price(priced, amount)
                            : Decision.count((Fact.Counted) fact, amount);
                default ->
                    formula.adjusts()
                            ? Decision.adjust(fact, formula)
                            : fact instanceof Fact.Priced priced
                                    ? Decision.price(priced, formula)
                                    : Decision.count((Fact.Counted) fact, formula);
            };
        }
    }

    /** An advisor for one estimate, which asks the rules only what they have not yet answered. */
    Advisor before(Advisor rules, Engine engine, Optimizer optimizer) {
        if (estimates.get() < ESTIMATES_BEFORE_REMEMBERING) {
            estimates.incrementAndGet();
            return rules;
        }
        if (byOptimizer.size() > MOST_OPTIMIZERS) {
            byOptimizer.clear();
        }
        var answers = byOptimizer.computeIfAbsent(optimizer, unused -> new ConcurrentHashMap<>());
        return fact -> {
            Optional<FactValues> compared = values.get(fact.getClass());
            if (compared == null) {
                boolean remembered = fact instanceof Record && engine.matches(fact.getClass());
                compared = remembered ? Optional.of(FactValues.of(fact.getClass())) : Optional.empty();
                values.put(fact.getClass(), compared);
            }
            return compared.isEmpty()
                    ? rules.ask(fact)
                    : ask(rules, answers, fact, compared.get().key(fact));
        };
    }

    private static List<Ruling> ask(
            Advisor rules, Map<FactValues.Key, Answer[]> answers, Fact fact, FactValues.Key key) {
        Answer[] known = answers.get(key);
        if (known != null) {
            return switch (known.length) {
                case 0 -> List.of();
                case 1 -> List.of(known[0].on(fact));
                default -> Arrays.stream(known).map(answer -> answer.on(fact)).toList();
            };
        }
        int reads = OnDemand.reads();
        List<Ruling> rulings = rules.ask(fact);
        if (OnDemand.reads() != reads) {
            return rulings;
        }
        if (answers.size() >= MOST_ANSWERS) {
            answers.clear();
        }
        answers.put(
                key.toKeep(),
                rulings.stream()
                        .map(ruling -> new Answer(
                                ruling.rule(),
                                ruling.decision().formula(),
                                ruling.decision().amount(),
                                ruling.decision().explanation(),
                                ruling.decision().key().orElse(null)))
                        .toArray(Answer[]::new));
        return rulings;
    }
}
