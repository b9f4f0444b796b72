package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jce.cli.workbench.Workbench;
import jce.cli.workbench.WorkbenchAnswer;
import jce.cli.workbench.WorkbenchFile;
import jce.cli.workbench.WorkbenchRequest;
import jce.cli.workbench.WorkbenchRequest.Change;
import jce.cli.workbench.WorkbenchRequest.Mode;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Options;
import jce.rules.Rules;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A change in the workbench gives the rows that the command line gives on the changed statistics. */
class WhatIfTest {
    private static final Workbench WORKBENCH = new Workbench(Rules.builtIn(), Options.DEFAULT, null);
    private static final String STATISTICS = """
            table t1 rows 10000 (a ndv 30, b ndv 20);
            table t2 rows 20000 (a ndv 4000, b ndv 50, x ndv 10 density 0.1, y ndv 20);
            """;
    private static final String SQL = "select * from t2, t1 where t2.a = t1.a and t2.b = t1.b and x = 1 and y = 2";
    private static final String ESTIMATE = "estimate " + SQL + ";\n";
    private static final String PLAN = SQL + """


            --------------------------------------------
            | Id  | Operation          | Name | E-Rows |
            --------------------------------------------
            |   0 | SELECT STATEMENT   |      |        |
            |*  1 |  HASH JOIN         |      |    100 |
            |*  2 |   TABLE ACCESS FULL| T2   |    100 |
            |   3 |   TABLE ACCESS FULL| T1   |  10000 |
            --------------------------------------------

            Predicate Information (identified by operation id):
            ---------------------------------------------------

               1 - access("T2"."A"="T1"."A" AND "T2"."B"="T1"."B")
               2 - filter("X"=1 AND "Y"=2)
            """;

    @TempDir
    Path folder;

    /** A change, and the statistics and flags that say the same on the command line. */
    record Same(Change change, String statistics, List<String> flags) {}

    static Stream<Same> changes() {
        return Stream.of(
                new Same(change("rows", "t2", "", "900,000"), STATISTICS.replace("20000", "900000"), List.of()),
                new Same(
                        change("ndv", "T2", "x", "2"),
                        STATISTICS.replace("10 density 0.1", "2 density 0.5"),
                        List.of()),
                new Same(
                        change("group", "t2", "x y", "25"),
                        STATISTICS + "column group on t2 (x, y) ndv 25;\n",
                        List.of()),
                new Same(
                        change("unique", "t2", "x y", ""),
                        STATISTICS + "unique index u on t2 (x, y) distinct_keys 20000;\n",
                        List.of()),
                new Same(change("release", "", "", "9.2.0.8"), STATISTICS, List.of("--oracle", "9.2.0.8")),
                new Same(
                        change("rule", "", "", "multi-column-check"),
                        STATISTICS,
                        List.of("--disable", "multi-column-check")));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aPlanGetsTheRowsOfExplain(Same same) throws IOException {
        WorkbenchAnswer answer = onPlan(STATISTICS, same.change);

        assertThat(answer.diagnostics()).isEmpty();
        assertThat(column(answer.html(), 1)).isEqualTo(explain(STATISTICS, List.of()));
        assertThat(column(answer.html(), 2))
                .isEqualTo(explain(same.statistics, same.flags))
                .isNotEqualTo(column(answer.html(), 1));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aScriptGetsTheRowsOfRun(Same same) {
        WorkbenchAnswer answer = onScript(STATISTICS + ESTIMATE, same.change);

        assertThat(answer.diagnostics()).isEmpty();
        assertThat(column(answer.html(), 0)).isEqualTo(run(STATISTICS + ESTIMATE, List.of()));
        assertThat(column(answer.html(), 1))
                .isEqualTo(run(same.statistics + ESTIMATE, same.flags))
                .isNotEqualTo(column(answer.html(), 0));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void theChangedScriptGivesTheSameRowsAndItsExpectsHold(Same same) {
        List<String> flags = same.change.kind().equals("rule") ? same.flags : List.of();
        List<String> expected = run(same.statistics + ESTIMATE, same.flags);

        assertThat(run(onScript(STATISTICS + ESTIMATE, same.change).script(), flags))
                .isEqualTo(expected);
        assertThat(run(onPlan(STATISTICS, same.change).script(), flags)).isEqualTo(expected);
    }

    @Test
    void statisticsThatThePlanLacksCanBeTyped() throws IOException {
        List<WorkbenchFile> plan = List.of(WorkbenchFile.of("plan.txt", PLAN));
        WorkbenchAnswer bare = answer(new WorkbenchRequest(Mode.PLAN, plan, "", List.of()));
        WorkbenchAnswer typed = answer(new WorkbenchRequest(
                Mode.PLAN,
                plan,
                "",
                List.of(
                        change("rows", "t1", "", "10000"), change("rows", "t2", "", "20000"),
                        change("ndv", "t1", "a", "30"), change("ndv", "t1", "b", "20"),
                        change("ndv", "t2", "a", "4000"), change("ndv", "t2", "b", "50"),
                        change("ndv", "t2", "x", "10"), change("ndv", "t2", "y", "20"))));

        assertThat(bare.missing()).containsExactlyInAnyOrder("T1 (A, B)", "T2 (X, Y, A, B)");
        assertThat(bare.fetchScript()).contains("'T1'", "'T2'");
        assertThat(typed.diagnostics()).isEmpty();
        assertThat(typed.missing()).isEmpty();
        assertThat(typed.fetchScript()).isEmpty();
        assertThat(column(typed.html(), 2)).isEqualTo(explain(STATISTICS, List.of()));
        assertThat(run(typed.script(), List.of())).isEqualTo(run(STATISTICS + ESTIMATE, List.of()));
    }

    @Test
    void aUniqueIndexFollowsALaterRowCount() {
        WorkbenchAnswer answer = onScript(
                STATISTICS + ESTIMATE,
                change("unique", "t2", "x y", ""),
                change("rows", "t2", "", "5"),
                change("rows", "t2", "", "70000"));

        assertThat(answer.script()).contains("rows 70000", "(x, y) distinct_keys 70000");
        assertThat(answer.tables()).extracting(WorkbenchAnswer.Table::rows).containsExactly("10000", "70000");
    }

    @Test
    void aChangedLineOpensToBothCalculations() {
        Element line = Jsoup.parse(
                        onPlan(STATISTICS, change("ndv", "t2", "x", "2")).html())
                .select(".step")
                .get(2);

        assertThat(line.hasClass("changed")).isTrue();
        assertThat(line.select(".factor").text()).isEqualTo("× 5");
        assertThat(line.select("details > div.calculation").text()).contains("1 / 2 = 0.5");
        assertThat(line.select(".earlier").text()).contains("1 / 10 = 0.1");
    }

    @Test
    void aScriptWithAnErrorIsNotWrittenAgain() {
        String script = STATISTICS + ESTIMATE + "estimate select * from nowhere;\n";

        assertThat(onScript(script, change("rows", "t1", "", "5")).script())
                .contains("NOT made")
                .endsWith(script);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rows    | t9 | ""  | 5     | there is no table t9
            rows    | "" | ""  | 5     | '' is not a table's name
            rows    | t1 | ""  | -5    | must be a whole number
            rows    | t1 | ""  | 1,5   | must be a whole number
            ndv     | t1 | a   | NaN   | must be a whole number
            ndv     | t1 | z   | 5     | has no column z
            group   | t1 | a   | 5     | at least two columns
            group   | t1 | a A | 5     | listed twice
            unique  | t1 | ""  | ""    | at least one column
            release | "" | ""  | seven | seven
            rule    | "" | ""  | x.drl | there is no rule called x.drl
            drop    | t1 | ""  | ""    | no kind of change
            """)
    void aBadChangeIsReportedAndTheOthersAreMade(
            String kind, String table, String columns, String value, String message) {
        Change good = change("rows", "t2", "", "900000");
        WorkbenchAnswer answer = onPlan(STATISTICS, good, change(kind, table, columns, value));

        assertThat(answer.diagnostics()).singleElement().satisfies(error -> {
            assertThat(error.severity()).isEqualTo("error");
            assertThat(error.file()).isEqualTo("change 2");
            assertThat(error.message()).contains(message);
        });
        assertThat(answer.changes()).hasSize(2).last().asString().startsWith("not applied");
        assertThat(answer.html()).isEqualTo(onPlan(STATISTICS, good).html());
    }

    private static Change change(String kind, String table, String columns, String value) {
        return new Change(kind, table, columns, columns.isEmpty() ? List.of() : List.of(columns.split(" ", -1)), value);
    }

    private static WorkbenchAnswer answer(WorkbenchRequest request) {
        return WORKBENCH.answer(request, Cancellation.NEVER);
    }

    private static WorkbenchAnswer onPlan(String statistics, Change... changes) {
        return answer(new WorkbenchRequest(
                Mode.PLAN,
                List.of(WorkbenchFile.of("plan.txt", PLAN), WorkbenchFile.of("stats.jce", statistics)),
                "",
                List.of(changes)));
    }

    private static WorkbenchAnswer onScript(String script, Change... changes) {
        return answer(new WorkbenchRequest(Mode.SCRIPT, List.of(), script, List.of(changes)));
    }

    private List<String> explain(String statistics, List<String> flags) throws IOException {
        Files.writeString(folder.resolve("stats.jce"), statistics);
        return column(html(PLAN, flags, "explain", "-", "stats.jce"), 1);
    }

    private List<String> run(String script, List<String> flags) {
        return column(html(script, flags, "run", "-"), 0);
    }

    private String html(String input, List<String> flags, String... command) {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(flags);
        arguments.addAll(List.of("--format", "html"));
        Invocation jce = Invocation.of(folder, input, arguments.toArray(String[]::new));
        assertThat(jce.status()).as(input + jce.err()).isZero();
        return jce.out();
    }

    /** One column of numbers, counted from 0, for every line or step. */
    private static List<String> column(String html, int index) {
        return Jsoup.parse(html).select(".step summary").stream()
                .map(line -> line.select(".number").get(index).text())
                .toList();
    }
}
