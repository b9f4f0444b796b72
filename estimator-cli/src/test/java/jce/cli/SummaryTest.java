package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
