package jce.cli.html;

import static jce.cli.html.WorkbenchTab.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Uses the page of {@code jce serve} in Chromium. */
class WorkbenchIT {
    private static final int WIDE = 1360;
    private static final int NARROW = 390;

    private static final String SCAN_OF_T2 = "#result .step:nth-child(3 of .step)";
    private static final String FILTER_NDV = "[aria-label='NDV of T2.FILTER' i]";
    private static final String ROWS_OF_T2 = "[aria-label='Rows of T2' i]";

    /** Under the rules for 9.2 the two join selectivities are multiplied; later, multi-column-check replaces them. */
    private static final String SCRIPT = """
            table t1 rows 10000 (a ndv 300, b ndv 400);
            table t2 rows 5000 (a ndv 300, b ndv 400);
            estimate pairs as select * from t1 join t2 on t1.a = t2.a and t1.b = t2.b;
            """;

    @AutoClose
    private static final Chromium BROWSER = new Chromium();

    private static final WorkbenchTab TAB = new WorkbenchTab(BROWSER);

    private static RunningServer server;
    private static String plan;
    private static String statistics;

    @TempDir
    Path folder;

    @BeforeAll
    static void serve() throws IOException {
        server = new RunningServer(0);
        plan = Files.readString(Path.of("../examples/explain/plan.txt"));
        statistics = Files.readString(Path.of("../examples/explain/statistics.csv"));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.stop();
    }

    @BeforeEach
    void open() {
        TAB.openEmpty(server, WIDE);
        BROWSER.command("Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    @AfterEach
    void brokeNoPolicyAndAskedNoOtherServer() {
        assertThat(BROWSER.console()).allMatch(message -> message.contains("/api/answer - Failed to load resource"));
        assertThat(BROWSER.requests()).allMatch(address -> address.startsWith(server.origin() + "/"));
    }

    private static void explainThePlan() {
        TAB.drop("plan.txt", plan);
        TAB.drop("statistics.csv", statistics);
        TAB.awaitText(SCAN_OF_T2, "T2", "match");
    }

    private static void writeTheScript() {
        TAB.click("#mode-script");
        TAB.replaceScript(SCRIPT);
        TAB.awaitText("#result", "pairs");
    }

    private String downloaded(String name) throws IOException {
        eventually(() -> assertThat(folder.resolve(name)).isNotEmptyFile());
        return Files.readString(folder.resolve(name));
    }

    @Test
    void aPastedPlanListsWhatIsMissingUntilItIsGiven() throws IOException {
        BROWSER.screenshot("workbench-empty");
        TAB.click("#paste");
        TAB.paste(plan);
        TAB.awaitText("#missing", "T1", "T2");
        TAB.click("#fetch summary");
        TAB.click("#copy");
        TAB.awaitText("#copy", "Copied");
        assertThat((String) BROWSER.evaluate("return navigator.clipboard.readText()"))
                .containsIgnoringCase("spool")
                .contains("T2");
        BROWSER.screenshot("workbench-missing");

        Path packed = folder.resolve("statistics.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(Path.of("../examples/explain/statistics.csv"), out);
        }
        BROWSER.all("#chosen").get(0).sendKeys(packed.toString());
        TAB.awaitText("#result summary", "SELECT STATEMENT 333 333 match");
        assertThat(TAB.text("#missing")).isEmpty();
        BROWSER.screenshot("workbench-plan");
    }

    @Test
    void eachExampleShowsAResultAndGivesTheWorkBack() throws IOException {
        int examples = BROWSER.all("#examples button").size();
        assertThat(examples).isPositive();
        for (int example = 1; example <= examples; example++) {
            TAB.click("#examples button:nth-child(" + example + ")");
            TAB.awaitShown("#result .step");
            assertThat(TAB.text("#diagnostics")).doesNotContain("Error");
            TAB.click("#clear");
        }
        TAB.drop("plan.txt", plan);
        TAB.click("#open-examples");
        BROWSER.screenshot("workbench-examples");
        TAB.click("#example-menu button:last-child");
        TAB.click("#notice-undo button");
        TAB.awaitText("#result", "HASH JOIN");
    }

    @Test
    void aChangedStatisticMovesAnOpenLineUntilItIsUndone() throws IOException {
        explainThePlan();
        TAB.click(SCAN_OF_T2 + " summary");
        TAB.awaitText(SCAN_OF_T2 + " .formula", "1 / 100");
        BROWSER.screenshot("workbench-line-open");

        TAB.enter(FILTER_NDV, "8");
        TAB.awaitText(SCAN_OF_T2 + " summary", "10", "125");
        TAB.awaitText(SCAN_OF_T2 + " .formula", "1 / 8");
        TAB.enter(ROWS_OF_T2, "4000");
        TAB.awaitText(SCAN_OF_T2 + " summary", "500");
        BROWSER.screenshot("workbench-what-if");

        TAB.click("#changes li:first-child button");
        TAB.awaitText(SCAN_OF_T2 + " .after", "40");
        assertThat(TAB.value(FILTER_NDV)).isEqualTo("100");
        assertThat(BROWSER.all("#changes li")).hasSize(1);

        TAB.enter(FILTER_NDV, "many");
        TAB.awaitText("#diagnostics", "Error", "many");
        TAB.awaitShown(FILTER_NDV + "[aria-invalid=true]");
        BROWSER.screenshot("workbench-bad-change");
        TAB.click("#undo-all");
        eventually(() -> assertThat(TAB.text("#diagnostics, #changed")).isBlank());
    }

    @Test
    void theReleaseARuleAGroupAndAnIndexEachMoveTheEstimate() throws IOException {
        writeTheScript();
        TAB.awaitText("#result summary", "5,000");
        TAB.awaitShown("#release").sendKeys("9");
        TAB.awaitText("#result summary", "417");
        TAB.click("#changes button");
        eventually(() -> assertThat(TAB.text("#result")).doesNotContain("417"));

        TAB.click("#rules-used summary");
        TAB.click("#rules input[value=multi-column-check]");
        TAB.awaitText("#result summary", "417");
        TAB.click("#changes button");
        eventually(() -> assertThat(TAB.text("#result")).doesNotContain("417"));

        String form = ".table:last-child .add ";
        TAB.click(form + "summary");
        TAB.click(form + "button:last-child");
        TAB.awaitText(form, "Tick the columns");
        TAB.click(form + ".choices label:nth-child(1)");
        TAB.click(form + ".choices label:nth-child(2)");
        TAB.click(form + "button:last-child");
        TAB.awaitText("#result h2", "10,000");
        TAB.awaitText("#changes li", "index");

        TAB.click("#changes button");
        TAB.click(".table:first-child .add summary");
        for (String each : List.of(".table:first-child .add ", form)) {
            TAB.click(each + ".choices label:nth-child(1)");
            TAB.click(each + ".choices label:nth-child(2)");
            TAB.enter(each + ".field input", "2000");
        }
        TAB.awaitText("#changes li", "column group");
        TAB.awaitText("#result h2", "25,000");
        BROWSER.screenshot("workbench-group");
    }

    @Test
    void aBadPasteIsNamedAndCanBeRemovedOrCorrected() throws IOException {
        TAB.click("#paste");
        TAB.paste("Dear DBA, the report is slow again.");
        TAB.awaitText("#diagnostics", "pasted-1.txt");
        BROWSER.screenshot("workbench-bad-paste");

        TAB.click("[aria-label='Edit pasted-1.txt']");
        assertThat(TAB.value("#paste")).isEqualTo("Dear DBA, the report is slow again.");
        BROWSER.pressWithControl("a");
        TAB.paste(plan);
        TAB.click("#add-text");
        TAB.awaitText("#result", "HASH JOIN");

        TAB.drop("notes.txt", "Call back on Monday.");
        TAB.awaitText("#diagnostics", "notes.txt");
        assertThat(TAB.text("#result")).contains("HASH JOIN");
        TAB.click("[aria-label='Remove notes.txt']");
        eventually(() -> assertThat(TAB.text("#diagnostics, #files")).doesNotContain("notes.txt"));
        TAB.click("#notice-undo button");
        TAB.awaitText("#files", "notes.txt");
    }

    @Test
    void anErrorInTheScriptIsMarkedInPlaceAndTheLastResultStays() throws IOException {
        writeTheScript();
        TAB.awaitText("#editor .ace_keyword", "estimate");
        TAB.replaceScript(SCRIPT.replace("t2.b;", "t2.bb;"));
        TAB.awaitText("#diagnostics", "Error", "line 3", "bb");
        TAB.awaitText("#editor .ace_gutter-cell.ace_error", "3");
        TAB.awaitShown("#editor .underline-error");
        assertThat(TAB.text("#outdated, #result")).contains("last result", "pairs");
        BROWSER.screenshot("workbench-editor-error");

        BROWSER.press(Keys.LEFT, Keys.LEFT, Keys.BACK_SPACE);
        eventually(() -> assertThat(TAB.text("#diagnostics, #outdated")).isBlank());
        eventually(() -> assertThat(BROWSER.all("#editor .underline-error")).isEmpty());
    }

    @Test
    void aLateAnswerIsDropped() {
        explainThePlan();
        BROWSER.evaluate("""
                const send = fetch;
                window.fetch = async (address, options) => {
                  window.fetch = send;
                  const json = await (await send(address, {...options, signal: null})).json();
                  return {ok: true, json: () => new Promise(resolve => window.deliver = () => resolve(json))};
                };
                """);
        TAB.enter(FILTER_NDV, "8");
        eventually(
                () -> assertThat(BROWSER.evaluate("return 'deliver' in window")).isEqualTo(true));
        TAB.enter(FILTER_NDV, "4");
        TAB.awaitText(SCAN_OF_T2, "250");
        BROWSER.evaluate("deliver(); return new Promise(resolve => setTimeout(resolve))");
        assertThat(TAB.text(SCAN_OF_T2)).contains("250").doesNotContain("125");
    }

    @Test
    void aReloadKeepsTheFilesTheChangesTheOpenLinesAndTheTexts() {
        writeTheScript();
        TAB.click("#mode-plan");
        explainThePlan();
        TAB.enter(FILTER_NDV, "8");
        TAB.awaitText(SCAN_OF_T2, "125");
        TAB.click(SCAN_OF_T2 + " summary");
        TAB.awaitShown("#paste").sendKeys("half typed");

        BROWSER.reload();
        TAB.awaitText(SCAN_OF_T2 + " .formula", "1 / 8");
        assertThat(TAB.value("#paste")).isEqualTo("half typed");
        TAB.click("#mode-script");
        TAB.awaitText("#editor", "estimate pairs");
    }

    @Test
    void aLargeFileIsKeptAndOneOverTheLimitIsRefused() throws IOException {
        writeTheScript();
        Path large = Files.write(folder.resolve("large.trc"), new byte[8 << 20]);
        Path tooLarge = Files.write(folder.resolve("too-large.trc"), new byte[33 << 20]);
        BROWSER.all("#chosen").get(0).sendKeys(large + "\n" + tooLarge);
        TAB.awaitText("#notices", "too-large.trc is larger than 32 MB");
        String mayLeave = "return dispatchEvent(new Event('beforeunload', {cancelable: true}))";
        eventually(() -> assertThat(BROWSER.evaluate(mayLeave)).isEqualTo(true));

        BROWSER.reload();
        eventually(() -> assertThat(TAB.text("#files span")).isEqualTo("large.trc"));
    }

    @Test
    void aFullStorageIsReportedAndTheWorkGoesOn() {
        BROWSER.open("about:blank", WIDE, true);
        BROWSER.command("Storage.clearDataForOrigin", Map.of("origin", server.origin(), "storageTypes", "all"));
        BROWSER.command("Storage.overrideQuotaForOrigin", Map.of("origin", server.origin(), "quotaSize", 1));
        try {
            BROWSER.open(server.address(), WIDE, true);
            TAB.awaitShown("#welcome");
            explainThePlan();
            TAB.awaitText("#notices", "a reload would lose this work");
        } finally {
            BROWSER.command("Storage.overrideQuotaForOrigin", Map.of("origin", server.origin()));
        }
    }

    @Test
    void aStoppedServerIsReportedAndItsSuccessorHasTheWork() throws IOException, InterruptedException {
        explainThePlan();
        server.stop();
        try {
            TAB.enter(FILTER_NDV, "8");
            TAB.awaitText("#notices", "jce serve does not answer");
            assertThat(TAB.text("#outdated, #result")).contains("last result", "HASH JOIN");
            BROWSER.screenshot("workbench-stopped");
        } finally {
            server = new RunningServer(server.port());
        }
        BROWSER.open(server.address(), WIDE, true);
        TAB.awaitText(SCAN_OF_T2, "125");
    }

    @Test
    void theDownloadsHoldTheChanges() throws IOException {
        explainThePlan();
        TAB.enter(FILTER_NDV, "8");
        TAB.click("#download-script");
        assertThat(downloaded("workbench.jce")).contains("ndv 8", "estimate");
        TAB.click("#download-page");
        assertThat(downloaded("workbench.html")).startsWith("<!DOCTYPE html>").contains("HASH JOIN", "125");
    }

    @Test
    void markupStaysText() {
        TAB.drop(Sample.IMAGE, "<script>alert(2)</script>");
        TAB.awaitText("#diagnostics", Sample.IMAGE);
        TAB.click("#paste");
        TAB.paste(plan.replace("t2.filter = 1", "t2.filter = 1 /* " + Sample.IMAGE + " */"));
        TAB.awaitText("#result", Sample.IMAGE);

        TAB.click("#mode-script");
        TAB.replaceScript("table \"" + Sample.IMAGE + "\" rows 5 (\"<script>\" ndv 2);\nestimate select * from \""
                + Sample.IMAGE + "\";");
        TAB.awaitText("#tables", Sample.IMAGE, "<script>");
        assertThat(BROWSER.all("body img, body script, [onerror]")).isEmpty();
    }

    @Test
    void theKeyboardReachesEverythingAndLeavesTheEditor() {
        explainThePlan();
        TAB.tabTo("Rows of T2");
        BROWSER.press("4000", Keys.TAB);
        String next = TAB.focused();
        TAB.awaitText(SCAN_OF_T2 + " .after", "40");
        assertThat(TAB.focused()).isEqualTo(next).startsWith("NDV of T2.");
        TAB.tabTo("Undo");
        BROWSER.press(Keys.ENTER);
        eventually(() -> assertThat(TAB.value(ROWS_OF_T2)).isEqualTo("1000"));

        TAB.tabTo("Script");
        BROWSER.press(Keys.ENTER);
        TAB.awaitText("#editor", "estimate");
        TAB.tabTo("Editor content");
        BROWSER.press(Keys.ENTER, "-- typed", Keys.ENTER, Keys.ESCAPE, Keys.TAB);
        TAB.awaitText("#editor", "-- typed");
        assertThat(TAB.focused()).isEqualTo("Edit plan.txt");
        assertThat(BROWSER.list("""
                return [...document.querySelectorAll('input, select, textarea, button')]
                    .filter(e => e.checkVisibility() && !e.ariaLabel && !e.labels.length && !e.innerText).map(e => e.outerHTML)
                """)).as("without a label").isEmpty();
    }

    @Test
    void readsInLightAndDarkAndOnANarrowWindow() throws IOException {
        explainThePlan();
        TAB.enter(FILTER_NDV, "8");
        TAB.awaitText(SCAN_OF_T2, "125");
        assertThat(BROWSER.faintText()).as("faint in light").isEmpty();
        BROWSER.emulate("screen", "dark");
        BROWSER.screenshot("workbench-dark");
        TAB.click("#mode-script");
        TAB.awaitText("#editor", "estimate");
        TAB.awaitShown("#result .tree");
        BROWSER.screenshot("workbench-dark-editor");
        assertThat(BROWSER.faintText()).as("faint in dark").isEmpty();

        BROWSER.open(server.address(), NARROW, true);
        TAB.awaitShown("#result .tree");
        TAB.click("#what-if > summary");
        BROWSER.screenshot("workbench-narrow-editor");
        assertThat((Long) BROWSER.evaluate("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(NARROW);
        TAB.click("#what-if > summary");
        TAB.click("#mode-plan");
        TAB.awaitText(SCAN_OF_T2, "125");
        BROWSER.screenshot("workbench-narrow");
        assertThat((Long) BROWSER.evaluate("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(NARROW);
    }
}
