package jce.dsl.internal.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import jce.core.Release;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.facts.Optimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlParserTest {
    private static final List<SqlParser.VisibleTable> TABLES = List.of(
            new SqlParser.VisibleTable(3, Name.of("a"), List.of(Name.of("x"))),
            new SqlParser.VisibleTable(7, Name.of("b"), List.of(Name.of("x"), Name.of("y"))));

    @Test
    void resolvesTheColumnsOfACondition() {
        assertThat(Trees.columns(SqlParser.condition("\"A\".\"X\" = y and y <> q'[;']' -- note", TABLES)))
                .extracting(column -> column.source() + "." + column.column().key())
                .containsOnly("3.X", "7.Y");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            x = 1                     → column x is ambiguous
            a.y = 1                   → table a has no column y
            c.x = 1                   → no table here is called c
            y =                       → the condition is not complete
            ``                        → the condition is not complete
            y = 1) or (y = 2          → the condition cannot go on with )
            y = 1; include 'f'        → the condition cannot go on with ;
            y in (select 1 from dual) → the condition holds a subquery
            """)
    void refusesABadCondition(String sql, String message) {
        assertThatThrownBy(() -> SqlParser.condition(sql, TABLES))
                .isInstanceOf(InputException.class)
                .hasMessage(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            select 1 from dual;           → ``
            delete from dual              → ``
            select 1 from t               → 15 there is no table t
            q as select 1 from dual       → 0 this is not a query
            select 1 from dual; use x     → 0 more text follows the query's semicolon
            """)
    void readsAQuery(String sql, String errors) {
        SqlParser.ParsedQuery parsed = SqlParser.query(sql, List.of(), List.of(), Optimizer.of(Release.DEFAULT));
        assertThat(parsed.query() == null).isEqualTo(!errors.isEmpty());
        assertThat(String.join(
                        "",
                        parsed.errors().stream().map(SqlParserTest::describe).toList()))
                .isEqualTo(errors);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            update t a set x = y where z = 1 returning w into v        → t a: z
            delete from t where k in (select k from u)                 → t t, u u: k k
            merge into t using u on (t.k = j) when matched then update set x = y → t t, u u: k j
            insert into t (x) select y from u where z = 1              → u u: z
            select x into v from (t) a where y = 1                     → t a: y
            """)
    void outlinesTheTablesAndTheColumnsThatFindRows(String sql, String expected) {
        SqlOutline outline = SqlOutline.of(sql);
        String tables = outline.tables().stream()
                .map(table -> table.name() + " " + table.alias())
                .collect(Collectors.joining(", "));
        String columns =
                outline.columns().stream().map(column -> column.name().text()).collect(Collectors.joining(" "));
        assertThat(tables + ": " + columns).isEqualTo(expected);
    }

    private static String describe(Diagnostic error) {
        return error.position().column() + " " + error.message();
    }
}
