package jce.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import jce.analysis.data.text.TextOptions;
import jce.core.internal.value.Name;
import jce.importer.jdbc.Login;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements that do not stop when they are cancelled. */
class TimedConnectionTest {
    private static final Duration SHORT = Duration.ofMillis(1);

    private final Semaphore goOn = new Semaphore(0);

    @Test
    void givesUpOnAStatementThatIsBeingPrepared() throws SQLException, InterruptedException {
        Semaphore closed = new Semaphore(0);
        Connection duck = new Login("jdbc:duckdb:", null, null, List.of()).connect(Map.of());
        Connection planning = (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("close")) {
                        closed.release();
                        return null;
                    }
                    goOn.acquire();
                    throw new SQLException("planned at last");
                });
        Queue<Connection> connections = new ArrayDeque<>(List.of(planning, duck));
        try (TimedConnection session = new TimedConnection(connections::remove, Dialect.DUCKDB, () -> {}, () -> {})) {
            assertThatThrownBy(() -> session.query(Fragment.sql("SELECT 1"), SHORT, row -> row.getInt(1)))
                    .isInstanceOfSatisfying(
                            QueryTimeout.class,
                            timeout -> assertThat(timeout.ignoredCancel()).isTrue());
            assertThat(session.query(Fragment.sql("SELECT 7"), null, row -> row.getInt(1)))
                    .containsExactly(7);
        }
        goOn.release();
        assertThat(closed.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void keepsTheLoadedFilesAndTheSettingsOnANewConnection(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "a,b\n1,2\n3,4\n");
        try (Database database = Database.ofFiles(List.of(folder), TextOptions.NONE, Database.Listener.NONE)) {
            String table = database.table(null, Name.of("t")).orElseThrow().quoted();
            assertThatThrownBy(() -> database.query(Fragment.sql("SELECT 1"), Duration.ofMillis(500), row -> {
                        goOn.acquireUninterruptibly();
                        return 1;
                    }))
                    .isInstanceOf(QueryTimeout.class);
            goOn.release();
            assertThat(database.count(
                            Fragment.sql(
                                    "SELECT count(*) FROM " + table + " WHERE current_setting('TimeZone') = 'UTC'"),
                            null))
                    .isEqualTo(2);
        }
    }
}
