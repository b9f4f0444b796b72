package jce.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import jce.analysis.data.DataTables.Entry;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import oracle.jdbc.OracleTypes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is sent to Oracle. No Oracle runs these. */
class OracleDialectTest {
    private static final List<Entry> OBJECTS = List.of(
            new Entry("APP", "ORDERS", false),
            new Entry("APP", "STAFF", true),
            new Entry("APP_2", "ORDERS", false),
            new Entry("APPX2", "ORDERS", false),
            new Entry("HR", "JOBS", false),
            new Entry("OTHER", "JOBS", true),
            new Entry("HR", "REGIONS", false),
            new Entry("OLD", "REGIONS", false),
            new Entry(null, "REGIONS", true));

    private final List<String> listed = new ArrayList<>();
    private final DataTables tables = new DataTables(new Dictionary(), Dialect.ORACLE, "APP");

    private final class Dictionary implements DataTables.Listing {
        @Override
        public List<String> schemas() {
            return List.of("APP", "APP_2", "APPX2", "HR", "OLD", "OTHER");
        }

        @Override
        public List<Entry> tables(String schema, String name) {
            listed.add(schema + "." + name);
            return OBJECTS.stream()
                    .filter(entry -> like(String.valueOf(entry.schema()), schema) && like(entry.name(), name))
                    .toList();
        }

        private static boolean like(String text, String pattern) {
            return text.matches(pattern.replace("_", ".").replace("%", ".*"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                  | orders  | "APP"."ORDERS"   | APP.%
                  | staff   | "APP"."STAFF"    | APP.%
            app_2 | orders  | "APP_2"."ORDERS" | APP_2.%
                  | regions | "REGIONS"        | APP.% %.REGIONS
                  | jobs    | "HR"."JOBS"      | APP.% %.JOBS
            """)
    void findsATableOrSynonymWithoutListingEverySchema(
            @Nullable String schema, String name, String found, String listings) throws SQLException {
        assertThat(tables.find(schema == null ? null : Name.of(schema), Name.of(name)))
                .extracting(match -> match.entry().quoted())
                .containsExactly(found);
        assertThat(String.join(" ", listed)).isEqualTo(listings);
    }

    @Test
    void synonymsAreNotAmongTheSchemasTables() throws SQLException {
        assertThat(tables.names()).containsExactly(Name.of("orders"));
    }

    @Test
    void limitsRowsAsRelease11Can() {
        assertThat(Dialect.ORACLE
                        .limit(Fragment.sql("SELECT v FROM t ORDER BY v"), 5)
                        .text())
                .isEqualTo("SELECT * FROM (SELECT v FROM t ORDER BY v) WHERE ROWNUM <= 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2024-02-29T00:00      | cast(date '2024-02-29' as date)
            2024-02-29T10:30      | cast(timestamp '2024-02-29 10:30:00' as date)
            2024-02-29T10:30:00.5 | timestamp '2024-02-29 10:30:00.5'
            """)
    void aTimeIsADateUnlessItHasAFraction(LocalDateTime time, String sql) {
        assertThat(Dialect.ORACLE.constant(new Value.Moment(time))).isEqualTo(Fragment.sql(sql));
    }

    @Test
    void textIsComparedAsALiteralIs() throws SQLException {
        List<Object> call = new ArrayList<>();
        PreparedStatement statement = (PreparedStatement) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {PreparedStatement.class}, (proxy, method, arguments) -> {
                    call.add(method.getName());
                    call.addAll(List.of(arguments));
                    return null;
                });

        Dialect.ORACLE.bind(statement, 1, new Value.Text("AB"));

        assertThat(call).containsExactly("setObject", 1, "AB", OracleTypes.FIXED_CHAR);
    }
}
