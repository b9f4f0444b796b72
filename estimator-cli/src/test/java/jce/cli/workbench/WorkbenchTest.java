package jce.cli.workbench;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import jce.cli.workbench.WorkbenchAnswer.Message;
import jce.cli.workbench.WorkbenchRequest.Change;
import jce.cli.workbench.WorkbenchRequest.Mode;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Options;
import jce.rules.Rules;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the workbench makes of files and scripts, and what a request cannot do. */
class WorkbenchTest {
    private static final String TABLE = "table t rows 1000 (a ndv 8);\n";
    private static final String ESTIMATE = "estimate select * from t where a = 1;\n";
    private static final List<Change> MORE_ROWS = List.of(new Change("rows", "t2", "", List.of(), "5000"));

    private final Workbench workbench = new Workbench(Rules.builtIn(), Options.DEFAULT, null);
    private final List<WorkbenchFile> plan =
            workbench.start(List.of()).examples().get(0).files();

    @TempDir
    Path folder;

    @Test
    void everyExampleShowsRowsThatItsScriptGivesToo() {
        assertThat(workbench.start(List.of()).examples()).hasSize(5).allSatisfy(example -> {
            WorkbenchAnswer answer = onFiles(example.files());
            assertThat(errors(answer)).isEmpty();
            assertThat(Jsoup.parse(answer.html()).select(".step .rule")).isNotEmpty();
            assertThat(Jsoup.parse(answer.html()).select("[style], style, script"))
                    .isEmpty();
            assertThat(answer.rulesUsed()).isNotEmpty();
            assertThat(onScript(answer.script(), List.of()).html()).contains("class=\"step");
        });
    }

    @Test
    void statisticsAndAQueryShowTheirEstimateAndWhatTheyLack() {
        WorkbenchAnswer answer = onFiles(
                List.of(plan.get(1), WorkbenchFile.of("q.sql", "select * from t2 where filter = 1 and other = 2;")));

        assertThat(Jsoup.parse(answer.html()).select(".tree .step")).hasSize(1);
        assertThat(answer.missing()).singleElement().asString().isEqualToIgnoringCase("T2 (other)");
        assertThat(answer.fetchScript()).contains("'T2'").doesNotContain("'T1'");
    }

    @Test
    void whatACursorLacksIsFetchedByItsSqlId() {
        String text = plan.get(0).text().text();
        String cursor = "SQL_ID  7h35uxf5uhmm1, child number 0\n" + "-".repeat(37) + "\n"
                + text.substring(text.indexOf("select t1"));

        assertThat(onFiles(List.of(WorkbenchFile.of("cursor.txt", cursor))).fetchScript())
                .contains("7h35uxf5uhmm1", "'T1'", "'T2'");
    }

    @Test
    void statisticsAloneAskForAPlan() {
        WorkbenchAnswer answer = onFiles(List.of(plan.get(1)));

        assertThat(answer.html()).isEmpty();
        assertThat(answer.diagnostics())
                .singleElement()
                .extracting(Message::message)
                .asString()
                .contains("no plan and no query");
        assertThat(answer.tables()).hasSize(2);
    }

    @Test
    void aBadPasteIsAnErrorAndTheNextRequestWorks() {
        assertThat(errors(onFiles(List.of(WorkbenchFile.of("pasted", "hello")))))
                .containsExactly("pasted holds nothing that jce recognises");
        assertThat(errors(onFiles(List.of(new WorkbenchFile("cut.gz", new byte[] {0x1f, (byte) 0x8b, 8})))))
                .singleElement()
                .asString()
                .contains("cannot read cut.gz");
        assertThat(onFiles(plan).html()).contains("4 lines match");
    }

    @Test
    void aPackedFileInAnotherEncodingIsRead() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plan.get(0).text().text().getBytes(UTF_16));
        }

        assertThat(onFiles(List.of(new WorkbenchFile("plan.txt", packed.toByteArray()), plan.get(1)))
                        .html())
                .isEqualTo(onFiles(plan).html());
    }

    @Test
    void aLargeExportIsReadWithoutATemporaryCopy() {
        String export = IntStream.range(0, 25_000)
                .mapToObj(n -> "A_TABLE_WITH_A_VERY_LONG_NAME_INDEED_" + n + ",1000\n")
                .collect(Collectors.joining("", "TABLE_NAME,NUM_ROWS\n", ""));
        List<Path> before = temporaryCopies();
        Cancellation watching = new Cancellation() {
            private int asked;

            @Override
            public void check() {
                if (++asked % 10 == 0 && asked < 200) {
                    assertThat(before).containsAll(temporaryCopies());
                }
            }
        };

        WorkbenchAnswer answer = workbench.answer(
                new WorkbenchRequest(
                        Mode.PLAN,
                        List.of(WorkbenchFile.of("all.csv", export), plan.get(0), plan.get(1)),
                        "",
                        List.of()),
                watching);

        assertThat(answer.html()).contains("4 lines match");
        assertThat(answer.tables()).extracting(WorkbenchAnswer.Table::name).containsExactly("T1", "T2");
    }

    @Test
    void noIncludeReachesTheDisk() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.jce"), TABLE);
        for (Path path : List.of(secret, Path.of("../examples/shop.jce"))) {
            String script = "include '" + path + "';\n" + ESTIMATE;
            WorkbenchFile beside = WorkbenchFile.of(folder.resolve("q.jce").toString(), script);
            assertThat(List.of(
                            onScript(script, List.of()),
                            onFiles(List.of(WorkbenchFile.of("pasted", script))),
                            onFiles(List.of(beside)),
                            onFiles(List.of(beside, plan.get(0)))))
                    .allSatisfy(answer -> assertThat(errors(answer))
                            .singleElement()
                            .asString()
                            .endsWith("it is not among the files given"));
        }
    }

    @Test
    void theIncludesOfTheCommandLineAreAmongItsFiles() throws IOException {
        Files.writeString(folder.resolve("stats.jce"), TABLE);
        Path script = Files.writeString(
                Files.createDirectory(folder.resolve("sql")).resolve("q.jce"), "include '../stats.jce';\n" + ESTIMATE);
        List<WorkbenchFile> files = workbench.start(List.of(script)).files();
        Files.delete(folder.resolve("stats.jce"));

        assertThat(files).hasSize(2);
        assertThat(Jsoup.parse(onFiles(files).html()).select("h2").eachText()).containsExactly("125 rows");
        assertThat(onScript(onFiles(files).script(), files).html()).contains("125 rows");
    }

    @Test
    void scriptsThatIncludeEachOtherAreAnError() {
        assertThat(errors(onFiles(List.of(
                        WorkbenchFile.of("a.jce", "include 'b.jce';"), WorkbenchFile.of("b.jce", "include 'a.jce';")))))
                .containsExactly("a.jce includes itself");
    }

    @Test
    void anErrorHasItsPlaceInTheEditorAndTheOtherEstimatesAreShown() {
        WorkbenchAnswer answer =
                onScript(TABLE + "estimate select * from nowhere;\n" + ESTIMATE + "expect 7;", List.of());

        assertThat(answer.diagnostics())
                .extracting(each -> each.file() + ":" + each.line() + ":" + each.column())
                .containsExactly("script.jce:2:24", "script.jce:4:1");
        assertThat(answer.html()).contains("125 rows");
    }

    @Test
    void pastedTextStaysText() {
        String tag = "<img src=x>";
        String script = "table \"" + tag + "\" rows 10 (\"" + tag + "\" ndv 2);\nestimate \"" + tag
                + "\" as select * from \"" + tag + "\" where \"" + tag + "\" = '" + tag + "';\n" + tag;
        WorkbenchRequest request = new WorkbenchRequest(
                Mode.SCRIPT,
                List.of(),
                script,
                List.of(
                        new Change("rows", '"' + tag + '"', "", List.of(), "99"),
                        new Change(tag, "", "", List.of(), "")));

        assertThat(workbench.answer(request, Cancellation.NEVER).html())
                .contains("&lt;img")
                .doesNotContain("<img");
        assertThat(workbench.page(request, Cancellation.NEVER))
                .contains("&lt;img")
                .doesNotContain("<img");
    }

    @Test
    void thePageStandsAloneAndListsTheChanges() {
        WorkbenchRequest request = new WorkbenchRequest(Mode.PLAN, plan, "", MORE_ROWS);

        assertThat(workbench.page(request, Cancellation.NEVER))
                .startsWith("<!DOCTYPE html>")
                .contains(
                        "<style>",
                        "<li>T2 has 5,000 rows</li>",
                        workbench.answer(request, Cancellation.NEVER).html());
    }

    @Test
    void aRequestThatIsCancelledAtAnyPointLeavesNothingBehind() {
        WorkbenchRequest request = new WorkbenchRequest(Mode.PLAN, plan, "", MORE_ROWS);
        AtomicInteger checks = new AtomicInteger();
        WorkbenchAnswer whole = workbench.answer(request, checks::incrementAndGet);

        assertThat(checks.get()).isGreaterThan(20);
        for (int stop = 1; stop < checks.get(); stop += 7) {
            Workbench fresh = new Workbench(Rules.builtIn(), Options.DEFAULT, null);
            AtomicInteger left = new AtomicInteger(stop);
            assertThatThrownBy(() -> fresh.answer(request, () -> {
                        if (left.decrementAndGet() <= 0) {
                            throw new CancellationException();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(fresh.answer(request, Cancellation.NEVER)).isEqualTo(whole);
        }
    }

    @Test
    void aLongScriptIsCutShortButForThePage() {
        WorkbenchRequest request =
                new WorkbenchRequest(Mode.SCRIPT, List.of(), TABLE + ESTIMATE.repeat(201), List.of());
        WorkbenchAnswer answer = workbench.answer(request, Cancellation.NEVER);

        assertThat(Jsoup.parse(answer.html()).select("section")).hasSize(200);
        assertThat(answer.diagnostics())
                .extracting(Message::message)
                .containsExactly("only the first 200 of 201 results are shown");
        assertThat(Jsoup.parse(workbench.page(request, Cancellation.NEVER)).select("section"))
                .hasSize(201);
    }

    private static List<Path> temporaryCopies() {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.getFileName().toString().matches("jce-\\d+\\.txt"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private WorkbenchAnswer onFiles(List<WorkbenchFile> files) {
        return workbench.answer(new WorkbenchRequest(Mode.PLAN, files, "", List.of()), Cancellation.NEVER);
    }

    private WorkbenchAnswer onScript(String script, List<WorkbenchFile> files) {
        return workbench.answer(new WorkbenchRequest(Mode.SCRIPT, files, script, List.of()), Cancellation.NEVER);
    }

    private static List<String> errors(WorkbenchAnswer answer) {
        return answer.diagnostics().stream()
                .filter(each -> each.severity().equals("error"))
                .map(Message::message)
                .toList();
    }
}
