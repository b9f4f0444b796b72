package jce.analysis.truth;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import jce.analysis.data.Database;
import jce.analysis.data.Postgres;
import jce.dsl.internal.script.Task;
import jce.importer.jdbc.Login;
import jce.rules.Rules;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Functions of columns have Oracle's meaning in each engine. TrinoIT checks the same conditions on Trino. */
class EngineFunctionsTest {
    private static final Path FILES = Path.of("src/test/resources/functions");

    @TestFactory
    Stream<DynamicTest> inDuckDb(@TempDir Path folder) throws IOException, SQLException {
        return checks(CountingTest.duck(folder, Files.readString(FILES.resolve("row.sql"))));
    }

    @TestFactory
    Stream<DynamicTest> inPostgres() throws IOException, SQLException {
        return checks(Postgres.with(Files.readString(FILES.resolve("row.sql"))));
    }

    private static Stream<DynamicTest> checks(Login login) throws IOException {
        String table = Files.readString(FILES.resolve("table.jce"));
        Database database = Database.connect(login, Database.Listener.NONE);
        TrueCounts truth = new TrueCounts(database, null);
        return Files.readAllLines(FILES.resolve("true.txt")).stream()
                .filter(line -> !line.startsWith("--"))
                .map(condition -> DynamicTest.dynamicTest(condition, () -> {
                    Task task = CountingTest.task(table + "estimate select * from one where " + condition + ";");
                    List<Count> counts =
                            truth.count(task, task.run(Rules.builtIn()).estimate());
                    assertEquals(new Count.Known(1), counts.get(counts.size() - 1));
                }))
                .onClose(database::close);
    }
}
