package jce.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import jce.analysis.data.text.TextOptions;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.InputException;
import jce.importer.jdbc.Login;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseTest {
    @TempDir
    Path folder;

    private Database open() {
        return Database.ofFiles(List.of(folder), TextOptions.NONE, Database.Listener.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '%', quoteCharacter = '`', textBlock = """
            t.csv          % UTF-8        % false % ,
            t.csv          % UTF-8        % true  % ;
            t.csv          % UTF-16LE     % true  % ,
            t.tsv          % UTF-16BE     % false % `\t`
            t.CSV          % windows-1252 % false % ;
            t.csv.gz       % windows-1252 % false % ,
            t.tsv.gz       % UTF-8        % false % `\t`
            it's "[a]*?.csv % UTF-8       % false % |
            """)
    void readsTextFiles(String name, String charset, boolean mark, String delimiter) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "Id,Price\r\n1,5 €\r\n2,\r\n3,\"\"\r\n".replace(",", delimiter);
        try (OutputStream file = Files.newOutputStream(folder.resolve(name));
                OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
            out.write(text.getBytes(Charset.forName(charset)));
        }
        Files.writeString(folder.resolve("README.md"), "not data");
        try (Database database = open()) {
            assertThat(database.tables()).hasSize(1);
            DataTable table =
                    database.table(Name.of("hint"), database.tables().get(0)).orElseThrow();
            assertThat(table.column(Name.of("id")).orElseThrow().type()).isEqualTo(ColumnType.NUMBER);
            String from = "SELECT count(*) FROM " + table.quoted() + " WHERE ";
            String price = database.dialect().binary("price");
            assertThat(database.count(Fragment.sql(from + price + " = ", Fragment.bound(new Value.Text("5 €"))), null))
                    .isEqualTo(1);
            assertThat(database.count(Fragment.sql(from + "price IS NULL"), null))
                    .isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '%', textBlock = """
            a,b/1,2/3/4,5/       % line 3 has fewer fields
            a,b/1,2,3/4,5,6/     % line 2 has more fields
            a,b/1,2/3,"x/4,5/    % line 3 has a quote
            /                    % does not start with a line of column names
            """)
    void refusesAMalformedRow(String text, String message) throws IOException {
        Files.writeString(folder.resolve("t.csv"), text.replace('/', '\n'));
        try (Database database = open()) {
            assertThatThrownBy(() -> database.table(null, Name.of("t")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message);
        }
    }

    @Test
    void keepsLongKeysApart() throws IOException {
        Files.writeString(
                folder.resolve("t.csv"), "the id,b\n12345678901234567890123,1e30\n12345678901234567890124,0.5\n");
        try (Database database = open()) {
            String table = database.table(null, Name.of("t")).orElseThrow().quoted();
            assertThat(database.count(Fragment.sql("SELECT count(DISTINCT \"the id\") + min(b) FROM " + table), null))
                    .isEqualTo(2.5);
        }
    }

    @Test
    void refusesTwoFilesOfOneName() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "a\n");
        Files.writeString(folder.resolve("T.tsv"), "a\n");
        assertThatThrownBy(this::open).hasMessageContaining("would both be table");
    }

    @Test
    void duckDbGoesOnAfterATimeout() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "a\n");
        try (Database database = open()) {
            goesOnAfterATimeout(database, "SELECT sum(hash(range)) FROM range(1000000000000000)");
        }
    }

    @Test
    void postgresIsOnlyReadAndGoesOnAfterATimeout() throws Exception {
        Login login =
                Postgres.with("CREATE TABLE t (a int)", "CREATE SCHEMA s", "CREATE TABLE s.t (\"B\" text, b date)");
        try (Database database = Database.connect(login, Database.Listener.NONE)) {
            assertThat(database.tables()).containsExactly(Name.of("t"));
            DataTable other = database.table(Name.of("S"), Name.of("T")).orElseThrow();
            assertThat(other.column(Name.quoted("b")).orElseThrow().type()).isEqualTo(ColumnType.DATE);
            assertThatThrownBy(() -> database.count(Fragment.sql("INSERT INTO t VALUES (1) RETURNING a"), null))
                    .hasMessageContaining("read-only");
            goesOnAfterATimeout(database, "SELECT pg_sleep(100000)");
        }
    }

    private static void goesOnAfterATimeout(Database database, String endless) {
        assertThatThrownBy(() -> database.count(Fragment.sql(endless), Duration.ofMillis(1)))
                .isInstanceOf(QueryTimeout.class);
        assertThatThrownBy(() -> database.count(Fragment.sql("SELECT nothing"), Duration.ofHours(1)))
                .isInstanceOf(InputException.class);
        assertThat(database.count(Fragment.sql("SELECT 7"), null)).isEqualTo(7);
    }
}
