package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workloads too long for a transcript. */
class SummaryTest {
    private static final String TABLES = """
            table loans rows 2000 (days ndv 400 low 1 high 400);
            table rates rows 30 (from_day ndv 30 low 1 high 30);
            """;

    private static String rangeJoin(int number) {
        return "estimate q" + number + " as select * from loans l, rates r where l.days > r.from_day and l.days < "
                + (400 - number) + ";\n";
    }

    private static Invocation jce(String script, String command) {
        return Invocation.of(Path.of(".."), script, command.split(" "));
    }

    @Test
    void aSummaryCountsEveryStatementPastTheLimitOnErrors() {
        String script = TABLES
                + IntStream.range(0, 150)
                        .mapToObj(number -> "estimate select * from gone;\n" + rangeJoin(number))
                        .collect(Collectors.joining());

        Invocation summary = jce(script, "compare - --oracle 10g,19 --summary");

        assertThat(summary.status()).isEqualTo(2);
        assertThat(summary.out().replaceAll("\\s+", " "))
                .startsWith("150 statements compared.")
                .contains("150 statements could not be estimated.", "150 there is no table gone")
                .doesNotContain("may be missing");
        assertThat(jce(script, "run -").err()).contains("stopped reading <stdin> after 100 errors");
    }

    @Test
    void aStatementWhoseJoinWasNotCountedIsNotCalledRight(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "s\na\nb\n");
        String script = """
                table t rows 2 (s ndv 2);
                estimate part as select * from t x, t y where soundex(x.s) = soundex(y.s);
                estimate whole as select * from t;
                """;
        Function<String, String> out =
                command -> Invocation.of(folder, script, (command + " - --data=t.csv --summary").split(" "))
                        .out();

        for (String command : List.of("run", "advise")) {
            assertThat(out.apply(command).replaceAll("\\s+", " "))
                    .contains("1 statement was only partly counted")
                    .containsOnlyOnce("at least 1.0");
        }
        JsonValue run = JsonValue.parse(out.apply("run --format=json"));
        assertThat(run.texts("summary.*.name")).containsExactly("part", "whole");
        assertThat(run.texts("summary.*.partlyCounted")).containsExactly("true", "false");
        assertThat(JsonValue.parse(out.apply("advise --format=json")).texts("partlyCounted.*.name"))
                .containsExactly("part");
    }

    @Test
    void adviceOnImportedFilesNamesEachEstimateByItsFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.jce"), TABLES + """
                estimate select * from loans; estimate select * from rates;
                estimate own as select * from loans;
                """);
        Files.writeString(folder.resolve("late.sql"), "select * from loans where days > 30;");
        Invocation mixed = Invocation.of(folder, "", "advise", "a.jce", "late.sql", "--format=json");

        assertThat(JsonValue.parse(mixed.out()).texts("estimates.*.name"))
                .containsExactly("a.jce:3", "a.jce:3:31", "own", "late");
        assertThat(jce("", "advise examples/explain --summary").out()).contains("(for plan)");
    }

    @Test
    void comparisonsOnEveryCoreAreThoseOfEachStatementByItself() {
        String together = jce(
                        TABLES
                                + IntStream.range(0, 40)
                                        .mapToObj(SummaryTest::rangeJoin)
                                        .collect(Collectors.joining()),
                        "compare - --oracle 10g,19")
                .out();

        assertThat(together.split("\n─+\n"))
                .containsExactly(IntStream.range(0, 40)
                        .mapToObj(number -> jce(
                                        TABLES + "\n".repeat(number) + rangeJoin(number), "compare - --oracle 10g,19")
                                .out())
                        .toArray(String[]::new));
    }
}
