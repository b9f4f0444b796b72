package jce.cli.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hovers and inlay hints. */
class HoverTest {
    private static final String SCRIPT = """
            table orders rows 10000 (cid ndv 100, status ndv 10, amt ndv 1000 low 0 high 1000, note varchar2 ndv 50);
            table cust rows 100 (id ndv 100, city ndv 5 nulls 0);
            estimate joined as select * from orders o join cust c on o.cid = c.id
              where 1 = STATUS and amt between 10 and 200 and (city in (1,2) or not city = 7) and note like '%A';
            estimate select * from orders where amt < 10+90
              and exists (select 1 from cust where cust.id = cid and city = :b);
            estimate select * from orders where nonesuch = 1;
            estimate select * from (select status code from orders) v where code = 3;
            """;

    @TempDir
    Path folder;

    private static @Nullable String hover(TestEditor editor, String text) {
        Hover hover = TestEditor.await(
                editor.documents().hover(new HoverParams(editor.id("a.jce"), editor.at("a.jce", text))));
        return hover == null ? null : hover.getContents().getRight().getValue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            estimate joined    | joined: 10 rows on Oracle 19                      | o join c
            = STATUS           | o.status = 1: selectivity 0.1 (orders o)          | equality
            between            | o.amt >= 10 and o.amt <= 200: selectivity 0.192   | range
            (1,2)              | c.city in (1, 2): selectivity 0.4                 | in-list
            not city           | c.city <> 7: selectivity 0.8                      | not-equal
            or not             | c.city in (1, 2) or c.city <> 7: selectivity 0.88 | and-or
            '%A'               | o.note like '%A': selectivity 0.05                | like-guess
            = c.id             | selectivity 0.01                                  | equi-join
            10+90              | orders.amt < 100: selectivity 0.1                 | range
            exists             | selectivity 0.2                                   | semi-join
            = 3                | orders.status = 3: selectivity 0.1                | equality
            = :b               | cust.city = :b: selectivity 0.2                   | unknown-value
            city = :b          | city ndv 5 nulls 0                                | table cust rows 100
            nonesuch = 1;      | ``                                                | ``
            estimate select * from orders where none | not estimated               | nonesuch
            """)
    void aHoverExplainsItsPlace(String place, String first, String second) throws IOException {
        try (TestEditor editor = TestEditor.start(folder)) {
            editor.open("a.jce", SCRIPT);
            if (first.isEmpty()) {
                assertThat(hover(editor, place)).isNull();
            } else {
                assertThat(hover(editor, place)).contains(first, second);
            }
        }
    }

    @Test
    void hintsShowTheRowsOfTheEstimatesInARange() throws IOException {
        try (TestEditor editor = TestEditor.start(folder)) {
            editor.open("a.jce", SCRIPT);
            Range range = new Range(new Position(3, 0), new Position(6, 0));
            assertThat(TestEditor.await(editor.documents().inlayHint(new InlayHintParams(editor.id("a.jce"), range))))
                    .map(hint -> hint.getPosition().getLine() + ":"
                            + hint.getPosition().getCharacter() + " "
                            + hint.getLabel().getLeft())
                    .containsExactly("4:47 200 rows", "6:49 not estimated");
        }
    }
}
