package jce.cli.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fix is applied, and must leave the script as it was meant. */
class QuickFixTest {
    private static final String TABLES = """
            table orders rows 1000000 (status ndv 10, "date" ndv 5);
            table shop.items rows 10 (status ndv 10);
            index orders_status on orders (status) distinct_keys 10;
            """;
    private static final String OTHERS = """
            table later rows 10 (y ndv 5);
            estimate select * from later where y = 1;
            expect 3;
            estimate select * from orders where nonesuch = 'a';
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            estimate select * from orders where %s = 1;                 | statos   | status
            estimate select * from orders o where o.%s = 1;             | "dato"   | "date"
            estimate select * from orders ord where %s.status = 1;      | odr      | ord
            estimate select %s.* from orders ord;                       | odr      | ord
            estimate /* 😀 */ select * from %s;                         | ordrs    | orders
            estimate select * from %s;                                  | x.items  | shop.items
            estimate select * from orders join items using (%s);        | status2  | status
            estimate select /*+ cardinality(%s 5) */ * from orders;     | ordrs    | orders
            estimate select /*+\\n cardinality(%s 5) */ * from orders;  | ordrs    | orders
            estimate select * from orders %s status = 1;                | wher     | where
            %s select * from orders;                                    | estimat  | estimate
            %sselect * from orders;                                     | ``       | `estimate `
            estimate select * from orders%s\\nexpect 1000K;             | ``       | ;
            estimate select * from orders where (status = 1%s;          | ``       | )
            estimate select * from orders where status = %s1;           | –        | -
            table t rows %s (x ndv 1);                                  | 1,000    | 1000
            index i on orders (%s) distinct_keys 10; | statos   | status
            estimate select * from orders; expect %s;                   | 5        | 1000000
            estimate select * from orders o; expect o\\n%s within 2;    | 5K       | 1000K
            estimate select * from orders where status = 1; expect index %s 100K; | order_status | orders_status
            """)
    void aFixLeavesNoProblem(String statement, String wrong, String right) throws IOException {
        String script = TABLES + statement.replace("\\n", "\n");
        try (TestEditor editor = TestEditor.start(folder)) {
            editor.open("a.jce", script.replace("%s", wrong));
            List<CodeAction> fixes = editor.fixes("a.jce");
            assertThat(fixes).as("%s", editor.diagnostics("a.jce")).isNotEmpty();
            editor.apply("a.jce", fixes.get(0));
            assertThat(editor.text("a.jce")).isEqualTo(script.replace("%s", right));
            assertThat(editor.diagnostics("a.jce")).isEmpty();
        }
    }

    /** Every prefix of the statement is typed above others, whose own errors and failed expect must still show. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "estimate q as select count(*) from orders o where (o.status in ('a', 'b') or \"date\" > 1)",
                "table fresh rows 10 (x varchar2(5) ndv 1 low 'a')",
                "index fresh on orders (status) distinct_keys 10",
                "bind b = 'x'",
                "expect orders 10"
            })
    void aHalfTypedStatementSilencesNoOther(String statement) throws IOException {
        try (TestEditor editor = TestEditor.start(folder)) {
            editor.open("a.jce", "");
            for (int typed = 1; typed <= statement.length(); typed++) {
                for (boolean tableFollows : List.of(true, false)) {
                    String half = statement.substring(0, typed) + "\n";
                    int cut = tableFollows ? 0 : OTHERS.indexOf("estimate");
                    editor.change("a.jce", TABLES + OTHERS.substring(0, cut) + half + OTHERS.substring(cut));
                    assertThat(editor.diagnostics("a.jce"))
                            .as(half)
                            .anyMatch(message -> message.startsWith(tableFollows ? "3:" : "4:"))
                            .contains("6:0-6:8 Error expected 3, got 2")
                            .anyMatch(message -> message.startsWith("7:36-7:44 Error"));
                }
            }
        }
    }
}
