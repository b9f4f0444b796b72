package jce.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jce.core.Estimate;
import jce.core.Evidence;
import jce.core.RuleException;
import jce.dsl.Script;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user's rule can read and say, and that it never loses without a word. */
class UsersFormulasTest {
    private static final String TABLES = """
            table t rows 1000 (
              a ndv 10 low 1 high 10, b ndv 10, k ndv 4, m ndv 5,
              day date ndv 11 low date '1970-01-11' high date '1970-01-21',
              h ndv 3 density 0.01 sample 100 histogram frequency (1: 70, 2: 29, 5: 1));
            table u rows 1000 (a ndv 10, b ndv 10, id ndv 1000);
            column group on t (k, m) ndv 8;
            """;
    private static final String PAIR = "t, u where t.a = u.a and t.b = u.b";

    @TempDir
    Path folder;

    private Estimate estimate(String from, String... rules) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.drl"), String.join("\n", rules));
        Path script = Files.writeString(folder.resolve("s.jce"), TABLES + "estimate select * from " + from + ";");
        return Script.read(script).run(Rules.builder().add(file).build()).get(0).estimate();
    }

    private static String rule(String name, int precedence, String fact, String decision) {
        return "rule \"%s\" @precedence(%d) when $f : %s then insert(Decision.%s); end"
                .formatted(name, precedence, fact, decision);
    }

    private static List<String> shown(Estimate estimate) {
        return estimate.steps().stream()
                .flatMap(step -> step.adjustments().stream())
                .filter(adjustment -> adjustment.evidence() == Evidence.USER)
                .map(adjustment -> adjustment.rule() + ": " + adjustment.formula())
                .toList();
    }

    private static String showing(String fact, String... values) {
        return rule(
                "mine",
                0,
                fact,
                "price($f, 0.5).because(\"" + "{} ".repeat(values.length).strip() + "\", " + String.join(", ", values)
                        + ")");
    }

    @Test
    void factsCarryTheStatistics() throws IOException {
        assertThat(shown(estimate(
                        "t where h = 2",
                        showing(
                                "Equality(column.density > 0, position == 2)",
                                "$f.column().density()",
                                "$f.column().sampleSize()",
                                "$f.column().highValue()",
                                "$f.column().entries().get(1).share()",
                                "$f.column().keys().get(0).columns()"))))
                .containsExactly("mine: 0.01 100 5 0.29 [K, M] = 0.5");
        assertThat(shown(estimate(
                        "t where day > date '1970-01-14'",
                        showing("Range(column.low == 10)", "$f.lower()", "$f.upper()", "$f.bounds().get(0).value()"))))
                .containsExactly("mine: 13 20 1970-01-14T00:00 = 0.5");
        assertThat(shown(estimate(
                        "t, u where t.a = u.id and u.a = 1",
                        showing("JoinPredicate()", "$f.right().filteredRows()", "$f.right().filteredNdv()"))))
                .containsExactly("mine: 100 100 = 0.5");
        assertThat(shown(estimate("t where k = 1 or a = 1", showing("Compound()", "$f.selectivities()"))))
                .containsExactly("mine: [0.1, 0.25] = 0.5");
    }

    @Test
    void aRuleThatPassesLeavesTheFactToTheNext() throws IOException {
        Estimate estimate = estimate(
                "t where a = 1",
                rule("shy", 0, "Equality()", "pass($f, \"only {} values\", $f.column().ndv())"),
                rule("next", 0, "Equality()", "price($f, Formula.ONE_OVER_NDV).because(\"as usual\")"));

        assertThat(estimate.rows()).isEqualTo(100);
        assertThat(shown(estimate))
                .containsExactly("shy: does not apply: only 10 values", "next: as usual\n1 / 10 = 0.1");
    }

    @Test
    void aValueTooFewForAnExplanationIsTheRulesMistake() {
        assertThatThrownBy(() -> estimate("t where a = 1", rule("mine", 0, "Equality()", "pass($f, \"{} {}\", 1)")))
                .isInstanceOf(RuleException.class)
                .hasMessageContainingAll("mine", "has 2 {} for 1 values");
    }

    @Test
    void aUsersRuleBeatsABuiltInOneOnAWiderOrNarrowerFact() throws IOException {
        assertThat(shown(estimate(PAIR, rule("each", 0, "JoinPredicate()", "price($f, Formula.LARGER_NDV)"))))
                .containsExactly("each: 1 / max(10, 10) = 0.1", "each: 1 / max(10, 10) = 0.1");
        String grouped = "t where k = 1 and m = 1";
        assertThat(estimate(grouped, rule("each", 0, "Equality()", "price($f, Formula.ONE_OVER_NDV)"))
                        .rows())
                .isEqualTo(50);
        assertThat(estimate(grouped, rule("and", 0, "Compound()", "price($f, 0.3)"))
                        .rows())
                .isEqualTo(300);
    }

    @Test
    void anAdjustmentOnEachEqualityAdjustsTheKeyThatCountsThem() throws IOException {
        String group = "t where k = 1 and m = 2";
        assertThat(estimate(group, rule("floor", 0, "Equality()", "atLeast($f, 0.000001)"))
                        .rows())
                .isEqualTo(125);
        assertThat(estimate(group, rule("double", 0, "Equality()", "scale($f, 2.0)"))
                        .rows())
                .isEqualTo(500);
        assertThat(estimate(PAIR, rule("double", 0, "JoinPredicate()", "scale($f, 2.0)"))
                        .rows())
                .isEqualTo(40_000);
    }

    @Test
    void aRuleOnAnAndSeesThePredicatesThatABuiltInKeyWouldCount() throws IOException {
        String group = "t where k = 1 and m = 2";
        String onAnd = showing("Compound()", "$f.selectivities()");
        assertThat(shown(estimate(group, onAnd))).containsExactly("mine: [0.2, 0.25] = 0.5");
        assertThat(shown(estimate(group, onAnd, rule("key", 0, "FilterKey()", "price($f, 0.3)"))))
                .containsExactly("key: a fixed 0.3", "mine: [0.3] = 0.5");
        assertThat(estimate(group, rule("shy", 0, "Compound()", "pass($f, \"no\")"))
                        .rows())
                .isEqualTo(125);
    }

    @Test
    void aRuleOnAJoinsNdvSaysWhenThePairLeavesItUnused() throws IOException {
        assertThat(shown(estimate(PAIR, rule("ndv", 0, "JoinNdv(column.is(\"t.a\"))", "count($f, 7)"))))
                .containsExactly("ndv: not used: multi-column-check takes the equalities together");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MergeableView | t, (select a from u) v where t.a = v.a",
                "Closure       | t, u where t.a = u.a and t.a = 1",
                "CommonFactor  | t where (a = 1 and b = 1) or (a = 1 and b = 2)",
                "ImpliedFilter | t, u where t.a = u.a and ((t.b = 1 and u.b = 1) or (t.b = 2 and u.id = 2))",
                "OuterJoin     | t left join u on t.a = u.a"
            })
    void aRuleThatRefusesARewriteIsShown(String fact, String from) throws IOException {
        assertThat(shown(estimate(from, rule("no", 0, fact + "()", "skip($f).because(\"never\")"))))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("no: never"));
    }

    @Test
    void aUsersRuleThatLosesSaysToWhich() throws IOException {
        String pair = rule("pair", 0, "TablePair()", "price($f, 0.5)");

        assertThat(shown(estimate(
                        "t where a = 1",
                        rule("low", 0, "Equality()", "price($f, 0.1)"),
                        rule("high", 1, "Equality()", "price($f, 0.2)"))))
                .containsExactly("high: a fixed 0.2", "low: not used: high has a higher precedence");
        assertThat(shown(estimate(PAIR, pair, rule("each", 0, "JoinPredicate()", "price($f, Formula.LARGER_NDV)"))))
                .contains("pair: a fixed 0.5", "each: not used: pair takes the equalities together");
        assertThat(shown(estimate(PAIR, pair, rule("each", 0, "JoinPredicate()", "price($f, 0.1)"))))
                .contains("pair: not used: each decides one of these by itself");
        assertThat(shown(estimate(
                        "t where k = 1 and m = 1",
                        rule("key", 0, "FilterKey()", "price($f, 0.5)"),
                        rule("each", 0, "Equality()", "price($f, 0.1)"))))
                .contains("key: not used: a rule of yours decides the equality on t.k");
    }
}
