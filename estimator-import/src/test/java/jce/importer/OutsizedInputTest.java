package jce.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.dsl.internal.source.Diagnostic;
import jce.importer.input.ImportedInput;
import jce.importer.input.MemoryBudget;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs that a reader would not come back from if it backtracked, recursed, or read them again for each line. */
class OutsizedInputTest {
    private static final String CSV = "TABLE_NAME,NUM_ROWS\n";
    private static final String SPOOL = "TABLE_NAME NUM_ROWS\n---------- --------\n";
    private static final String PLAN =
            "| Id | Operation | Name | Rows |\n|0|SELECT STATEMENT|||\n|1| TABLE ACCESS FULL|T|7|\n\n";
    private static final String PASS = "BASE STATISTICAL INFORMATION\n";

    static Stream<Arguments> refused() {
        return Stream.of(
                arguments(CSV.strip() + ",X".repeat(249) + "\nT,1\n", "more than the limit of 250 columns", 1),
                arguments(
                        "| Id | Operation |" + " X |".repeat(249) + "\n|0|SELECT STATEMENT|\n",
                        "more than the limit of 250 columns",
                        1),
                arguments(
                        CSV + "T".repeat(2_001) + ",1\n", "TABLE_NAME is longer than the limit of 2000 characters", 2),
                arguments(
                        "COLUMN_NAME,NUM_DISTINCT\n" + times(5_002, i -> "C" + i + ",1\n"),
                        "more than the limit of 5000 columns, indexes or constraints",
                        5_003),
                arguments(
                        "TABLE_NAME EXTENSION\n---------- ----------\nT          (AAAAAAAAA\n"
                                + "           AAAAAAAAAA\n".repeat(1_001),
                        "more than the limit of 1000 lines",
                        3),
                arguments(
                        PLAN + "Predicate Information\n1 - filter(\"A\"=1\n" + " AND \"A\"=1\n".repeat(500),
                        "more than the limit of 500 lines",
                        1),
                arguments("<html>" + "<table><tr><td>\n".repeat(31), "nest deeper than the limit of 30", 31),
                arguments(
                        PASS + times(301, i -> "Table Stats::\nTable: T" + i + "  Alias: T" + i + "\n"),
                        "more than the limit of 300 tables",
                        603),
                arguments(
                        "select from from /*" + "*".repeat(90_000) + "/\n"
                                + ("\nselect from /*" + "*".repeat(90_000) + "/\n").repeat(12),
                        "their ends cannot be found",
                        1));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void refused(String text, String message, int line) {
        assertThat(imported(text, new ImportedInput()).diagnostics())
                .filteredOn(Diagnostic::isError)
                .singleElement()
                .satisfies(error -> {
                    assertThat(error.message()).contains(message);
                    assertThat(error.position().line()).isEqualTo(line);
                });
    }

    static Stream<Arguments> read() {
        return Stream.of(
                arguments("repeated CSV headings", CSV.repeat(3_000) + "T,5\n", "table T rows 5;"),
                arguments("repeated spool headings", SPOOL.repeat(3_000) + "T                 5\n", "table T rows 5;"),
                arguments(
                        "folded records with no empty line",
                        "TABLE_NAME\n----------\n  NUM_ROWS\n----------\n" + "T\n         5\n".repeat(3_000),
                        "table T rows 5;"),
                arguments(
                        "pairs that are no record",
                        times(10_000, i -> "key" + i + ": 1\n") + "\n" + CSV + "T,5\n",
                        "table T rows 5;"),
                arguments(
                        "a wide column group",
                        "TABLE_NAME,EXTENSION,NUM_DISTINCT\nT,\"(" + times(4_000, i -> "a" + i + ",") + "b)\",5\n",
                        "A3999, B) ndv 5;"),
                arguments(
                        "queries with no semicolon",
                        times(300, i -> "select 1 from t where a = " + i + "\n\n"),
                        "a = 298;\n\nestimate\n  select 1 from t where a = 299;"),
                arguments(
                        "a deep plan",
                        "| Id | Operation | Rows |\n" + times(1_999, i -> "|" + i + "|SORT ORDER BY|1|\n")
                                + "|1999|TABLE ACCESS FULL T|1|\n",
                        "its operations nest more than 1050 deep"),
                arguments(
                        "a long plan of old",
                        "0 SELECT STATEMENT Optimizer=CHOOSE\n" + times(5_000, i -> (i + 1) + " 0 VIEW\n"),
                        "it has more than 5000 lines"),
                arguments(
                        "slashes among aliases", PLAN + "Query Block Name\n1 - " + "/ ".repeat(45_000), "expect t 7;"),
                arguments("digits in a bind", PLAN + "Peeked Binds\n1 - (" + "1".repeat(90_000), "expect t 7;"),
                arguments(
                        "a long prefix",
                        PLAN.lines()
                                .map(line -> "-".repeat(90_000) + line + "\n")
                                .collect(Collectors.joining()),
                        "expect t 7;"),
                arguments(
                        "long lines of a trace",
                        PASS + "Table Stats::\nTable: T  Alias: T\n#Rows: 5\ntry to generate " + "-".repeat(500_000)
                                + "\nJoin order[1]:" + " ".repeat(500_000) + "[\n",
                        "table T rows 5;"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void read(String kind, String text, String part) {
        assertThat(imported(text, new ImportedInput()).script()).as(kind).contains(part);
    }

    @Test
    void whatCannotFitTheHeapIsRefusedBeforeItIsRead() {
        assertThat(inSmallHeap(CSV + "T,1\n".repeat(900_000)))
                .contains("f is too large to import whole", "JCE_JAVA_OPTS=-Xmx2g");
        assertThat(inSmallHeap("<html>" + "<td>1</td>".repeat(300_000)))
                .contains("f has 300,001 HTML elements, which need more memory");
    }

    @Test
    void theFilesOfOneImportShareTheHeap() {
        Importer importer = new Importer(new ImportedInput(new MemoryBudget(26 << 20)));
        for (String name : List.of("first", "second")) {
            importer.read(
                    name, new ByteArrayInputStream((CSV + "T,1\n".repeat(1_000)).getBytes(StandardCharsets.UTF_8)));
        }
        assertThat(importer.finish(null, Rules.builtIn()).diagnostics())
                .singleElement()
                .matches(error -> error.message().startsWith("second has 1,001 lines"));
    }

    @Test
    void aTraceIsRefusedOnceItsStatementsFillTheHeap() {
        String trace = times(
                200,
                i -> "Registered qb: SEL$1 0x1 (PARSER)\n" + PASS + "Table Stats::\nTable: T" + i
                        + "  Alias: T\n#Rows: 5\n");
        assertThat(imported(trace, new ImportedInput(new MemoryBudget((24 << 20) + 100_000)))
                        .diagnostics())
                .last()
                .matches(error -> error.message().contains("different statements, which need more memory"));
    }

    private static String inSmallHeap(String text) {
        return imported(text, new ImportedInput(new MemoryBudget(256 << 20)))
                .diagnostics()
                .get(0)
                .render();
    }

    private static Importer.Imported imported(String text, ImportedInput imported) {
        Importer importer = new Importer(imported);
        importer.read("f", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        return importer.finish(null, Rules.builtIn());
    }

    private static String times(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }
}
