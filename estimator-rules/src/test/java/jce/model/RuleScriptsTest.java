package jce.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.Step;
import jce.dsl.Result;
import jce.dsl.Script;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the script of each built-in rule. An estimate named {@code fires_...} lists the rule; a {@code quiet_...} does not. */
class RuleScriptsTest {
    static final Path FOLDER = Path.of("src/test/resources/rules");
    private static final RuleSet RULES = Rules.builtIn();

    /** An explanation leaves these out, unless they are a user's. */
    private static final Set<String> UNLISTED = Set.of("key-columns", "key-choice", "outer-join-to-inner");

    @TempDir
    Path copies;

    /** No script reaches the rules for gathering or for a plan's lines, so they are tested with the gatherer and the explainer. */
    static Stream<String> rules() {
        return RULES.rules().stream()
                .filter(rule -> !rule.origin().contains("gathering.drl")
                        && !rule.origin().contains("plan-lines.drl"))
                .map(Rule::name);
    }

    @Test
    void thereIsOneScriptForEachRule() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertEquals(
                    rules().map(rule -> rule + ".jce").sorted().toList(),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
    }

    @ParameterizedTest
    @MethodSource("rules")
    void firesWhereItShouldAndGivesItsEstimates(String rule) {
        List<Result> results = script(rule).run(UNLISTED.contains(rule) ? savedCopy(rule) : RULES);
        for (Result result : results) {
            String place = rule + ".jce:" + result.line();
            assertTrue(isNamed(result, "fires_") || isNamed(result, "quiet_"), place + " is neither fires nor quiet");
            assertTrue(result.holds(), place + " gives " + rowEstimates(result));
            boolean listed = result.estimate().steps().stream()
                    .flatMap(step -> step.adjustments().stream())
                    .anyMatch(adjustment -> adjustment.rule().equals(rule));
            assertEquals(isNamed(result, "fires_"), listed, place + " lists the rule");
        }
        assertTrue(results.stream().anyMatch(result -> isNamed(result, "fires_")), rule + " lacks a fires estimate");
        assertTrue(results.stream().anyMatch(result -> isNamed(result, "quiet_")), rule + " lacks a quiet estimate");
    }

    @ParameterizedTest
    @MethodSource("rules")
    void disablingItChangesAnEstimateOrAWarning(String rule) {
        Script script = script(rule);
        assertNotEquals(
                fired(script, RULES),
                fired(script, Rules.builder().disable(rule).build()),
                rule);
    }

    private RuleSet savedCopy(String rule) {
        return EditedRulesTest.load(copies, EditedRulesTest.drl(rule));
    }

    private static Script script(String rule) {
        return Script.read(FOLDER.resolve(rule + ".jce"));
    }

    private static List<String> fired(Script script, RuleSet rules) {
        return script.run(rules).stream()
                .filter(result -> isNamed(result, "fires_"))
                .map(result -> rowEstimates(result) + " " + result.estimate().warnings())
                .toList();
    }

    private static List<Double> rowEstimates(Result result) {
        return result.estimate().steps().stream().map(Step::computed).toList();
    }

    private static boolean isNamed(Result result, String prefix) {
        return result.name().orElse("").startsWith(prefix);
    }
}
