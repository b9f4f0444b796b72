package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** What a page must hold, as far as that shows without a browser. */
class HtmlTest {
    private static Document page(String script, String command) {
        return Jsoup.parse(Invocation.of(Path.of(".."), script, command, "-", "--format", "html")
                .out());
    }

    @Test
    void namesAndValuesStayText() {
        Document page = page(
                "table \"<script>\" rows 9 (\"<img src=x>\" ndv 3); estimate select * from \"<script>\" where \"<img src=x>\" = '</pre>\u001b[2J';",
                "run");

        assertThat(page.select("script, img")).isEmpty();
        assertThat(page.text()).contains("\"<script>\"", "'</pre>?[2J'").doesNotContain("\u001b");
    }

    @Test
    void theFirstWrongStepStandsOutAndNotThoseThatInheritFromIt() {
        Document page = page(
                "table a rows 100 (k ndv 10, f ndv 10); table b rows 10 (k ndv 10);"
                        + "estimate select * from a, b where a.k = b.k and a.f = 1; actual a 90; actual 90;",
                "run");

        assertThat(page.select(".step .name").eachText()).containsExactly("a join b", "a the error enters here", "b");
        assertThat(page.select(".step.wrong details[open] .tag.reproduced")).hasSize(1);
    }

    @Test
    void eachStepStandsUnderTheOneThatItFeedsAndASeparateSubqueryLast() {
        Document page = page("""
                table a rows 100 (k ndv 10); table b rows 10 (k ndv 10);
                estimate select (select 1 from b s where s.k = 1) from a
                  where exists (select 1 from b x, b y where x.k = y.k and x.k = a.k);
                """, "run");

        assertThat(page.select(".step"))
                .extracting(step -> ".".repeat(step.select(".branch").size())
                        + step.select(".name").text())
                .containsExactly("a semi join (x, y)", ".a", ".x join y", "..b x", "..b y", "b s");
    }

    @Test
    void thePageAndTheTextGiveOneDiagnosis() {
        String script = "table a rows 100 (k ndv 10); estimate select * from a where k = 1; actual 90;";
        String diagnosis = "First wrong step: a, 9.0× off.";

        assertThat(page(script, "run").select(".finding").text()).isEqualTo(diagnosis);
        assertThat(Invocation.of(Path.of(".."), script, "run", "-").out()).endsWith(diagnosis + "\n");
    }

    @Test
    void aRangeJoinIsDrawnWithItsSectorsOnTheReleasesThatCountPairs() {
        Document page = page(
                "table a rows 10 (k ndv 10 low 6 high 15); table b rows 10 (k ndv 10 low 1 high 10);"
                        + "estimate select * from a, b where a.k > b.k;",
                "compare");

        assertThat(page.select("figure > b").eachText())
                .containsExactly("The estimate across releases", "Pairs with a.k > b.k");
        assertThat(page.select("text.sector").eachText()).containsExactly("A", "B", "C");
        assertThat(page.select("figcaption").text()).contains("50 pairs", "10 pairs", "25 pairs");
    }

    @Test
    void sectorsOnUnevenStepsAreAreasWithFractionsOfPairs() {
        Document page = page(
                "table g rows 100 (x ndv 6 low 20 high 40, y ndv 5 low 10 high 30);"
                        + "estimate select * from g, g h where g.x > h.y;",
                "run");

        assertThat(page.select("text.sector").eachText()).containsExactly("A", "B", "C");
        assertThat(page.select("svg .cell")).isEmpty();
        assertThat(page.select("figcaption").text())
                .contains("12.5 pairs", "3.5 pairs", "7 pairs", "fractions of values");
    }

    @Test
    void aScriptWithAMistakeGivesAPageThatSaysSo() {
        assertThat(page("estimate select * from nowhere;", "run")
                        .select(".finding")
                        .text())
                .contains("there is no table nowhere");
    }

    @Test
    void smallErrorsThatAddUpAreTracedToTheLargestAsTheyAreWithData() {
        Document page = page(
                "table a rows 100 (k); table b rows 100 (k);"
                        + "estimate select * from a, b; actual a 150; actual b 190; actual 28500;",
                "run");

        assertThat(page.select(".step.wrong .name").text()).isEqualTo("b the error enters here");
    }

    @Test
    void aSelfJoinsRemedyGathersItsColumnOnce() {
        Document page =
                page("table a rows 100 (k ndv 10); estimate select * from a, a b where a.k = b.k; actual 1;", "advise");

        assertThat(page.select("pre.script").text())
                .containsOnlyOnce("gather_table_stats")
                .contains("method_opt => 'for columns K size 254',");
    }

    @Test
    void oneRowAndNoneAreWordedAsSuch() {
        String script = "table a rows 100 (k); estimate select * from a; actual ";

        assertThat(page(script + "0;", "advise").select(".fix p").eachText()).contains("100 → 1, actual 0");
        assertThat(page(script + "1;", "advise").select("figcaption").text()).isEqualTo("actual, 1 row");
    }
}
