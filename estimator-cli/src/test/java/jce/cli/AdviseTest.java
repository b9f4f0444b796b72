package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which fix {@code advise} proposes, and the rows that it gives, on data whose counts are known. */
class AdviseTest {
    private static final String STATISTICS = """
            table t rows 1000 (
              a ndv 10 nulls 0 low 0 high 9, twin ndv 10 nulls 0 low 0 high 9, skewed ndv 10 nulls 0 low 0 high 9);
            """;

    @TempDir
    Path folder;

    /** Of 1,000 rows, {@code a} and {@code twin} are equal and have each digit 100 times; {@code skewed} is 0 in 910. */
    private String data() throws IOException {
        Files.writeString(
                folder.resolve("t.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(row -> row % 10 + "," + row % 10 + "," + (row < 100 ? row / 10 : 0))
                        .collect(Collectors.joining("\n", "a,twin,skewed\n", "\n")));
        return "--data=t.csv";
    }

    private String output(String script, String... arguments) {
        Invocation call = Invocation.of(folder, script, arguments);
        assertThat(call.status()).as(call.err()).isZero();
        return call.out();
    }

    private JsonValue adviseOnData(String script) throws IOException {
        return JsonValue.parse(output(script, "advise", "-", data(), "--format", "json"))
                .at("estimates.*");
    }

    private JsonValue advise(String script) {
        return JsonValue.parse(output(script, "advise", "-", "--format", "json"))
                .at("estimates.*");
    }

    private static void assertFix(JsonValue fix, String kind, int before, int after, String statement) {
        assertThat(List.of(fix.text("kind"), fix.text("before"), fix.text("after")))
                .containsExactly(kind, Integer.toString(before), Integer.toString(after));
        assertThat(fix.text("statements")).contains(statement);
    }

    @Test
    void correlatedColumnsGetAColumnGroup() throws IOException {
        JsonValue advice = adviseOnData(STATISTICS + "estimate select * from t where a = 3 and twin = 3;");

        assertThat(advice.text("actual")).isEqualTo("100");
        assertFix(advice.at("fixes.*"), "statistics", 10, 100, "create_extended_stats(user, 'T', '(A, TWIN)')");
    }

    @Test
    void aSkewedColumnGetsAHistogram() throws IOException {
        JsonValue advice = adviseOnData(STATISTICS + "estimate select * from t where skewed = 0;");

        assertFix(advice.at("fixes.*"), "statistics", 100, 910, "for columns SKEWED size");
    }

    @Test
    void anExpressionGetsStatisticsAndAHistogramOnlyWhereItHelps() throws IOException {
        String script = STATISTICS + "estimate select * from t x where x.a + twin = 6;"
                + "estimate select * from t where skewed * 2 = 0;";

        String applied = output(script, "advise", "-", data(), "--apply");

        assertThat(applied)
                .contains("expression on t (a + twin)", "expression on t (skewed * 2)")
                .containsOnlyOnce("histogram frequency");
        assertThat(JsonValue.parse(output(applied, "run", "-", "--format", "json"))
                        .texts("estimates.*.rows"))
                .containsExactly("100", "910");
    }

    @Test
    void withoutDataAnExpressionIsProposedFromRelease11() {
        String script = STATISTICS + "estimate select * from t where abs(skewed) = 0; actual 910;"
                + "estimate select count(*) from t group by mod(a, 2); actual t 1000; actual 2;";

        assertThat(output(script, "advise", "-")).contains("create_extended_stats", "(abs(skewed))", "(mod(a, 2))");
        assertThat(output("use oracle 10.2.0.5;" + script, "advise", "-")).doesNotContain("create_extended_stats");
    }

    @Test
    void aWrongTableIsMendedThoughTheTotalIsRight() throws IOException {
        JsonValue advice = adviseOnData(STATISTICS + "estimate select a from t where skewed = 0 group by a;");

        assertFix(advice.at("fixes.*"), "statistics", 10, 10, "SKEWED size 254");
        assertThat(List.of(advice.text("fixes.*.worstStepBefore"), advice.text("fixes.*.worstStepAfter")))
                .containsExactly("9.1", "1.0");
    }

    /** Without its histogram x would be 10 times too high, which would offset the error of y in the total. */
    @Test
    void aChangeThatOnlyCancelsAnErrorIsNoFix() throws IOException {
        data();
        String gathered = output("", "gather", "t.csv");

        JsonValue advice = adviseOnData(
                gathered + "estimate select * from t x, t y where x.skewed = 1 and y.a < 1 and y.twin < 1;");

        assertThat(List.of(advice.text("rows"), advice.text("actual"))).containsExactly("101", "1000");
        assertThat(advice.texts("fixes.*.kind")).containsExactly("hint");
    }

    @Test
    void aJoinOfSeveralColumnsGetsAGroupOnBothTables() throws IOException {
        data();
        Files.copy(folder.resolve("t.csv"), folder.resolve("u.csv"));
        String script = STATISTICS + STATISTICS.replace("table t", "table u")
                + "estimate select * from t, u where t.a = u.a and t.twin = u.twin; actual 100000;";

        JsonValue tested = JsonValue.parse(output(script, "advise", "-", "--data=.", "--format", "json"));

        assertFix(tested.at("estimates.*.fixes.*"), "statistics", 10_000, 100_000, "'T', '(A, TWIN)'");
        assertThat(tested.text("estimates.*.fixes.*.statements")).contains("'U', '(A, TWIN)'");
        assertThat(advise(script).texts("suspects.*.causes.*.remedy")).contains("a column group on both tables");
    }

    @Test
    void withoutDataAnExpressionInAJoinIsProposed() {
        JsonValue advice = advise(STATISTICS + "estimate select * from t x, t y where abs(x.a) = y.a; actual 5;");

        assertThat(advice.texts("suspects.*.causes.*.title")).contains("abs(x.a) has no statistics of its own");
    }

    @Test
    void withoutDataAStepThatTheTotalHidesGetsAHint() {
        JsonValue advice =
                advise(STATISTICS + "estimate select a from t where skewed = 0 group by a; actual t 910; actual 10;");

        assertFix(advice.at("fixes.*"), "hint", 10, 10, "opt_estimate(table t rows=910)");
    }

    @Test
    void theKeyOfAnIndexThatIsDeclaredLaterStaysAnExpression() throws IOException {
        String script = STATISTICS + "estimate select * from t where skewed = 0;"
                + "index t_abs on t (abs(skewed)) distinct_keys 10; estimate select * from t where abs(skewed) = 0;";

        String applied = output(script, "advise", "-", data(), "--apply");

        assertThat(JsonValue.parse(output(applied, "run", "-", "--format", "json"))
                        .texts("estimates.*.rows"))
                .containsExactly("910", "910");
    }

    @Test
    void aStaleRowCountIsGatheredAgain() throws IOException {
        JsonValue advice =
                adviseOnData(STATISTICS.replace("rows 1000", "rows 100") + "estimate select * from t where a = 3;");

        assertFix(advice.at("fixes.*"), "statistics", 10, 100, "for all columns size repeat");
    }

    @Test
    void aRightEstimateGetsNoFix() throws IOException {
        JsonValue advice = adviseOnData(STATISTICS + "estimate select * from t where a = 3;");

        assertThat(advice.texts("fixes.*")).isEmpty();
        assertThat(advice.text("after")).isEqualTo("100");
    }

    @Test
    void theAppliedScriptGivesThePromisedRows() throws IOException {
        String script = STATISTICS
                + "estimate select * from t where a = 3 and twin = 3; estimate select * from t where skewed = 0;";

        String applied = output(script, "advise", "-", data(), "--apply");

        assertThat(JsonValue.parse(output(applied, "run", "-", "--format", "json"))
                        .texts("estimates.*.rows"))
                .containsExactly("100", "910");
    }

    @Test
    void theAppliedScriptKeepsViewsPartitionsAndExpressions() throws IOException {
        String script = """
            table t rows 100 (a ndv 10 nulls 0 low 0 high 9, twin ndv 10, skewed ndv 10) partition by range (a);
            partition first of t values less than (5) rows 7 (twin ndv 1);
            partition rest of t values less than (maxvalue);
            expression on t (mod(twin, 2)) ndv 50;
            index t_twin on t (twin) distinct_keys 10;
            view zero as select * from t where skewed = 0;
            estimate select * from zero;
            estimate select * from t partition (first) where twin = 3;
            estimate select * from t where mod(twin, 2) = 1;
            estimate select * from t where twin = 3;
            expect index t_twin 100;
            """;

        String applied = output(script, "advise", "-", data(), "--apply");

        assertThat(applied)
                .contains(
                        "view zero as",
                        "partition first of t values less than (5) rows 500",
                        "partition rest of t",
                        "\nexpect index t_twin 100;");
        assertThat(JsonValue.parse(output(applied, "run", "-", "--format", "json"))
                        .texts("estimates.*.rows"))
                .containsExactly("910", "100", "500", "100");
    }

    @Test
    void aHintNamesNoTableInsideAMergedView() {
        JsonValue advice =
                advise(STATISTICS + "estimate select * from (select * from t where skewed = 0) v; actual 910;");

        assertThat(advice.texts("suspects.*.causes.*.title")).contains("skew in t.skewed");
        assertFix(advice.at("fixes.*"), "hint", 100, 910, "opt_estimate(query_block rows=910)");
    }

    @Test
    void withoutDataTheWrongJoinIsNamedAndARewordingComesBeforeAHint() {
        JsonValue advice = advise("""
                table a rows 500 (x ndv 10); table b rows 1000 (x ndv 1000); table c rows 1000 (x ndv 20);
                estimate select * from a, b, c where a.x = b.x and b.x = c.x;
                actual a, b 500;
                actual 100000;
                """);

        assertThat(advice.texts("suspects.*.tables.*")).containsExactly("a", "b", "c");
        assertThat(advice.texts("fixes.*.kind")).containsExactly("rewording", "hint");
        // 500 * 1000 / max(1000, 20) as written, and 500 * 1000 / max(10, 20) through a.x.
        assertFix(advice.at("fixes.0"), "rewording", 500, 25000, "c.x = a.x");
        assertFix(advice.at("fixes.1"), "hint", 500, 100000, "opt_estimate");
    }

    @Test
    void anEstimateThatDependsOnAUniqueIndexSaysWhatItWouldBeWithout() {
        JsonValue advice = advise("""
                table s rows 10000 (region ndv 50, depot ndv 200); table d rows 200 (region ndv 50, depot ndv 200);
                unique index d_uk on d (region, depot) distinct_keys 200;
                estimate select * from s, d where s.region = d.region and s.depot = d.depot;
                """);

        // 10000 * 200 over the 200 keys, or else over the 50 * 200 combinations.
        assertThat(advice.text("rows")).isEqualTo("10000");
        assertThat(advice.text("reliances.*.dropped")).isEqualTo("200");
    }
}
