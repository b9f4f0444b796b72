package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jce.importer.jdbc.Login;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read data print the same from a real Trino as from DuckDB with the same rows. */
class TrinoIT {
    private static final Path FILES = Path.of("src/test/resources/trino");
    private static final Path FUNCTIONS = Path.of("../estimator-analysis/src/test/resources/functions");
    private static final String DRIVER = System.getProperty("trino.driver", "");

    /** One for the column's profile, and at most four for its histogram. */
    private static final int QUERIES_PER_COLUMN = 5;

    @TempDir
    static Path folder;

    private static TrinoServer server;
    private static Connection trino;
    private static String duckUrl;

    @BeforeAll
    static void start() throws IOException, InterruptedException, SQLException {
        server = new TrinoServer(
                Path.of(System.getProperty("trino.home", "")), Files.createDirectory(folder.resolve("server")));
        duckUrl = "jdbc:duckdb:" + folder.resolve("data.duckdb");
        try (Connection duck = new Login(duckUrl, null, null, List.of()).connect(Map.of())) {
            load(duck, "generate_series");
        }
        server.awaitStart();
        trino = new Login(trinoUrl(), "loader", null, List.of(Path.of(DRIVER))).connect(Map.of());
        awaitWorker();
        load(trino, "unnest(sequence");
    }

    /** The node announces that it can run queries a moment after the server has started. */
    private static void awaitWorker() throws InterruptedException, SQLException {
        for (int attempt = 0; ; attempt++) {
            try (Statement statement = trino.createStatement()) {
                statement.execute("create table ready as select 1 as i");
                return;
            } catch (SQLException e) {
                if (attempt == 60) {
                    throw e;
                }
                Thread.sleep(500);
            }
        }
    }

    private static void load(Connection connection, String series) throws IOException, SQLException {
        String sql = Files.readString(FILES.resolve("rows.sql")) + Files.readString(FUNCTIONS.resolve("row.sql"));
        String closing = series.contains("(") ? ")" : "";
        try (Statement statement = connection.createStatement()) {
            for (String one : sql.split(";\n", -1)) {
                statement.execute(one.replace("SERIES", series).replace(" NUMBERED", closing + " as g (i)"));
            }
        }
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private static String trinoUrl() {
        return server.url() + "/memory/default";
    }

    /** Runs a command in which SOURCE stands for the URL. */
    private static Invocation on(String url, String user, String input, String command) {
        List<String> arguments =
                new ArrayList<>(List.of(command.replace("SOURCE", url).split(" ", -1)));
        if (url.startsWith("jdbc:trino:")) {
            arguments.addAll(List.of("--driver", DRIVER, "--user", user));
        }
        return Invocation.of(folder, input, arguments.toArray(String[]::new));
    }

    /** What a command prints, which must be the same for both engines. */
    private static String onBoth(String user, String input, String command) {
        Invocation expected = on(duckUrl, user, input, command);
        Invocation actual = on(trinoUrl(), user, input, command);
        assertThat(expected.status()).as(expected.screen()).isZero();
        assertThat(actual.screen()).isEqualTo(expected.screen());
        assertThat(actual.status()).isZero();
        return actual.out();
    }

    /** The queries that a user has had Trino run on a table. */
    private static long queries(String user, String table) throws SQLException {
        try (Statement statement = trino.createStatement();
                ResultSet row = statement.executeQuery("select count(*) from system.runtime.queries where \"user\" = '"
                        + user + "' and query like '%\"" + table + "\"%'")) {
            row.next();
            return row.getLong(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"19, orders, 6, hybrid", "11.2, customers, 4, height"})
    void gatherTakesAFewQueriesForEachColumn(String release, String table, int columns, String kind)
            throws SQLException {
        String script = onBoth(kind, "", "gather SOURCE --oracle=" + release + " --tables=" + table);

        assertThat(script).contains("histogram frequency", "histogram " + kind);
        // Two more read the table's columns and count its rows.
        assertThat(queries(kind, table)).isBetween(columns + 2L, columns * QUERIES_PER_COLUMN + 2L);
    }

    @Test
    void gatherCountsExpressionsAndColumnGroups() {
        String script = onBoth(
                "extended",
                "",
                "gather SOURCE --buckets=1 --column-group=customers(country,city) --expression=customers(credit/8)"
                        + " --expression=customers(substr(city,-1)) --tables=customers");

        assertThat(script).contains("column group on customers", "expression on customers (credit / 8)");
    }

    @Test
    void runCountsEveryStep() throws IOException {
        String result = onBoth("run", script("counts.jce"), "run - --format=json --data SOURCE");

        assertThat(result).contains("correlated-columns").doesNotContain("actualUnknown");
    }

    @Test
    void adviseFindsTheSameFixes() throws IOException {
        assertThat(onBoth("advise", script("advice.jce"), "advise - --data SOURCE"))
                .contains("column group");
    }

    @Test
    void functionsHaveOraclesMeaning() throws IOException {
        List<String> conditions = Files.readAllLines(FUNCTIONS.resolve("true.txt")).stream()
                .filter(line -> !line.startsWith("--"))
                .toList();
        StringBuilder script = new StringBuilder(Files.readString(FUNCTIONS.resolve("table.jce")));
        for (String condition : conditions) {
            script.append("estimate select * from one where ").append(condition).append(";\n");
        }

        JsonValue result =
                JsonValue.parse(on(trinoUrl(), "functions", script.toString(), "run - --format=json --data SOURCE")
                        .out());

        List<String> counts = result.texts("estimates.*.actual");
        assertThat(counts).hasSameSizeAs(conditions);
        for (int i = 0; i < conditions.size(); i++) {
            assertThat(counts.get(i))
                    .as("%s: %s", conditions.get(i), result.at("estimates." + i))
                    .isEqualTo("1");
        }
    }

    @Test
    void aUrlNeedsACatalogButNoSchema() {
        assertThat(on(server.url(), "url", "", "gather SOURCE").err())
                .contains("the URL names no catalog", "jdbc:trino://HOST:PORT/CATALOG/SCHEMA");
        assertThat(on(server.url() + "/memory", "url", "", "gather SOURCE").err())
                .contains("--tables");
        assertThat(on(server.url() + "/memory", "url", "", "gather SOURCE --tables=ready")
                        .out())
                .contains("table ready rows 1");
    }

    private static String script(String name) throws IOException {
        return Files.readString(FILES.resolve("tables.jce")) + Files.readString(FILES.resolve(name));
    }
}
