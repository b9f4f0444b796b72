package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code advise} gives a DBA to run, and what it says where jce's estimate is not Oracle's. */
class AdviceScriptTest {
    private static final String TABLE = "table t rows 1000 (a ndv 10, b ndv 10, c ndv 10);\n";
    private static final String SKEWED = "estimate select * from t where c = 1; actual 900;\n";
    private static final String CORRELATED = "estimate select * from t where a = 1 and b = 1; actual 100;\n";

    @TempDir
    Path folder;

    private String advise(String script, String flags) {
        Invocation call = Invocation.of(folder, script, ("advise - " + flags).split(" "));
        assertThat(call.status()).as(call.err()).isZero();
        return call.out();
    }

    private String adviseInAscii(String script) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Output out = new Output(bytes, false, false, 100);
        Main.run(
                new Console(new ByteArrayInputStream(script.getBytes(UTF_8)), out, out, folder, Map.of()),
                "advise",
                "-");
        return bytes.toString(UTF_8);
    }

    /** Of 1,000 rows, {@code c} is 1 in 910. */
    private String data() throws IOException {
        Files.writeString(
                folder.resolve("t.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(row -> row % 10 + "," + row % 10 + "," + (row < 100 ? row / 10 : 1))
                        .collect(Collectors.joining("\n", "a,b,c\n", "\n")));
        return "--data t.csv";
    }

    @Test
    void allFixesOfATableAreOneGatheringThatIsTriedKeptAndCanBeUndone() {
        String sql = advise(
                TABLE + SKEWED + CORRELATED + SKEWED + CORRELATED.replace("a = 1 and b", "b = 1 and a"), "--sql");

        assertThat(sql)
                .containsOnlyOnce("gather_table_stats")
                .containsOnlyOnce("create_extended_stats")
                .containsSubsequence(
                        ":noted := ",
                        "'PUBLISH', 'FALSE'",
                        "method_opt => 'for columns C size 254 for columns (A, B) size 1'",
                        "cascade => false",
                        "optimizer_use_pending_statistics",
                        "set_table_prefs(p_owner, p_table, 'METHOD_OPT', present || ",
                        "if :answer = 'yes'",
                        "publish_pending_stats(user, 'T', no_invalidate => false)")
                .doesNotContain("for all columns");
        assertThat(sql.lines().filter(line -> line.matches(".*(restore_table_stats|drop_extended_stats).*")))
                .hasSize(2)
                .allMatch(line -> line.startsWith("--"));
    }

    @Test
    void everyFormatEndsWithTheSameScript() {
        String sql = advise(TABLE + SKEWED, "--sql");

        assertThat(advise(TABLE + SKEWED, "")).endsWith(sql);
        assertThat(JsonValue.parse(advise(TABLE + SKEWED, "--format json")).text("script"))
                .isEqualTo(sql);
        assertThat(Jsoup.parse(advise(TABLE + SKEWED, "--format html"))
                        .select("pre")
                        .last()
                        .wholeText())
                .isEqualTo(sql);
    }

    @Test
    void aStatementWithAnErrorLeavesTheScriptForTheOthers() {
        Invocation call =
                Invocation.of(folder, TABLE + "estimate select * from nowhere;" + SKEWED, "advise", "-", "--sql");

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEqualTo(advise(TABLE + SKEWED, "--sql"));
    }

    @Test
    void aHistogramThatWouldSwitchOffAProposedGroupIsLeftOut() {
        assertThat(advise(TABLE + CORRELATED + SKEWED.replace("c = 1", "a = 1"), "--sql"))
                .contains("(A, B)")
                .doesNotContain("for columns A size");
    }

    @Test
    void freshStatisticsKeepOtherHistogramsAndNameNoColumnTwice() throws IOException {
        String script = """
                table t rows 10 (a ndv 2 histogram frequency (0: 5, 1: 5), b ndv 2 histogram frequency (0: 5, 1: 5));
                estimate select * from t where a = 1 and b = 1;
                """;

        String sql = advise(script, data() + " --sql");

        assertThat(sql.substring(sql.indexOf("method_opt =>"), sql.indexOf("cascade =>"))
                        .replaceAll("'\\s+\\|\\| '", ""))
                .contains("for all columns size repeat", "(A, B) size 1")
                .containsOnlyOnce("for columns A size")
                .containsOnlyOnce("for columns B size");
        assertThat(sql).doesNotContain("for all columns size 1");
    }

    @Test
    void anExpressionIsCreatedAndDroppedAgain() {
        assertThat(advise(TABLE + "estimate select * from t where instr(a, '&') = 1; actual 900;", "--sql"))
                .containsIgnoringCase("create_extended_stats(user, 'T', '(instr(a, ''' || chr(38) || '''))')")
                .containsIgnoringCase("drop_extended_stats(user, 'T', '(instr(a, ''' || chr(38) || '''))')");
    }

    @ParameterizedTest
    @CsvSource({
        "9.2, import_table_stats, restore_table_stats|_prefs|_pending_|_extended_|lock_table",
        "10.2, restore_table_stats, _prefs|_pending_|_extended_",
        "11.2, publish_pending_stats, online",
        "19, online statistics, stat_table"
    })
    void theScriptUsesOnlyWhatItsReleaseHas(String release, String has, String lacks) {
        assertThat(advise(TABLE + SKEWED + CORRELATED, "--oracle " + release))
                .contains(has, "no_invalidate => false")
                .doesNotContainPattern(lacks);
    }

    @Test
    void anAmpersandIsNeverSubstituted() {
        String text = advise(
                "table \"R&D\" rows 1000 (\"P&L\" ndv 10); estimate select * from \"R&D\" where \"P&L\" = 1; actual 900;",
                "");

        assertThat(text).containsSubsequence("set define off", "select max(n)").contains("'\"R' || chr(38) || 'D\"'");
        assertThat(text.lines().filter(line -> line.contains("dbms_stats")))
                .isNotEmpty()
                .noneMatch(line -> line.contains("&"));
    }

    @Test
    void namesOutsideAsciiSurviveAnAsciiLocale() {
        String text = adviseInAscii(
                "table \"GRÖSSE\" rows 1000 (\"it's 大\" ndv 10); estimate select * from \"GRÖSSE\" g where \"it's 大\" = 1; actual 900;");

        assertThat(text)
                .contains("unistr('\"GR\\00D6SSE\"')", "unistr('for columns \"it''s \\5927\" size 254')")
                .contains("open :result for to_char(unistr('select count(*) from GR\\00D6SSE'))");
        assertThat(text.lines().filter(line -> line.matches(".*(dbms_stats|count\\().*")))
                .noneMatch(line -> line.contains("?"));
    }

    @Test
    void noLineComesNearTheLimitOfSqlPlus() {
        String columns = IntStream.range(0, 150)
                .mapToObj(n -> "a_rather_long_name_" + n + " ndv 2 histogram frequency (0: 5, 1: 5)")
                .collect(Collectors.joining(", "));

        String text = advise("table t rows 10 (" + columns + "); estimate select * from t; actual 900;", "");

        assertThat(text).contains("A_RATHER_LONG_NAME_149");
        assertThat(text.lines()).allMatch(line -> line.length() < 250);
    }

    private static String skewedColumns(int count) {
        IntFunction<String> name = n -> "a_long_name_".repeat(8) + n;
        return IntStream.range(0, count)
                        .mapToObj(n -> name.apply(n) + " ndv 10")
                        .collect(Collectors.joining(", ", "table w rows 1000 (", ");"))
                + IntStream.range(0, count)
                        .mapToObj(n -> "estimate select * from w where " + name.apply(n) + " = 1; actual 900;")
                        .collect(Collectors.joining());
    }

    @Test
    void sizesThatNoPreferenceCanHoldAreLeftOutOfItWithAWarning() {
        assertThat(advise(skewedColumns(30), "--sql"))
                .contains("add_sizes(user, 'W'", "lengthb(present || ' ' || p_sizes) > 4000", "exception when others");
        assertThat(advise(skewedColumns(40) + TABLE + SKEWED, "--sql"))
                .contains(
                        "publish_pending_stats(user, 'W'", "put_line('w: the sizes are too long", "add_sizes(user, 'T'")
                .doesNotContain("add_sizes(user, 'W'", "'W', 'METHOD_OPT'");
    }

    @Test
    void moreColumnsThanAStringCanHoldAreGatheredInSeveralCalls() {
        List<String> methodOpts = advise(skewedColumns(300), "--sql")
                .replaceAll("'\\s+\\|\\| '", "")
                .lines()
                .filter(line -> line.contains("method_opt =>"))
                .toList();

        assertThat(methodOpts).allMatch(line -> line.length() < 32_767 / 2);
        assertThat(String.join("", methodOpts).split("for columns A_LONG", -1)).hasSize(301);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            nvl(d, to_date('01-01-24', 'DD-MM-RR')) - d; false
            nvl(d, to_date('01-01-2024', 'DD-MM-YYYY')) - d; true
            to_date(s, 'YYYY') - d; false
            to_date(s, 'MMDDYYYY') - d; true
            to_date(s) - d; false
            to_date(s, 'DD-MON-YYYY') - d; false
            to_date(s, 'DD-MON-YYYY', 'nls_date_language=english') - d; true
            to_timestamp(s, 'HH24:MI'); false
            to_char(d); false
            to_char(d, 'D'); false
            to_char(d, 'YYYY"day"DD'); true
            to_char(n); true
            trunc(d, 'DAY') - d; false
            trunc(d, 'IW') - d; true
            substr(trunc(d), 1, 2); false
            d || s; false
            nvl(d, '01-JAN-24') - d; false
            case when d > '01-JAN-24' then 1 end; false
            cast(s as date) - d; false
            nvl(s, user); false
            nvl(s, 'user'); true
            nvl(s, sys_context('userenv', 'lang')); false
            extract(day from systimestamp - d); false
            n * dbms_random.value(1, 2); false
            """)
    void noExpressionIsProposedThatDependsOnTheDateOrTheSession(String expression, boolean proposed) {
        String script = "table t rows 1000 (d date ndv 10, s varchar2 ndv 10, n number ndv 10);"
                + "estimate select * from t where " + expression + " = 1; actual 900;";

        assertThat(advise(script, "--sql").contains("create_extended_stats")).isEqualTo(proposed);
    }

    @ParameterizedTest
    @CsvSource({"DD-MM-RR, false", "DD-MM-YYYY, true"})
    void norIsOneProposedThatTheDataShowsWouldHelp(String format, boolean proposed) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "d\n" + "2024-03-01\n".repeat(500));
        String script = "table t rows 500 (d date ndv 1); estimate select * from t where nvl(d, to_date('01-01-2024', '"
                + format + "')) - d = 0;";

        assertThat(advise(script, "--data t.csv --sql").contains("create_extended_stats"))
                .isEqualTo(proposed);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anErrorOfJcesAloneIsNotBlamedOnOracle(boolean withData) throws IOException {
        String text =
                advise(TABLE + "estimate select * from t where c = 1; expect 905; actual 910;", withData ? data() : "");

        assertThat(text)
                .contains("jce's estimate of 100 is not Oracle's 905", "Oracle's estimate needs no fix")
                .doesNotContain("Error enters", "dbms_stats", "opt_estimate");
    }

    @Test
    void aStepThatOracleGetsRightIsNoSuspectThoughAnotherIs() {
        JsonValue advice = JsonValue.parse(advise(TABLE + """
                        estimate select * from t x, t y where x.a = y.a and x.c = 1;
                        expect x 1K; actual x 910; expect 100K; actual 910000;
                        """, "--format json")).at("estimates.*");

        assertThat(advice.text("differsFromOracle")).isEqualTo("true");
        assertThat(advice.texts("suspects.*.operation")).containsExactly("join");
    }

    @Test
    void theSummaryRanksEachFixOnceByTheStatementsThatItHelps() throws IOException {
        String script = TABLE.replace("ndv 10", "ndv 10 nulls 0 low 0 high 9") + """
                estimate pair as select * from t where a = 1 and b = 1;
                estimate common as select * from t where c = 1;
                estimate rare as select * from t where c = 2;
                estimate fine as select * from t where a = 2;
                """;

        JsonValue json = JsonValue.parse(advise(script, data() + " --summary --format json"));

        assertThat(json.texts("summary.*.helps")).containsExactly("2", "1");
        assertThat(json.texts("summary.*.statements.*")).containsExactly("common", "rare", "pair");
        assertThat(Jsoup.parse(advise(script, data() + " --summary --format html"))
                        .select("table.ranked section"))
                .hasSize(3);
    }

    @Test
    void aTraceIsReadFromStandardInputAndAScriptIsKnownByItsContent() throws IOException {
        Files.writeString(folder.resolve("slow.txt"), "variable x number;\n" + TABLE + SKEWED);
        String trace = Files.readString(Path.of("../examples/import/loans.trc"));

        assertThat(advise(trace, "")).contains("(<imported>:");
        assertThat(Invocation.of(folder, "", "advise", "slow.txt").screen()).contains("slow.txt:");
    }
}
