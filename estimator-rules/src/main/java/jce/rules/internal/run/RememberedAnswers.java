package jce.rules.internal.run;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import jce.core.Rule;
import jce.core.RuleSet.Advisor;
import jce.core.RuleSet.Ruling;
import jce.core.internal.consult.OnDemand;
import jce.facts.Column;
import jce.facts.Decision;
import jce.facts.Equality;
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
    private static final Object[] NO_ARGUMENTS = {};

    /** What is compared of each type of fact. A type that no rule matches has none, and is not remembered. */
    private final Map<Class<?>, Optional<Method[]>> accessors = new ConcurrentHashMap<>();

    private final Map<Optimizer, Map<Key, Answer[]>> byOptimizer = new ConcurrentHashMap<>();
    private final AtomicInteger estimates = new AtomicInteger();

    /** A fact's class, and then its values. */
    private static final class Key {
        private final @Nullable Object[] values;
        private final int hash;

        Key(@Nullable Object[] values) {
            this.values = values;
            this.hash = Arrays.hashCode(values);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && Arrays.equals(values, key.values);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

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
            Optional<Method[]> parts = accessors.get(fact.getClass());
            if (parts == null) {
                boolean remembered = fact instanceof Record && engine.matches(fact.getClass());
                parts = remembered ? Optional.of(accessorsOf(fact.getClass())) : Optional.empty();
                accessors.put(fact.getClass(), parts);
            }
            return parts.isEmpty() ? rules.ask(fact) : ask(rules, answers, fact, key(fact, parts.get()));
        };
    }

    private static List<Ruling> ask(Advisor rules, Map<Key, Answer[]> answers, Fact fact, Key key) {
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
        Arrays.setAll(key.values, at -> withoutDetails(key.values[at]));
        answers.put(
                key,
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

    /** An equal value that does not hold on to a whole estimate, as a column's details do. */
    private static @Nullable Object withoutDetails(@Nullable Object value) {
        if (value instanceof Column c) {
            return new Column(
                    c.table(),
                    c.alias(),
                    c.name(),
                    c.type(),
                    c.tableRows(),
                    c.hasNdv(),
                    c.ndv(),
                    c.nulls(),
                    c.notNull(),
                    c.hasRange(),
                    c.histogram(),
                    c.partialHistogram(),
                    c.userStats());
        }
        return value instanceof List<?> list
                ? list.stream().map(RememberedAnswers::withoutDetails).toList()
                : value;
    }

    private static Key key(Fact fact, Method[] parts) {
        @Nullable Object[] values = new Object[parts.length + 1];
        values[0] = fact.getClass();
        try {
            for (int i = 0; i < parts.length; i++) {
                values[i + 1] = parts[i].invoke(fact, NO_ARGUMENTS);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read the fact " + fact.getClass(), e);
        }
        return new Key(values);
    }

    private static Method[] accessorsOf(Class<?> fact) {
        Method[] values = Arrays.stream(fact.getRecordComponents())
                .filter(component -> component.getType() != Supplier.class)
                .filter(component ->
                        fact != Equality.class || !component.getName().equals("value"))
                .map(RecordComponent::getAccessor)
                .toArray(Method[]::new);
        // They are public, but this spares each call the check of its caller.
        AccessibleObject.setAccessible(values, true);
        return values;
    }
}
