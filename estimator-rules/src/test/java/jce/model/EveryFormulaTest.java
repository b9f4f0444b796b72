package jce.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedStep;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Decision;
import jce.facts.Fact;
import jce.facts.Formula;
import jce.facts.Optimizer;
import jce.rules.Rules;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A user's rule may pick any formula for any fact of its kind, also where no built-in rule would. */
class EveryFormulaTest {
    private static final RuleSet RULES = Rules.builtIn();
    private static final Rule PICKER = RULES.rules().get(0);

    /** The estimates that ask each kind of fact, from the rules' own scripts and from random ones. */
    private static final Map<Class<?>, List<Task>> ASKING = new HashMap<>();

    private static final Map<Class<?>, Fact> EXAMPLES = new HashMap<>();

    /** The built-in rules, with their answers changed. */
    private record Overruled(BiFunction<Fact, List<RuleSet.Ruling>, List<RuleSet.Ruling>> change) implements RuleSet {
        @Override
        public List<Rule> rules() {
            return RULES.rules();
        }

        @Override
        public boolean reads(String parameter) {
            return RULES.reads(parameter);
        }

        @Override
        public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
            return RULES.consult(optimizer, advisor -> work.apply(fact -> change.apply(fact, advisor.ask(fact))));
        }
    }

    @BeforeAll
    static void findWhereEachFactIsAsked() {
        Stream<SourceText> scripts = Stream.concat(
                RuleScriptsTest.rules().map(rule -> SourceText.read(RuleScriptsTest.FOLDER.resolve(rule + ".jce"))),
                IntStream.range(0, 100)
                        .mapToObj(seed -> SourceText.of("seed " + seed, new RandomScript(seed).text(new Random(0)))));
        scripts.flatMap(script -> ScriptReader.read(script, Options.DEFAULT).tasks().stream())
                .forEach(task -> {
                    Map<Class<?>, Fact> asked = new HashMap<>();
                    task.run(new Overruled((fact, rulings) -> {
                        asked.put(fact.getClass(), fact);
                        return rulings;
                    }));
                    asked.keySet()
                            .forEach(kind -> ASKING.computeIfAbsent(kind, unused -> new ArrayList<>())
                                    .add(task));
                    EXAMPLES.putAll(asked);
                });
    }

    @ParameterizedTest
    @EnumSource(value = Formula.class, mode = EnumSource.Mode.EXCLUDE, names = "PASS")
    void isComputedWhereverItsFactIsAsked(Formula formula) {
        List<Class<?>> kinds = EXAMPLES.values().stream()
                .filter(fact -> decision(fact, formula) != null)
                .<Class<?>>map(Fact::getClass)
                .toList();
        assertThat(kinds).as("the facts that %s fits", formula).isNotEmpty();
        Set<String> shown = new HashSet<>();
        RuleSet picking = new Overruled((fact, rulings) -> {
            Decision decision = kinds.contains(fact.getClass()) ? decision(fact, formula) : null;
            return decision == null
                    ? rulings
                    : Stream.concat(
                                    rulings.stream()
                                            .filter(ruling -> formula.adjusts()
                                                    && !ruling.decision()
                                                            .formula()
                                                            .adjusts()),
                                    Stream.of(new RuleSet.Ruling(PICKER, decision)))
                            .toList();
        });
        kinds.stream()
                .flatMap(kind -> ASKING.getOrDefault(kind, List.of()).stream())
                .distinct()
                .forEach(task -> {
                    for (WorkedStep step : assertDoesNotThrow(() -> task.run(picking), task::sql)
                            .estimate()
                            .steps()) {
                        assertThat(step.computed()).as(task.sql()).isFinite().isNotNegative();
                        step.adjustments().stream()
                                .filter(adjustment -> adjustment.by().equals(PICKER)
                                        && kinds.contains(adjustment.fact().getClass()))
                                .forEach(adjustment -> shown.add(adjustment.formula()));
                    }
                });
        assertThat(shown).as("the arithmetic of %s", formula).anyMatch(text -> !text.contains("nothing to work on"));
    }

    /** The decision for a formula, or null if it does not fit the fact. */
    private static @Nullable Decision decision(Fact fact, Formula formula) {
        try {
            if (fact instanceof Fact.Proposal proposal) {
                return formula == Formula.APPLY
                        ? Decision.apply(proposal)
                        : formula == Formula.SKIP ? Decision.skip(proposal) : null;
            } else if (formula == Formula.AT_LEAST) {
                return fact instanceof Fact.Priced priced ? Decision.atLeast(priced, 0.5) : null;
            } else if (formula.adjusts()) {
                return formula == Formula.SCALE ? Decision.scale(fact, 3) : Decision.adjust(fact, formula);
            } else if (fact instanceof Fact.Priced priced) {
                return formula == Formula.FIXED ? Decision.price(priced, 0.5) : Decision.price(priced, formula);
            }
            Fact.Counted counted = (Fact.Counted) fact;
            return formula == Formula.FIXED ? Decision.count(counted, 7) : Decision.count(counted, formula);
        } catch (IllegalArgumentException doesNotFit) {
            return null;
        }
    }
}
