package jce.importer.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.dsl.Result;
import jce.dsl.Script;
import jce.dsl.internal.source.Diagnostic;
import jce.importer.Importer;
import jce.importer.jdbc.Login;
import jce.rules.Rules;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs both ways of collecting against dictionary tables in an embedded database. */
public class CollectTest {
    private static final String URL = "jdbc:h2:mem:dictionary;MODE=Oracle;NON_KEYWORDS=VALUE,INTERVAL";
    private static final String PASSWORD = "tiger-2026";
    private static final String SQL_ID = "7h35uxf5uhmm1";
    private static final CollectRequest TABLES = request("orders", "crm.\"R&D's\"");
    private static final CollectRequest CURSOR = new CollectRequest(List.of(), SQL_ID, null);

    private static final Path WAREHOUSE = Path.of("src/test/resources/collect/warehouse.jce");

    private Connection database;

    private static CollectRequest request(String... tables) {
        return new CollectRequest(Stream.of(tables).map(TableName::parse).toList(), null, null);
    }

    /** Does what Oracle's function of this name does. */
    public static String asciistr(@Nullable String text) {
        return Objects.requireNonNullElse(text, "")
                .chars()
                .mapToObj(c -> c < 128 && c != '\\' ? Character.toString(c) : String.format(Locale.ROOT, "\\%04X", c))
                .collect(Collectors.joining());
    }

    /** Does what Oracle's function of this name does with one escape. */
    public static String unistr(String escape) {
        return Character.toString(Integer.parseInt(escape.substring(1), 16));
    }

    /** Gives the current schema, as Oracle's function of this name does. */
    public static String sysContext(String namespace, String parameter) {
        return "SHOP";
    }

    @BeforeEach
    void createDictionary() throws SQLException {
        database = DriverManager.getConnection(URL, "shop", PASSWORD);
        run("dictionary");
    }

    @AfterEach
    void dropDictionary() throws SQLException {
        database.close();
    }

    @Test
    void theSpoolAndJdbcGiveTheWholeScript() throws SQLException {
        String script = overJdbc(PASSWORD, TABLES).script();
        assertThat(both(TABLES).script()).isEqualTo(script);
        assertThat(script.replaceAll("\\s+", " "))
                .contains(
                        "use oracle 19.21;",
                        "set \"_optim_peek_user_binds\" = false;",
                        "set \"_fix_control\" = '5483301:",
                        "table SHOP.ORDERS rows 1000",
                        "table CRM.\"R&D's\" rows 50",
                        "low date '2024-01-01' high date '2024-01-10'",
                        "'a\"b': 30, 'z,z': 870",
                        "1: 10 repeat 10, 7: 700 repeat 600, 50: 1000 repeat 5",
                        "index ORDERS_IX on SHOP.ORDERS (TEAM, PLACED) distinct_keys 300;",
                        "column group on SHOP.ORDERS (STATE, TEAM) ndv 120;",
                        "primary key on CRM.\"R&D's\" (ID);",
                        "foreign key on SHOP.ORDERS (TEAM) references CRM.\"R&D's\" (ID);")
                .containsIgnoringCase("check on SHOP.ORDERS (ID >= TEAM);")
                .contains("Index ORDERS_HIDDEN (40 distinct keys) is left out: it is invisible")
                .doesNotContain("OTHER", "LOGS", "SALES", "6503543", "optimizer_mode");
        holds(script + "estimate select * from orders where state = 'a\"b'; expect 30;");
    }

    @Test
    void aSynonymBringsItsViewAndThePartitionedTableBeneath() throws IOException, SQLException {
        run("warehouse");
        Importer.Imported imported = both(request("open_sales"));
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(WAREHOUSE, imported.script());
        }
        assertThat(imported.script()).isEqualTo(Files.readString(WAREHOUSE));
        assertThat(imported.diagnostics()).isEmpty();
        holds(imported.script() + """
                estimate select * from open_sales where sold = date '2025-03-01'; expect 10;
                estimate select * from sales where sold >= date '2025-01-01' and state = 'Zürich'; expect 100;
                estimate select * from sales where upper(buyer) = 'ACME'; expect 50; expect index sales_upper 50;
                estimate select * from sales where price * 2 = 8; expect 100;
                estimate delete from sales where trunc(sold) = date '2024-02-02'; expect 20;
                """);
    }

    @Test
    void aSqlIdBringsItsPlanTextSettingsAndStatistics() throws SQLException {
        run("warehouse");
        run("cursor");
        Importer.Imported imported = both(CURSOR);
        assertThat(imported.diagnostics()).isEmpty();
        assertThat(imported.script())
                .contains(
                        "table DW.SALES rows 10000",
                        "set \"_optimizer_extended_stats_usage_control\" = 0;",
                        "bind b = 'ACME';",
                        "-- the best buyer\n",
                        "expect index SALES_UPPER 50;",
                        "expect s 50;",
                        "actual s 700;")
                .doesNotContain("ORDERS", "_optim_peek_user_binds", "from dual");
        holds(imported.script());
        assertThat(live(CURSOR).imported().plans()).singleElement().satisfies(plan -> {
            assertThat(plan.sqlId()).isEqualTo(SQL_ID);
            assertThat(plan.lines()).hasSize(3);
        });
    }

    @Test
    void aCursorThatHasAgedOutIsAnError() throws SQLException {
        run("warehouse");
        run("cursor");
        CollectRequest gone = new CollectRequest(List.of(), SQL_ID, 0);
        for (Importer importer : List.of(live(gone), read(spool(gone)))) {
            assertThat(importer.finish(null, Rules.builtIn()).diagnostics())
                    .filteredOn(Diagnostic::isError)
                    .extracting(Diagnostic::message)
                    .containsExactly("DBMS_XPLAN gave no plan: SQL_ID: 7h35uxf5uhmm1, child number: 0 cannot be found");
        }
    }

    @Test
    void noViewNeedsAPack() {
        assertThat(CollectScript.of(CURSOR))
                .doesNotContainIgnoringCase("dba_hist", "active_session", "sql_monitor", "sqltune", "display_awr");
    }

    @Test
    void bothRunOnAnOldReleaseWithoutPrivileges() throws SQLException {
        run("as-of-10g");
        Importer.Imported imported = both(TABLES);
        assertThat(imported.script())
                .contains("use oracle 10.2.0.4", "'z,z': 870")
                .doesNotContain("column group", "set ");
        for (Importer.Imported each : List.of(imported, overJdbc(PASSWORD, TABLES))) {
            assertThat(each.diagnostics())
                    .extracting(said -> said.message().replaceFirst(":.*", ""))
                    .containsExactly(
                            "the import lacks the changed optimizer parameters",
                            "the import lacks the changed fix controls");
        }
    }

    @Test
    void aTableThatIsNotThereIsNamed() throws SQLException {
        CollectRequest misspelt = request("orders", "ordres");
        Importer.Imported imported = overJdbc(PASSWORD, misspelt);
        assertThat(imported.script()).isEmpty();
        for (Importer.Imported each : List.of(imported, read(spool(misspelt)).finish(null, Rules.builtIn()))) {
            assertThat(each.diagnostics())
                    .extracting(Diagnostic::message)
                    .contains("this user sees no table SHOP.ORDRES");
        }
    }

    @Test
    void aSpoolThatIsCutShortAnywhereIsAnError() throws SQLException {
        run("warehouse");
        List<String> lines = spool(request("open_sales")).lines().toList();
        for (int kept = 1; kept < lines.size(); kept++) {
            assertThat(read(String.join("\n", lines.subList(0, kept)))
                            .imported()
                            .diagnostics())
                    .anyMatch(said -> said.isError() && said.message().contains("cut short"));
        }
    }

    @Test
    void aClientThatPrintsOnlyAsciiLosesNoValue() throws IOException, SQLException {
        run("warehouse");
        Importer.Imported imported = read(spool(request("open_sales")).replaceAll("[^\\p{ASCII}]", "?"))
                .finish(null, Rules.builtIn());
        assertThat(imported.script()).isEqualTo(Files.readString(WAREHOUSE));
        assertThat(imported.diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly("the client printed only ASCII, so any other character in the views' text is lost");
    }

    @Test
    void aClientMayPrintALongOnItsRowsLine() throws IOException, SQLException {
        run("warehouse");
        String spool = spool(request("open_sales"))
                .replace(" jce-text\n", " jce-text   ")
                .replace("\njce-text-end", "  jce-text-end");
        assertThat(read(spool).finish(null, Rules.builtIn()).script()).isEqualTo(Files.readString(WAREHOUSE));
    }

    @Test
    void aDriverOfTheUsersReplacesOneThatIsIncluded() throws Exception {
        Path jar = Path.of(database.getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (Connection other = new Login("jdbc:h2:mem:", null, null, List.of(jar)).connect(Map.of())) {
            assertThat(other.getClass()).isNotEqualTo(database.getClass());
        }
    }

    @Test
    void aPasswordIsNeverShown() {
        assertThat(overJdbc("wrong-secret", TABLES).diagnostics())
                .singleElement()
                .extracting(Diagnostic::render)
                .asString()
                .contains("cannot connect")
                .doesNotContain("wrong-secret");
        for (String url : List.of(
                "jdbc:oracle:thin:scott/s3cr3t@//db/x",
                "jdbc:x://db/x?password=s3cr3t&a=1",
                "jdbc:x://me:s3cr3t@db/x")) {
            Login login = new Login(url, null, null, List.of());
            assertThat(login.failure("no", new SQLException("bad URL " + url))
                            .diagnostic()
                            .render())
                    .contains("***")
                    .doesNotContain("s3cr3t");
        }
    }

    @Test
    void onlyNamesAreTakenAsTables() {
        assertThatIllegalArgumentException().isThrownBy(() -> TableName.parse("t'; drop table t; --"));
        assertThatIllegalArgumentException().isThrownBy(() -> TableName.parse("\"a\nb\""));
        assertThatIllegalArgumentException().isThrownBy(() -> new CollectRequest(List.of(), "x' or '1'='11", null));
    }

    private static void holds(String script) {
        assertThat(Script.parse(script).run(Rules.builtIn())).isNotEmpty().allMatch(Result::holds);
    }

    private Importer.Imported overJdbc(String password, CollectRequest request) {
        Importer importer = new Importer();
        LiveDictionary.read(new Login(URL, "shop", password, List.of()), request, importer.imported());
        return importer.finish(null, Rules.builtIn());
    }

    private Importer live(CollectRequest request) throws SQLException {
        Importer importer = new Importer();
        LiveDictionary.read(new Login(URL, null, null, List.of()), this::rows, request, importer.imported());
        return importer;
    }

    /** What the spool gives, after a check that the live dictionary gives the same script. */
    private Importer.Imported both(CollectRequest request) throws SQLException {
        Importer.Imported spooled = read(spool(request)).finish(null, Rules.builtIn());
        assertThat(spooled.hasErrors()).as("%s", spooled.diagnostics()).isFalse();
        assertThat(live(request).finish(null, Rules.builtIn()).script()).isEqualTo(spooled.script());
        return spooled;
    }

    /** H2 has no packages, so a table holds what DISPLAY_CURSOR would print for each child. */
    private List<List<String>> rows(String sql) throws SQLException {
        return LiveDictionary.rows(
                database,
                sql.replaceFirst(
                        "table\\(dbms_xplan\\.display_cursor\\(('\\w+'), (\\d+), '[^']+'\\)\\)",
                        "displayed where sql_id = $1 and child_number = $2 order by line"));
    }

    /** Plays SQL*Plus: it knows only the commands that a read-only script needs, and fails on any other. */
    private String spool(CollectRequest request) {
        Map<String, String> variables = new HashMap<>();
        StringBuilder spool = new StringBuilder();
        StringBuilder sql = new StringBuilder();
        String variable = "";
        for (String line : CollectScript.of(request).lines().toList()) {
            assertThat(line.length()).isLessThan(2_500);
            if (sql.isEmpty() && !line.matches("(select|with) .*")) {
                assertThat(line).matches("|--.*|(set|clear|whenever|column|spool|define|prompt) .*");
                if (line.startsWith("define ")) {
                    variable = line.split(" ", -1)[1];
                    variables.put(variable, line.substring(line.indexOf('"') + 1, line.length() - 1));
                } else if (line.startsWith("spool ")) {
                    variable = "";
                } else if (line.startsWith("prompt jce")) {
                    spool.append(line.substring("prompt ".length())).append('\n');
                }
            } else if (sql.append(line).append('\n').toString().endsWith(";\n")) {
                assertThat(sql).doesNotContain("\n\n");
                String query = Pattern.compile("&(\\w+)")
                        .matcher(sql.substring(0, sql.length() - 2))
                        .replaceAll(found -> Matcher.quoteReplacement(variables.get(found.group(1))));
                sql.setLength(0);
                try {
                    for (List<String> row : rows(query)) {
                        variables.put(variable, row.get(0));
                        spool.append(variable.isEmpty() ? String.join("\n", row) + "\n" : "");
                    }
                } catch (SQLException e) {
                    spool.append(
                            variable.isEmpty()
                                    ? "  from x\n       *\nERROR at line 4:\nORA-00942: "
                                            + e.getMessage().lines().findFirst().orElse("") + "\n\n"
                                    : "");
                }
            }
        }
        return spool.toString();
    }

    private static Importer read(String spool) {
        Importer importer = new Importer();
        importer.read("jce-statistics.csv", new ByteArrayInputStream(spool.getBytes(StandardCharsets.UTF_8)));
        return importer;
    }

    private void run(String fixture) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute("runscript from 'classpath:/collect/" + fixture + ".sql'");
        }
    }
}
