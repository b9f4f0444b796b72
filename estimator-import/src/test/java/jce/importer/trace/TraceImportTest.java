package jce.importer.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.importer.Importer;
import jce.importer.input.FoundStatement;
import jce.importer.input.ImportedInput;
import jce.importer.input.Input;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceImportTest {
    private static String loans() throws IOException {
        try (InputStream in = Objects.requireNonNull(TraceImportTest.class.getResourceAsStream("/traces/loans.trc"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        }
    }

    private static String script(byte[] bytes) {
        Importer importer = new Importer();
        importer.read("t.trc", new ByteArrayInputStream(bytes));
        Importer.Imported imported = importer.finish(null, Rules.builtIn());
        assertFalse(imported.hasErrors(), imported.diagnostics().toString());
        return imported.script().replaceAll(" +", " ");
    }

    private static String script(String trace) {
        return script(trace.getBytes(StandardCharsets.UTF_8));
    }

    private static ImportedInput imported(String trace) {
        ImportedInput imported = new ImportedInput();
        TraceImport.read(Input.of("t.trc", new ByteArrayInputStream(trace.getBytes(StandardCharsets.UTF_8))), imported);
        return imported;
    }

    private static void assertHas(String script, String... parts) {
        for (String part : parts) {
            assertTrue(script.contains(part), () -> "no " + part + " in\n" + script);
        }
    }

    @Test
    void importsAllOfAStatement() throws IOException {
        String script = script(loans());
        assertHas(
                script,
                "use oracle 19.14;",
                "set sysdate = timestamp '2024-03-01 09:30:00';",
                "DUE date ndv 200 nulls 0 low date '2025-01-01' high timestamp '2025-07-19 12:00:00'",
                "index MEMBERS_PK on MEMBERS (ID) distinct_keys 4000;",
                "bind b = 3;",
                "select /*+ leading(M L) */ count(*)",
                "and due >= sysdate;",
                "expect M 500.000000;",
                "actual M 620;",
                "expect M, L 10000.000000;",
                "actual M, L 31000;");
        for (String absent : List.of("MEMBERS_NAME", "LOANS_MEMBER", "actual L", "density")) {
            assertFalse(script.contains(absent), absent);
        }
    }

    @Test
    void keepsOnlyChangedSettings() throws IOException {
        assertEquals(
                Map.of(
                        "_optimizer_join_sel_sanity_check",
                        "false",
                        "fix 2222222",
                        "off",
                        "fix 3333333",
                        "off",
                        "optimizer_dynamic_sampling",
                        "0"),
                imported(loans()).statements().get(0).settings());
    }

    @Test
    void readsAnyEncodingPackedOrNot() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(loans().replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
        }
        assertEquals(script(loans()), script(packed.toByteArray()));
        assertEquals(script(loans()), script("\uFEFF" + loans()));
    }

    @Test
    void keepsEachDifferentStatementOnce() throws IOException {
        List<FoundStatement> statements = imported(loans() + loans() + loans().replace("value=3", "value=4"))
                .statements();
        assertEquals(
                List.of("a1b2c3d4e5f6g", "a1b2c3d4e5f6g_2"),
                statements.stream().map(FoundStatement::name).toList());
        assertEquals("{b=4}", statements.get(1).binds().toString());
    }

    @Test
    void resumesAStatementThatARecursiveOneInterrupts() throws IOException {
        String inner =
                loans().replace("a1b2c3d4e5f6g", "inner").replace("#77", "#78").replace("value=3", "value=5");
        List<FoundStatement> statements = imported(loans().replace("Join order[1]", inner + "Join order[1]"))
                .statements();
        assertEquals(
                List.of("{b=3}", "{b=5}"),
                statements.stream().map(found -> found.binds().toString()).toList());
        assertEquals(3, statements.get(0).rows().size());
    }

    @Test
    void readsWhatIsLeftOfATraceThatWasCutOff() throws IOException {
        String trace = loans();
        assertHas(
                script(trace.substring(trace.indexOf("BASE STAT"))),
                "use oracle 19;",
                "bind b = 3;",
                "expect M, L 10000.000000;");
        String cut = script(trace.substring(0, trace.indexOf("#Rows: 80000") + "#Rows: 80".length()));
        assertHas(cut, "table LOANS rows unknown", "table MEMBERS rows 4000");
    }

    @Test
    void passesOverALineTooLongToHold() throws IOException {
        assertEquals(
                script(loans()),
                script(loans().replace("nam='", "nam='" + "x".repeat(3 * TraceLimits.Limit.LINE.most))));
    }

    @Test
    void refusesReleasesBefore10Point2() {
        for (String head :
                List.of("Oracle9i Enterprise Edition Release 9.2.0.6.0", "Table stats    Table: T   Alias: T")) {
            InputException refusal =
                    assertThrows(InputException.class, () -> imported("BASE STATISTICAL INFORMATION\n" + head + "\n"));
            assertHas(refusal.diagnostic().message(), "from 10.2 on");
        }
    }

    @Test
    void takesTheQueryOutOfOtherStatements() throws IOException {
        for (String start : List.of("explain plan set statement_id = 'select' for ", "insert into totals (n) ")) {
            assertHas(
                    script(loans().replace("\nselect count", "\n" + start + "select count")),
                    "as\n select /*+ leading(M L) */");
        }
    }

    @Test
    void usesTheTransformedQueryForAMergedView() throws IOException {
        assertHas(
                script(loans().replace("members m\n", "active_members m\n")),
                "bind B1 = 3;",
                "SELECT /*+ leading(M L) */ COUNT(*)",
                "expect M, L 10000.000000;");
    }

    @Test
    void namesTheCauseOfAnAdjustedFigure() throws IOException {
        String script = script(
                loans().replace(
                                "  Rounded: 500  Computed: 500.000000",
                                " >> Single Tab Card adjusted from 500.000000 to 7.000000 due to opt_estimate hint\n"
                                        + "  Rounded: 7  Computed: 7.000000")
                        .replace(
                                "Join Card - Rounded",
                                ">> Join Card adjusted from 10000.000000 to 12.000000 due to opt_estimate hint, prelen=2\nJoin Card - Rounded"));
        assertHas(
                script,
                "expect M 7.000000;",
                "adjusted from 500.000000 by opt_estimate hint",
                "expect M, L 12.000000;");
    }

    @Test
    void doesNotTakeDefaultsForStatistics() throws IOException {
        assertHas(
                script(loans().replace("BRANCH(NUMBER)", "BRANCH(NUMBER)  NO STATISTICS (using defaults)")),
                "BRANCH number\n");
    }

    @Test
    void givesAColumnAfterTheWrongTableToItsOwn() throws IOException {
        String column = "  Column (#1): ID(NUMBER)\n"
                + "    AvgLen: 4 NDV: 4000 Nulls: 0 Density: 2.5000e-004 Min: 1.000000 Max: 4000.000000\n";
        String moved = loans().replace(column, "").replace("  Column (#1): MEMBER", column + "  Column (#1): MEMBER");
        assertEquals(script(loans()), script(moved));
    }

    @Test
    void readsDatesOfAColumnWithoutAType() throws IOException {
        assertEquals(script(loans()), script(loans().replace("DUE(DATE)", "DUE(")));
    }

    @Test
    void restoresADensityThatWasCutToSixDecimals() throws IOException {
        String script = script(loans().replace("  Column (#1): MEMBER(NUMBER)\n", """
                  Column (#1):
                    NewDensity:0.000188, OldDensity:0.000400 BktCnt:5000.000000, PopBktCnt:1250.000000, PopValCnt:2, NDV:4000
                  Column (#1): MEMBER(NUMBER)
                    Histogram: Hybrid  #Bkts: 254  UncompBkts: 5000  EndPtVals: 254  ActualVal: yes
                """));
        assertHas(
                script,
                "density 0.0004 sample 5000 buckets 254 histogram hybrid summary",
                "popular_values 2, popular_buckets 1250, new_density 0.0001875937969");
    }

    @Test
    void followsBindsThatOracleMovedAndCopied() {
        List<TracedStatement.Bind> binds = IntStream.range(0, 4)
                .mapToObj(at -> new TracedStatement.Bind(at, new Value.Numeric(BigDecimal.valueOf(at))))
                .toList();
        TracedStatement statement = new TracedStatement(
                1,
                null,
                null,
                "select ':no' from t where a between :lo and :hi and :c = t.c and d in (:d)",
                Map.of(),
                binds,
                null);
        TraceBinds found = TraceBinds.ofPrinted(statement).apply("""
                "T"."C"=:B1 AND "T"."A"<=:B2 AND "T"."A">=:B3 AND "T"."D"=:B4 AND "T"."C"=:B5 AND "U"."X"=:B6""");
        assertEquals("{B1=2, B5=2, B2=1, B3=0, B4=3}", found.values().toString());
        assertEquals(Set.of(Name.of("B6")), found.unknown());
    }

    @Test
    void keepsTheStepsThatTheBestOrderSharesWithAnEarlierOne() {
        FoundStatement statement = imported("""
                BASE STATISTICAL INFORMATION
                Table Stats::
                  Table: A  Alias: A
                Table Stats::
                  Table: B  Alias: B
                Table Stats::
                  Table: C  Alias: C
                Table Stats::
                  Table: D  Alias: C
                Join order[1]:  A[A]#0  B[B]#1  C[C]#2  D[C]#3
                Now joining: B[B]#1
                Join Card:  5.000000 = = outer (1.000000) * inner (10.000000) * sel (0.500000)
                Now joining: C[C]#2
                Semi Join Card:  4.000000 = outer (5.000000) * sel (0.800000)
                Join order aborted: cost > best plan cost
                Join order[2]:  A[A]#0  B[B]#1  D[C]#3  C[C]#2
                Now joining: D[C]#3
                Outer Join Card:  6.000000 = max ( outer (5.000000),(outer (5.000000) * inner (12.000000) * sel (0.100000)))
                Now joining: C[C]#2
                Anti Join Card:  3.000000 = outer (6.000000) * (1 - sel (0.500000))
                Best so far:  Table#: 0
                  Best join order: 2
                """).statements().get(0);
        assertEquals(
                List.of("[A, B] 5.000000", "[A, B, C#2] 6.000000", "[A, B, C#2, C] 3.000000"),
                statement.rows().stream()
                        .filter(rows -> rows.aliases().size() > 1)
                        .map(rows -> rows.aliases() + " " + rows.expected())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "'#Rows: ', 4000, -4000",
        "'NDV: ', 200, NaN",
        "'Density: ', 0.005000, 7.5",
        "'Max: ', 8.000000, 1e9999",
        "'#DK: ', 4000, 1.#INF",
        "'Original: ', 4000.000000, -1",
        "'Join Card:  ', 10000.000000, ~",
        "'outer (', 500.000000, -inf",
        "'cnt=', 620, -620"
    })
    void warnsOfAnImpossibleFigure(String label, String figure, String impossible) throws IOException {
        String trace = loans().replaceFirst(Pattern.quote(label + figure), label + impossible);
        Diagnostic warning = imported(trace).diagnostics().get(0);
        assertHas(warning.message(), impossible + " is an impossible number for", "counts as missing");
        assertEquals(
                trace.lines().toList().get(warning.position().line() - 1),
                warning.position().sourceLine());
        assertTrue(warning.position()
                .sourceLine()
                .startsWith(impossible, warning.position().column() - 1));
    }

    @Test
    void warnsOnlySoOftenAndNeverOfANegativeLow() throws IOException {
        assertEquals(List.of(), imported(loans().replace("Min: 1.", "Min: -1.")).diagnostics());
        List<Diagnostic> warnings =
                imported(loans() + "#Rows: NaN\n".repeat(100)).diagnostics();
        assertEquals(21, warnings.size());
        assertHas(warnings.get(20).message(), "more impossible numbers");
    }

    @Test
    void followsARepeatedStatLineOnce() throws IOException {
        String repeated = IntStream.range(7, 70)
                .mapToObj(id -> ("STAT #77 id=" + id + " cnt=1 pid=" + (id - 1) + " op='FILTER'\n").repeat(2))
                .collect(Collectors.joining());
        assertHas(script(loans() + repeated), "actual M 620;");
    }

    /** Each STAT line is its parent, rows, starts and operation. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 5 1 COUNT STOPKEY; 1 5 1 HASH JOIN; 2 620 1 TABLE ACCESS FULL MEMBERS; 2 9 1 TABLE ACCESS FULL LOANS | M 620
            0 5 1 HASH JOIN; 1 620 1 TABLE ACCESS FULL MEMBERS PARTITION: 1 4                                      | M 620
            0 5 1 NESTED LOOPS; 1 7 1 NESTED LOOPS; 2 620 1 TABLE ACCESS FULL MEMBERS; 2 7 620 INDEX RANGE SCAN LOANS_MEMBER | M 620
            0 5 1 HASH JOIN SEMI; 1 620 1 TABLE ACCESS FULL MEMBERS; 1 9 1 TABLE ACCESS FULL LOANS                 | M 620; M, L 5
            0 5 1 HASH JOIN; 1 620 1 TABLE ACCESS FULL MEMBERS; 1 9 1 PARTITION RANGE ALL; 3 9 4 TABLE ACCESS FULL LOANS PARTITION: 1 4 | M 620; L 9; M, L 5
            0 5 1 HASH JOIN; 1 5 1 NESTED LOOPS; 2 620 1 STATISTICS COLLECTOR; 3 620 1 TABLE ACCESS FULL MEMBERS; 2 5 620 TABLE ACCESS FULL LOANS; 1 0 0 TABLE ACCESS FULL LOANS | M 620; M, L 5
            """)
    void takesOnlyTheCountsOfWholeStepsFromStatLines(String lines, String actuals) throws IOException {
        StringBuilder trace = new StringBuilder(loans().substring(0, loans().indexOf("STAT #")));
        int id = 0;
        for (String line : lines.split("; ", -1)) {
            String[] parts = line.split(" ", 4);
            trace.append("STAT #77 id=%s cnt=%s pid=%s op='%s (cr=1 str=%s)'\n"
                    .formatted(++id, parts[1], parts[0], parts[3], parts[2]));
        }
        assertEquals(
                actuals,
                script(trace.toString())
                        .lines()
                        .filter(line -> line.startsWith("actual "))
                        .map(line -> line.substring("actual ".length(), line.indexOf(';')))
                        .collect(Collectors.joining("; ")));
    }

    @Test
    void findsTheBindsAndTheEndOfATextWhateverItsLiterals() throws IOException {
        String literal = "q'[it's :a /* sysdate]'";
        String script =
                script(loans().replace("select count(*)", "select " + literal).replace(" and due >= sysdate", ""));
        assertHas(script, literal, "bind b = 3;", "branch = :b;");
        assertFalse(script.contains("set sysdate"), script);
    }

    @Test
    void readsTheSameWithCarriageReturnsOrNoLastLineEnd() throws IOException {
        assertEquals(script(loans()), script(loans().replace('\n', '\r')));
        assertEquals(script(loans()), script(loans().stripTrailing()));
    }

    @Test
    void warnsOfADamagedPlanLineOrAMissingStatLine() throws IOException {
        assertHas(
                imported(loans().replace("|     1 |", "|   1x1 |"))
                        .diagnostics()
                        .toString(),
                "'1x1'",
                "the line is not read");
        assertHas(
                imported(loans().replaceFirst("STAT #77 id=3.*", ""))
                        .diagnostics()
                        .toString(),
                "STAT line 3 is missing or damaged");
    }
}
