package jce.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Reads each kind of page in Chromium, with scripts off but for sorting a summary. */
class PagesIT {
    private static final int WIDE = 1100;
    private static final int NARROW = 360;

    /** A comparison has no tree, and shows each step that differs as a card. */
    private static final String STEP_WITH_RULES = ":is(.step, .card) > details:has(> :not(summary) .tag)";

    private static final String ROW_NAMES = "table.ranked > tbody > :first-child summary";

    private static final String LABELS_OUTSIDE = """
            return [...document.querySelectorAll('figure > svg text')].filter(text => {
              const label = text.getBoundingClientRect(), svg = text.closest('figure > svg').getBoundingClientRect();
              return label.left < svg.left - 1 || label.right > svg.right + 1
                  || label.top < svg.top - 1 || label.bottom > svg.bottom + 1;
            }).map(text => text.textContent);
            """;

    private static final String HIDDEN_WORKING = """
            return [...document.querySelectorAll(':is(.step, .card) > details > :not(summary)')]
                .filter(e => !e.checkVisibility()).map(e => e.textContent.trim().slice(0, 60));
            """;

    @TempDir
    static Path folder;

    @AutoClose
    private static final Chromium BROWSER = new Chromium();

    @BeforeAll
    static void writeInputs() throws IOException {
        Sample.prepare(folder);
    }

    private static void openInFull(Sample sample, int width) throws IOException {
        BROWSER.open(sample.page(folder), width);
        BROWSER.setSteps(true);
    }

    @ParameterizedTest
    @EnumSource
    void asksForNothingButItself(Sample sample) throws IOException {
        openInFull(sample, WIDE);
        assertThat(BROWSER.requests())
                .containsExactly(sample.page(folder).toUri().toString());
        assertThat(BROWSER.all("script")).hasSize(sample.isSummary() ? 1 : 0);
        assertThat(BROWSER.all("img, iframe, object, embed, [onerror], [onload]"))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aClickOpensAStepToItsRules(Sample sample) throws IOException {
        BROWSER.open(sample.page(folder), WIDE);
        BROWSER.setSteps(false);
        BROWSER.all(ROW_NAMES).stream().limit(1).forEach(WebElement::click);
        assertThat(BROWSER.all(STEP_WITH_RULES)).isNotEmpty();
        WebElement step = BROWSER.all(STEP_WITH_RULES).get(0);
        BROWSER.evaluate("for (let e = arguments[0]; e = e.parentElement.closest('details'); ) e.open = true", step);
        WebElement evidence = step.findElement(By.cssSelector(":scope > :not(summary) .tag"));
        assertThat(BROWSER.evaluate("return arguments[0].checkVisibility()", evidence))
                .isEqualTo(false);
        step.findElement(By.tagName("summary")).click();
        assertThat(BROWSER.evaluate("return arguments[0].checkVisibility()", evidence))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @EnumSource
    void fitsANarrowWindow(Sample sample) throws IOException {
        openInFull(sample, NARROW);
        BROWSER.screenshot(sample.label() + "-narrow");
        assertThat((Long) BROWSER.evaluate("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(NARROW);
    }

    @ParameterizedTest
    @EnumSource
    void readsInLightAndDark(Sample sample) throws IOException {
        String background =
                "return [document.documentElement, document.body].map(e => getComputedStyle(e).backgroundColor)";
        openInFull(sample, WIDE);
        BROWSER.screenshot(sample.label() + "-light");
        var light = BROWSER.list(background);
        var faintInLight = BROWSER.faintText();
        BROWSER.emulate("screen", "dark");
        BROWSER.screenshot(sample.label() + "-dark");
        assertThat(BROWSER.list(background)).isNotEqualTo(light);
        assertThat(faintInLight).as("faint in light").isEmpty();
        assertThat(BROWSER.faintText()).as("faint in dark").isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void printsClosedSteps(Sample sample) throws IOException {
        BROWSER.open(sample.page(folder), 720);
        BROWSER.setSteps(false);
        BROWSER.evaluate("document.querySelectorAll(arguments[0]).forEach(name => name.click())", ROW_NAMES);
        assertThat(BROWSER.list(HIDDEN_WORKING)).as("hidden on screen").isNotEmpty();
        BROWSER.emulate("print", "light");
        BROWSER.screenshot(sample.label() + "-print");
        assertThat(BROWSER.list(HIDDEN_WORKING)).as("hidden in print").isEmpty();
    }

    @ParameterizedTest
    @EnumSource(mode = Mode.MATCH_ALL, names = ".*_MARKUP")
    void markupAndControlCharactersStayText(Sample sample) throws IOException {
        openInFull(sample, WIDE);
        assertThat((String) BROWSER.evaluate("return document.body.innerText")).contains(Sample.IMAGE, "<script>");
        assertThat(Files.readString(sample.page(folder))).doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]");
        assertThat((String) BROWSER.evaluate("return document.body.textContent"))
                .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]");
    }

    @ParameterizedTest
    @EnumSource
    void labelsLieInsideTheirDrawings(Sample sample) throws IOException {
        for (int width : new int[] {WIDE, NARROW}) {
            openInFull(sample, width);
            assertThat(BROWSER.list(LABELS_OUTSIDE))
                    .as("outside at %d pixels", width)
                    .isEmpty();
        }
        assertThat(BROWSER.all("figure > svg:not(:has(text.axis-name))"))
                .as("drawings with no axis name")
                .isEmpty();
    }

    @Test
    void drawsLargeStatisticsAndReleases() throws IOException {
        openInFull(Sample.RUN_LARGE, WIDE);
        assertThat(BROWSER.all("figure > svg")).hasSizeGreaterThanOrEqualTo(3);
        openInFull(Sample.COMPARE, WIDE);
        assertThat(BROWSER.all("figure > svg")).isNotEmpty();
    }

    /** One column of the first ranked table, from top to bottom. */
    private static List<String> column(int index) {
        return BROWSER.list("return [...document.querySelector('.ranked').tBodies].map(body => body.rows[0].cells["
                + index + "].textContent)");
    }

    @Test
    void aSummarySortsByNumberAndByNameWithEmptyCellsLast() throws IOException {
        BROWSER.open(Sample.RUN_SUMMARY.page(folder), WIDE, true);
        List<WebElement> headings = BROWSER.all(".ranked th button");
        Comparator<String> byNumber = Comparator.comparingLong(text -> Long.parseLong(text.replace(",", "")));
        assertThat(column(0)).startsWith("same_day").hasSize(10);

        headings.get(1).click();
        assertThat(column(1)).isSortedAccordingTo(byNumber.reversed());
        headings.get(1).click();
        assertThat(column(1)).isSortedAccordingTo(byNumber);
        headings.get(0).click();
        assertThat(column(0)).isSorted();
        for (int click = 0; click < 2; click++) {
            headings.get(2).click();
            assertThat(column(2)).startsWith("410,000", "");
        }
        assertThat(BROWSER.requests()).hasSize(1);
    }

    @Test
    void aSummarySortsAndOpensByKeyboard() throws IOException {
        BROWSER.open(Sample.COMPARE_SUMMARY.page(folder), WIDE, true);
        String shown =
                "return [...document.querySelectorAll('.opened h2')].filter(e => e.checkVisibility()).map(e => e.textContent)";
        assertThat(BROWSER.list(shown)).isEmpty();

        BROWSER.press(Keys.TAB, Keys.ENTER);
        assertThat(column(0)).isSorted();
        assertThat(BROWSER.all("th[aria-sort=ascending]"))
                .extracting(WebElement::getText)
                .containsExactly("Statement");

        BROWSER.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
        BROWSER.screenshot("compare-summary-sorted");
        assertThat(BROWSER.list(shown)).containsExactly("column_group: from 1 to 30 rows");
    }

    @Test
    void aSummaryRunsNoScriptButItsOwn() throws IOException {
        Path altered = Files.writeString(
                folder.resolve("altered.html"),
                Files.readString(Sample.RUN_SUMMARY.page(folder)).replace("<script>", "<script>;"));
        BROWSER.open(altered, WIDE, true);

        assertThat(BROWSER.all("th button")).isEmpty();
        assertThat(column(0)).startsWith("same_day");
    }

    @Test
    void marksTheStepWhereTheErrorEnters() throws IOException {
        openInFull(Sample.RUN, WIDE);
        assertThat(BROWSER.all(".step.wrong"))
                .singleElement()
                .extracting(WebElement::getText)
                .asString()
                .contains("410,000");
    }
}
