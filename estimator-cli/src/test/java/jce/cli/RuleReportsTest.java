package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code run --why-not}, {@code check --coverage}, and {@code rules} on two releases. */
class RuleReportsTest {
    private static final String TABLES = """
            table a rows 1000 (x ndv 100, y ndv 100, z ndv 10);
            table b rows 1000 (x ndv 100, y ndv 100, z ndv 10);
            """;
    private static final String ONE = "estimate select * from a, b where a.x = b.x;";
    private static final String TWO = "estimate select * from a, b where a.x = b.x and a.y = b.y;";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeRules() throws IOException {
        Files.writeString(folder.resolve("ours.drl"), """
                rule "on-z" @precedence(1) when $j : JoinPredicate(mentions("z"))
                then System.out.println("printed by a rule"); insert(Decision.price($j, 0.5)); end
                rule "loser" when $j : JoinPredicate(mentions("z")) then insert(Decision.price($j, 0.25)); end
                rule "passer" when $j : JoinPredicate() then insert(Decision.pass($j, "not today")); end
                rule "pairs" @precedence(2) when $j : JoinPredicate(range) then insert(Decision.price($j, Formula.RANGE_PAIRS)); end
                rule "huge" when $n : Ndv(column.ndv > 1e9) then insert(Decision.count($n, 1)); end
                rule "old" @before("10.1.0.2") @unless("_new") when $n : Ndv() then insert(Decision.scale($n, 1)); end
                rule "any" when $p : Fact.Priced(text() == "none") then insert(Decision.price($p, 1)); end
                rule "helper" @overrides("or-across-tables") when Optimizer() then insert("seen"); end
                """);
    }

    private static Invocation jce(String statements, String commandLine) {
        return Invocation.of(folder, TABLES + statements, commandLine.split(" "));
    }

    private static JsonValue json(String statements, String commandLine) {
        Invocation call = jce(statements, commandLine + " --format json");
        assertThat(call.status()).as(call.err()).isZero();
        return JsonValue.parse(call.out());
    }

    @Test
    void whyNotShowsAListThatTheRuleTests() {
        String query = "estimate select * from (select /*+ no_merge */ x from a) v;";

        assertThat(jce(query, "run - --why-not view-merging").out().replaceAll("\\s+", " "))
                .contains("hints == [\"no_merge\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equi-join                      |                      | a.x = b.x               | 2    | decided          | it decided
            equi-join                      |                      | a.x < b.x               | 0    | no fact          | no JoinPredicate fact arose here
            equi-join                      |                      | a.x = 1                 | null | no fact          | in this estimate
            equi-join                      |                      | a.x < b.x               | 2    | condition false  | operator == "<", !plainEquality
            equi-join                      |                      | a.x = b.x and a.y = b.y | 2    | wider fact       | multi-column-check decided the TablePair
            equi-join --disable equi-join  |                      | a.x = b.x               | null | disabled         | --disable
            equi-join                      |                      | a.z = b.z               | 2    | outranked        | on-z decided: a user's rule
            disjoint-ranges                |                      | a.x = b.x               | 2    | condition false  | also tests for release 12.1.0.1
            or-across-tables               |                      | a.x = b.x               | null | replaced         | helper (ours.drl:9)
            frequency-join --oracle 11g    |                      | a.x = b.x               | null | release          | from 12.1.0.1, and this is Oracle 11
            histogram-join-classic         |                      | a.x = b.x               | null | release          | before 12.1.0.1
            frequency-join | set optimizer_features_enable = '10.2.0.4'; | a.x = b.x        | null | release          | optimizer_features_enable is 10.2.0.4
            range-join-pairs | set "_fix_control" = '6503543:off'; | a.x < b.x              | null | parameter        | needs fix 6503543, which is set to off
            old --oracle 9i                | set "_new" = true;   | a.x = b.x               | null | parameter        | setting _new switches it off
            old                            |                      | a.x = b.x               | null | release          | turning _new off
            old --oracle 9i                |                      | a.x = 1                 | 0    | decided          | it adjusted
            loser                          |                      | a.z = b.z               | 2    | outranked        | its precedence is 1 against 0
            passer                         |                      | a.x = b.x               | 2    | does not apply   | not today
            pairs                          |                      | a.x < b.x               | 2    | lacks statistics | RANGE_PAIRS
            huge                           |                      | b.x = 1                 | 1    | condition false  | Ndv
            any                            |                      | b.x = 1                 | 1    | condition false  | Equality
            helper                         |                      | a.x = b.x               | null | no decision      | inserts no Decision
            """)
    void whyNot(String flags, String setting, String where, String step, String reason, String words) {
        String script = (setting == null ? "" : setting) + " estimate select * from a, b where " + where + ";";
        JsonValue whyNot =
                json(script, "run - --rules ours.drl --why-not " + flags).at("estimates.0.whyNot.0");

        List<String> reasons = whyNot.texts("findings.*.reason");
        assertThat(IntStream.range(0, reasons.size()).mapToObj(index -> whyNot.at("findings." + index)))
                .anySatisfy(finding -> {
                    assertThat(finding.text("step")).isEqualTo(step);
                    assertThat(finding.text("reason")).isEqualTo(reason);
                    assertThat(finding.text("explanation")).contains(words);
                });
        assertThat(reasons.contains("decided")).isEqualTo(reason.equals("decided"));
    }

    @Test
    void aFactThatIsAskedAboutTwiceIsListedInItsStepAlone() {
        String script = "estimate select * from a where exists (select 1 from b where b.x = a.x);";

        assertThat(json(script, "run - --why-not semi-join").texts("estimates.0.whyNot.0.findings.*.reason"))
                .containsExactly("no fact", "no fact", "decided");
    }

    @Test
    void whyNotFollowsAnUnchangedEstimateInTextAndOnThePage() {
        String plain = jce(TWO, "run -").out();

        assertThat(jce(TWO, "run - --why-not equi-join").out())
                .startsWith(plain)
                .contains("Why not equi-join (joins.drl:", "  a join b\n    a.x = b.x: it would decide, but");
        assertThat(jce(TWO, "run - --why-not equi-join --format html").out())
                .contains("Why not equi-join", "a.y = b.y: it would decide, but");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run - --why-not equijoin            | did you mean equi-join?
            run - --why-not equi-join --summary | cannot go together
            rules --oracle 9i,10g,19            | two to compare, not 3
            rules --oracle 10g,19 equi-join     | the name of a rule
            rules --oracle 10g,19 --all         | cannot go with --oracle
            rules --oracle 10g,soon             | soon
            """)
    void mistakes(String commandLine, String words) {
        Invocation call = jce(ONE, commandLine);

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(words);
    }

    @Test
    void coverageTellsHowFarEachRuleGot() {
        String check = "check - --coverage --rules ours.drl --disable index-keys";
        JsonValue coverage = json(TWO + "estimate select * from a, b where a.z = b.z;", check)
                .at("coverage");

        assertThat(coverage.texts("exercised.*.name")).contains("on-z", "multi-column-check");
        assertThat(coverage.texts("neverDecided.*.name")).contains("loser", "passer", "equi-join");
        assertThat(coverage.texts("neverMatched.*.name")).contains("huge", "frequency-join");
        assertThat(coverage.texts("notInForce.*.name")).contains("old", "histogram-join-classic");
        assertThat(coverage.texts("notMeasured.*.name")).containsExactly("helper");
        List<String> all = new ArrayList<>();
        for (String list : List.of("exercised", "neverDecided", "neverMatched", "notInForce", "notMeasured")) {
            all.addAll(coverage.texts(list + ".*.name"));
        }
        assertThat(all)
                .doesNotHaveDuplicates()
                .doesNotContain("index-keys", "or-across-tables")
                .hasSize(Integer.parseInt(coverage.text("rules")));
        assertThat(json(TWO + ONE + TWO, check).texts("coverage.exercised.*.name"))
                .contains("equi-join");
        assertThat(jce(ONE + "expect 10000;", check).out())
                .containsSubsequence(
                        "Never matched (", "  huge ", "Not in force", "  old ", " rules exercised\n1 passed, 0 failed");
    }

    @Test
    void twoRuleSets() {
        JsonValue difference = json("", "rules --oracle 10g,19");

        assertThat(difference.texts("onlyFirst.*.name"))
                .contains("histogram-join-classic")
                .doesNotContain("equi-join");
        assertThat(difference.texts("onlySecond.*.name")).contains("frequency-join", "column-group");
        assertThat(difference.texts("testingRelease.*.name")).contains("disjoint-ranges");
        assertThat(json("", "rules --oracle 10g,11g").texts("testingRelease.*.name"))
                .doesNotContain("disjoint-ranges");
        assertThat(jce("", "rules --oracle 10g,19").out())
                .containsSubsequence(
                        "Only on Oracle 10",
                        "histogram-join-classic",
                        "Only on Oracle 19",
                        "frequency-join",
                        "disjoint-ranges",
                        "(changes at 12.1.0.1)");
        assertThat(jce("", "rules --oracle 19,19").out()).startsWith("The same on Oracle 19");
    }

    @Test
    void whatARulePrintsGoesToStandardError() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("z.jce"), TABLES + "estimate select * from a, b where a.z = b.z;");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("run", folder.resolve("z.jce").toString(), "--format", "json"));
        command.addAll(List.of("--rules", folder.resolve("ours.drl").toString()));
        Path err = folder.resolve("err.txt");

        Process jce = new ProcessBuilder(command).redirectError(err.toFile()).start();
        String out = new String(jce.getInputStream().readAllBytes(), UTF_8);

        assertThat(jce.waitFor()).isZero();
        assertThat(JsonValue.parse(out).text("estimates.0.rows")).isEqualTo("500000");
        assertThat(err).content().contains("printed by a rule");
    }
}
