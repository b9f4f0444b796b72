package jce.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import jce.core.Adjustment;
import jce.core.Evidence;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedEstimate;
import jce.dsl.Result;
import jce.dsl.Script;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleRulesTest {
    private static final Path FOLDER = Cases.ROOT.resolve("examples/rules");
    private static final RuleSet EXAMPLES = Rules.builder().add(FOLDER).build();

    @ParameterizedTest
    @CsvSource({
        "range-join-ten-percent, cases/articles/range-join-by-release.jce, 0, 4000, 8000",
        "range-join-ten-percent, cases/articles/range-join-by-release.jce, 1, 49000, 8000",
        "true-ndv, examples/shop.jce, 0, 200, 20",
        "city-implies-country, examples/shop.jce, 1, 4, 100",
        "like-guess, examples/shop.jce, 2, 50000, 10000"
    })
    void anExampleChangesTheEstimateAndIsNamed(String rule, String file, int index, double before, double after) {
        Script script = Script.read(Cases.ROOT.resolve(file));
        WorkedEstimate estimate =
                (WorkedEstimate) script.run(EXAMPLES).get(index).estimate();

        assertThat(script.run(Rules.builtIn()).get(index).estimate().rows()).isEqualTo(before);
        assertThat(estimate.rows()).isEqualTo(after);
        assertThat(estimate.steps().stream()
                        .flatMap(step -> step.adjustments().stream())
                        .filter(adjustment -> adjustment.evidence() == Evidence.USER
                                && adjustment.effect() == WorkedAdjustment.Effect.APPLIED)
                        .map(Adjustment::rule))
                .containsExactly(rule);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exponential-backoff", "half-least-frequent-join", "range-join-by-sectors"})
    void aFormulaMeetsTheScriptBesideIt(String rule) {
        RuleSet rules = Rules.builder().add(FOLDER.resolve(rule + ".drl")).build();

        assertThat(Script.read(FOLDER.resolve(rule + ".jce")).run(rules))
                .isNotEmpty()
                .allMatch(Result::holds);
    }

    @Test
    void everyExampleIsTestedAbove() {
        assertThat(EXAMPLES.rules().stream()
                        .filter(rule -> rule.evidence() == Evidence.USER)
                        .map(Rule::name))
                .containsExactlyInAnyOrder(
                        "range-join-ten-percent",
                        "true-ndv",
                        "city-implies-country",
                        "like-guess",
                        "exponential-backoff",
                        "half-least-frequent-join",
                        "range-join-by-sectors");
    }

    @Test
    void withoutFilteredNdvTheUnfilteredOneDecides() {
        Script script = Script.read(Cases.FOLDER.resolve("articles/filter-flips-larger-ndv.jce"));
        RuleSet without = Rules.builder().disable("filtered-ndv").build();

        assertThat(script.run(without).get(0).estimate().rows()).isEqualTo(10.0 * 1000 / 40);
    }
}
