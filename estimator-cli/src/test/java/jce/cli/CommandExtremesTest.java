package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.cli.terminal.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that compare, vary, count and advise, on unusual input and with unusual places to write to. */
class CommandExtremesTest {
    private static final String TABLE = "table t rows 4 (a ndv 2 low 1 high 2);\n";
    private static final String HUGE_AND_EMPTY = TABLE
            + "table e rows 0 (k ndv 0); table n rows 1e18 (k ndv 0 nulls 1e18, one ndv 1);"
            + "estimate select * from " + repeated(21, ",", i -> "n n" + i) + ";"
            + repeated(21, "", i -> "actual n" + i + " 1;") + "actual 1;"
            + "estimate select * from " + repeated(21, ",", i -> "t t" + i) + ";"
            + repeated(21, "", i -> "actual t" + i + " 1e18;") + "actual 1;"
            + "estimate select distinct n.k from n left join e on n.k = e.k where n.k > 1; actual 0;"
            + "estimate select * from t where a not in (select k from e union all select k from n); actual 4;";

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "a\n1\n1\n1\n2\n");
        Files.writeString(folder.resolve("e.csv"), "k\n");
        Files.writeString(folder.resolve("n.csv"), "k,one\n,1\n,1\n");
    }

    private static String repeated(int count, String between, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(between));
    }

    private Invocation jce(String script, String command) {
        return Invocation.of(folder, script, command.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "advise -", "advise - --format json", "advise - --format html", "advise - --data . --format json",
                "compare - --format json", "compare - --format html", "orders - --limit 5 --format json",
                        "run - --data . --format html"
            })
    void hugeAndEmptyTablesGiveFiniteFigures(String command) {
        Invocation run = jce(HUGE_AND_EMPTY, command);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).isNotEmpty().doesNotContain("NaN", "Infinity", "000,".repeat(8));
    }

    @Test
    void nestingUpToTheLimitIsCounted() {
        // The innermost bind is met only once all the nesting has been written, and spares the engine the work.
        String nested = "select a from t where a in (".repeat(190) + "select a from t where a = :b" + ")".repeat(190);
        Invocation run = jce(TABLE + "estimate " + nested + ";", "run - --data . --format json");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("the bind :b has no value");
    }

    @Test
    void amongManyHistogramsTheOneThatHelpsIsFound() throws IOException {
        String columns = repeated(45, ",", i -> "c" + i);
        String row = "," + repeated(45, ",", i -> "1") + "\n";
        Files.writeString(
                folder.resolve("w.csv"),
                "a," + columns + "\n" + ("1" + row).repeat(97) + repeated(3, "", i -> (i + 2) + row));
        String script =
                "table w rows 100 (a ndv 4 low 1 high 4, " + repeated(45, ",", i -> "c" + i + " ndv 1 low 1 high 1")
                        + "); estimate select * from w where a = 1 and "
                        + repeated(45, " and ", i -> "c" + i + " is not null") + ";";

        assertThat(jce(script, "advise - --data w.csv").out())
                .contains("1. A histogram of up to 254 buckets on w.a\n", "25 → 97, actual 97, exact")
                .doesNotContain("\n2. ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "csv.gz", "parquet"})
    void anEmptyDataFileIsRefusedWithItsCauseAndNothingIsWritten(String extension) throws IOException {
        Files.createFile(folder.resolve("z." + extension));
        Invocation run = jce("", "gather t.csv z." + extension + " -o out.jce");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).containsPattern("cannot read z\\..*(column names|is empty|too small)");
        assertThat(folder).isDirectoryNotContaining("regex:.*(out\\.jce|\\.tmp)");
    }

    @ParameterizedTest
    @CsvSource({"Pacific/Kiritimati, 1994-12-31", "UTC, 1582-10-10"})
    void aDayThatTheJvmSkipsIsGatheredAsItIs(String zone, String day) throws IOException {
        Files.writeString(folder.resolve("d.csv"), "d,t\n" + day + "," + day + " 12:00:00\n");
        TimeZone usual = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone(zone));
            assertThat(jce("", "gather d.csv").out())
                    .contains("low date '" + day + "'", "low timestamp '" + day + " 12:00:00'");
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPrivateFileStaysPrivateWhenItIsOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("out.jce"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));

        assertThat(jce("", "gather t.csv -o out.jce --force").status()).isZero();
        assertThat(file).content().contains("table t rows 4");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @ParameterizedTest
    @ValueSource(strings = {"orders -", "compare - --format html", "advise - --format json", "gather t.csv"})
    void aClosedPipeEndsTheRunQuietly(String command) {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int single) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String script = TABLE + "estimate select * from t, t u where t.a = u.a;".repeat(3);
        Console console = new Console(
                new ByteArrayInputStream(script.getBytes(StandardCharsets.UTF_8)),
                new Output(closed, false, true, Terminal.WIDTH),
                new Output(err, false, true, Terminal.WIDTH),
                folder,
                Map.of());

        assertThat(Main.run(console, command.split(" "))).isZero();
        assertThat(console.out().failure()).isPresent();
        assertThat(err.size()).isZero();
    }
}
