package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
    /** Takes the URLs of a driver that jce includes, and says that it was asked. */
    public static final class UsersDriver implements Driver {
        @Override
        public Connection connect(String url, Properties properties) throws SQLException {
            throw new SQLException("the user's driver was asked");
        }

        @Override
        public boolean acceptsURL(String url) {
            return url.startsWith("jdbc:duckdb:");
        }

        @Override
        public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
            return new DriverPropertyInfo[0];
        }

        @Override
        public int getMajorVersion() {
            return 1;
        }

        @Override
        public int getMinorVersion() {
            return 0;
        }

        @Override
        public boolean jdbcCompliant() {
            return false;
        }

        @Override
        public Logger getParentLogger() {
            return Logger.getGlobal();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gather", "run - --data", "advise - --data"})
    void aDriverOfTheUsersReplacesOneThatIsIncluded(String command, @TempDir Path folder) throws IOException {
        Path jar = folder.resolve("driver.jar");
        String name = UsersDriver.class.getName();
        String file = name.replace('.', '/') + ".class";
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
                InputStream code = getClass().getResourceAsStream("/" + file)) {
            zip.putNextEntry(new ZipEntry(file));
            code.transferTo(zip);
            zip.putNextEntry(new ZipEntry("META-INF/services/java.sql.Driver"));
            zip.write(name.getBytes(UTF_8));
        }
        String[] arguments = Stream.concat(
                        Stream.of(command.split(" ", -1)), Stream.of("jdbc:duckdb:", "--driver", jar.toString()))
                .toArray(String[]::new);

        Invocation run = Invocation.of(folder, "table t rows 1 (a); estimate select * from t;", arguments);

        assertThat(run.err()).contains("cannot connect: the user's driver was asked");
    }
}
