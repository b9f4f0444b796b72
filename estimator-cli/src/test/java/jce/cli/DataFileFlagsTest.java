package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command that reads data files takes the flags that describe them. */
class DataFileFlagsTest {
    private static final String FLAGS = " --encoding CL8MSWIN1251 --date-format DD/MM/RR --decimal-mark comma";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(
                folder.resolve("t.csv"),
                "city;sold;a;b\nМосква;13/01/25;0,1;0,2\nКазань;04/02/25;1,5;2,5\n",
                Charset.forName("windows-1251"));
        Files.writeString(folder.resolve("q.jce"), """
                table t rows 200 (city varchar2 ndv 1, sold date ndv 1, a ndv 2, b ndv 2);
                estimate select * from t where city = 'Москва' and sold = date '2025-01-13' and a + b = 0.3;
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gather t.csv              | high 'Москва'
            gather t.csv              | high date '2025-02-04'
            run q.jce --data t.csv    | actual 1
            advise q.jce --data t.csv | actual 1
            """)
    void theFlagsSettleHowAFileIsRead(String line, String expected) {
        Invocation call = Invocation.of(folder, "", (line + FLAGS).split(" "));
        assertThat(call.out()).contains(expected);
        assertThat(call.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gather t.csv                              | say which with --date-format
            gather t.csv --date-format DD/MM/RR       | --encoding
            gather t.csv --date-format %d/%m/%y       | is no date format
            gather t.csv --date-format DD/MI/RR       | is no date format
            gather t.csv --decimal-mark x             | point or comma
            run q.jce --date-format DD/MM/RR          | add --data
            run q.jce --encoding GBK                  | --encoding describes the files of --data
            gather jdbc:duckdb: --decimal-mark comma  | are for files
            """)
    void whatIsMissingOrWrongIsSaid(String line, String expected) {
        assertThat(Invocation.of(folder, "", line.split(" ")).err()).contains(expected);
    }
}
