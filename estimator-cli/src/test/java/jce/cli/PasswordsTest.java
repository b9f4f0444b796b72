package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import jce.importer.jdbc.Login;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No password is printed, in whatever form and place it is typed. Nothing here opens a network connection. */
class PasswordsTest {
    /** Places that take no connection. */
    private static final List<String> PLACES = List.of(
            "%",
            "help %",
            "run %",
            "run % --format json",
            "explain % --format html",
            "check %",
            "compare % %",
            "run q.jce --oracle %",
            "run q.jce --format=%",
            "run q.jce --rules %",
            "run q.jce --data t.csv --data %",
            "run q.jce --data t.csv --timeout %",
            "gather t.csv --tables %",
            "gather t.csv --buckets %",
            "gather t.csv --encoding %",
            "gather t.csv --url=%",
            "import --collect %",
            "completion bash %");

    @TempDir
    Path folder;

    private Invocation jce(String line, String connection) {
        return Invocation.of(
                folder,
                "",
                Stream.of(line.split(" "))
                        .map(word -> word.replace("%", connection))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "app/TIGER@db",
                "app/TIGER",
                "app/TIGER//db:1521/shop",
                "app/TIGER/db:1521/shop",
                "app/TIGER/shop",
                "app/TIGER.Pw",
                "first.last/x.TIGER",
                "app\\TIGER@db",
                "app\\TIGER",
                "app:TIGER",
                "jdbc:none://db/shop?user=app&pasword=TIGER",
                "jdbc:none://db/shop?user=app?pasword=TIGER",
                "jdbc:none://db/shop?user=app/TIGER",
                "jdbc:none://db/shop?user=app&TIGER",
                "jdbc:none://db/shop,pasword:TIGER",
                "jdbc:none://db/shop:kennwort=TIGER;",
                "jdbc:none:thin:app/TIGER//db:1521/shop",
                "jdbc:none:thin:app/TIGER//TIGER@db",
                "jdbc:none:thin:app\\TIGER@db",
                "jdbc:none:thin:app:TIGER@db",
                "jdbc:none:thin:@app/TIGER@db",
                "jdbc:none:thin:@(DESCRIPTION=(HOST=db)(PASWORD=TIGER))",
                "host=db user=app pasword=TIGER",
                "Server=db;Uid=app;Psw=TIGER;",
                "sys/TIGER as sysdba",
                "app/TIGER@//db:1521/shop",
                "app/\"TIGER@/,TIGER\"@db",
                "app:TIGER@db",
                "userid=app/TIGER@db",
                "postgresql://app:TIGER@db:5432/shop",
                "postgresql://app:TIGER@TIGER/TIGER@db/shop",
                "postgresql://app@corp:TIGER@db/shop",
                "postgresql://app:TIGER/shop",
                "oracle+oracledb://app:TIGER@db",
                "host=db user=app password=TIGER",
                "Server=db;Uid=app;Pwd=TIGER;",
                "oracle:thin:app/TIGER@db",
                "jbdc:oracle:thin:app/TIGER@//db/shop",
                "jdbc:oracle:app/TIGER@db",
                "jdbc:oracle:thin:app/TIGER",
                "jdbc:oracle:thin:app:TIGER@db",
                "jdbc:oracle:thin:@app/TIGER@db",
                "jdbc:oracle:thin:app/TIGER@tcps://db:2484/shop",
                "jdbc:oracle:thin:app/TIGER@(DESCRIPTION=(ADDRESS=(HOST=db)))",
                "jdbc:postgresql://db/shop?user=app&password=TIGER&TIGER&ssl=true",
                "jdbc:postgresql:/app:TIGER@db/shop",
                "jdbc:sqlserver://db;user=app;password={TIGER;abc=TIGER}",
                "jdbc:trino://db:443?accessToken=TIGER"
            })
    void aConnectionInTheWrongPlaceIsShownWithoutItsPassword(String connection) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "a\n1\n");
        Files.writeString(folder.resolve("q.jce"), "table t rows 1 (a ndv 1);\nestimate select * from t;\n");
        List<String> files = Login.isUrl(connection) ? List.of() : List.of("import %", "gather %", "replay %");
        for (String place : Stream.concat(PLACES.stream(), files.stream()).toList()) {
            Invocation call = jce(place, connection);
            assertThat(call.screen()).as(place).contains("error").doesNotContainIgnoringCase("TIGER");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gather jdbc:none://app:TIGER@db/shop",
                "gather jdbc:none:db --user app/TIGER",
                "gather jdbc:none:db --user=app:TIGER",
                "gather jdbc:none:db --password TIGER",
                "gather jdbc:none:db -pTIGER",
                "gather jdbc:duckdb:no/such/folder/db?password=TIGER",
                "gather jdbc:h2:mem:x;PASSWORD=TIGER;MODE=none",
                "gather jdbc:h2:mem:x;PASWORD=TIGER",
                "gather jdbc:h2:mem:x;PASSWORD:TIGER",
                "gather jdbc:h2:mem:x;PASSWORD:TIGER=TIGER",
                "gather jdbc:h2:mem:x;PASSWORD:TIGER\\TIGER",
                "gather jdbc:h2:mem:x;PASSWORD:TIGER\u00a0TIGER",
                "gather jdbc:h2:mem:x;PASSWORDTIGER;MODE=Oracle",
                "gather jdbc:none://db/shop?user=app&pasword=TIGER",
                "gather jdbc:none:thin:app/TIGER//db:1521/shop",
                "--password=TIGER gather"
            })
    void aLoginThatFailsIsShownWithoutItsPassword(String line) {
        assertThat(jce(line, "").screen()).contains("error").doesNotContainIgnoringCase("TIGER");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:h2:mem:x?user=app&pasword=TIGER",
                "connect app/TIGER@db",
                "SQL> conn app/\"TIGER @TIGER\"",
                "sqlplus -s app/TIGER@db",
                "create user app identified by TIGER;",
                "jdbc:postgresql://app:TIGER@db/shop?password=TIGER"
            })
    void aLoginInAScriptIsShownWithoutItsPassword(String line) {
        for (String format : List.of("text", "json", "html")) {
            assertThat(Invocation.of(folder, line + "\n", "run", "-", "--format", format)
                            .screen())
                    .contains("*****")
                    .doesNotContainIgnoringCase("TIGER");
        }
    }

    @Test
    void aDriversMessageLosesEveryFormAndPieceOfThePassword() {
        Login login = new Login("jdbc:none://app:Tiger%21@Lion@db/shop", null, null, List.of());
        assertThat(login.reason(new SQLException("no port TIGER!, no host Lion@db in app:Tiger%21@Lion@db")))
                .isEqualTo("no port ***, no host ***@db in app:***@db");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://db:5432/shop?user=app@corp",
                "jdbc:postgresql://[::1]:5432/shop",
                "jdbc:oracle:thin:@//db:1521/shop",
                "jdbc:oracle:thin:@db:1521:shop",
                "jdbc:oracle:thin:@tcps://db:2484/shop",
                "jdbc:oracle:thin:/@wallet",
                "jdbc:oracle:thin:@(DESCRIPTION=(ADDRESS=(HOST=db)(PORT=1521))(CONNECT_DATA=(SID=shop)))",
                "jdbc:none://db:5432/shop?ssl=true&currentSchema=app",
                "jdbc:none://db1:5432,db2:5432/shop",
                "jdbc:h2:file:data/shop;MODE=Oracle",
                "jdbc:duckdb:/data/a@b/shop.db"
            })
    void aUrlWithoutAPasswordIsShownWhole(String url) {
        assertThat(new Login(url, null, null, List.of())).hasToString(url);
    }

    @Test
    void anUnknownPropertyIsHiddenButIsNoPassword() {
        String url = "jdbc:none:db?loginTimeout=1&user=app";
        Login login = new Login(url, null, null, List.of());

        assertThat(login).hasToString("jdbc:none:db?loginTimeout=***&user=app");
        assertThat(login.reason(new SQLException("ORA-12541"))).isEqualTo("ORA-12541");
        assertThat(Login.holdsPassword(url)).isFalse();
    }

    @Test
    void aMistypedPathWithoutAnExtensionKeepsItsFolderAndItsName() throws IOException {
        Files.createDirectory(folder.resolve("data"));

        assertThat(jce("gather %", "nofolder/2024/sales").err()).contains("nofolder/***/sales");
        assertThat(jce("gather %", "data/nofolder/sales.v2").err()).contains("data/nofolder/sales.v2");
    }

    @Test
    void thePasswordInAUrlStillReachesTheDatabase() throws SQLException {
        String url = "jdbc:h2:mem:passwords;USER=app;PASSWORD=TIGER";
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE t AS SELECT 1 a");
            assertThat(jce("gather %", url).screen()).contains("rows 1").doesNotContain("TIGER");
        }
    }

    @Test
    void aUserNameWithAColonReachesTheDatabase() throws SQLException {
        String url = "jdbc:h2:mem:colon;PASSWORD=x1y2";
        try (Connection connection = DriverManager.getConnection(url + ";USER=corp:TIGER");
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE t AS SELECT 1 a");

            assertThat(jce("gather % --user corp:TIGER", url).screen())
                    .contains("rows 1")
                    .doesNotContain("TIGER");
        }
    }

    @Test
    void aDriversMessageLosesWhatFollowsTheColonOfAUserName() {
        Login login = new Login("jdbc:none:db", "corp:Tiger", null, List.of());

        assertThat(login.reason(new SQLException("no user CORP:TIGER"))).isEqualTo("no user CORP:***");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nofolder/x.csv",
                "nofolder/x.xlsx",
                "nofolder/x.pls",
                "nofolder/x.parquet",
                "nofolder/year=2024/R&D;x.csv",
                "nofolder\\x.csv"
            })
    void aMistypedPathWithAnExtensionIsShownWhole(String path) {
        for (String place : List.of("gather %", "import %", "run %")) {
            assertThat(jce(place, path).err()).as(place).contains(path);
        }
    }

    @Test
    void aFileMayBeNamedLikeAConnection() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("app")).resolve("t@2.csv"), "a\n1\n");
        assertThat(jce("gather app/t@2.csv -o app/t@2.jce", "").status()).isZero();
        assertThat(folder.resolve("app/t@2.jce")).content().contains("rows 1");
    }
}
