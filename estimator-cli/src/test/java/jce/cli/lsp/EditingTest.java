package jce.cli.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors and warnings that an editor is sent. */
class EditingTest {
    private static final String TABLE = "table orders rows 1000 (status ndv 10);\n";
    private static final String QUERY = "estimate select * from orders where status = 1;\nexpect 100;\n";

    @TempDir
    Path folder;

    private TestEditor editor;

    @BeforeEach
    void start() throws IOException {
        editor = TestEditor.start(folder);
    }

    @AfterEach
    void stop() throws IOException {
        editor.close();
        assertThat(editor.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.jce", "with space é.jce", "untitled:Untitled-1", "git:/a.jce?ref=HEAD"})
    void anErrorComesAndGoes(String file) {
        editor.open(file, TABLE + QUERY.replace("status", "statos"));
        assertThat(editor.diagnostics(file))
                .singleElement()
                .asString()
                .startsWith("1:36-1:42 Error")
                .contains("statos");
        editor.change(file, TABLE + QUERY);
        assertThat(editor.diagnostics(file)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void columnsCountUtf16Units(String lineEnd) {
        editor.open("a.jce", ("\uFEFF" + TABLE + "/* 😀😀 */ estimate select * from ordrs;\n").replace("\n", lineEnd));
        assertThat(editor.diagnostics("a.jce")).containsExactly("1:34-1:39 Error there is no table ordrs");
        editor.change(
                "a.jce", new TextDocumentContentChangeEvent(new Range(new Position(1, 37), new Position(1, 37)), "e"));
        assertThat(editor.diagnostics("a.jce")).isEmpty();
    }

    @Test
    void aChangedStatisticIsEstimatedAgain() {
        editor.open("a.jce", TABLE + QUERY);
        assertThat(editor.diagnostics("a.jce")).isEmpty();
        editor.change("a.jce", TABLE.replace("ndv 10", "ndv 20") + QUERY);
        assertThat(editor.diagnostics("a.jce")).containsExactly("2:0-2:10 Error expected 100, got 50");
    }

    @Test
    void aChangedBindIsEstimatedAgain() {
        String script = "table t rows 1000 (x ndv 1000 low 0 high 1000);\nbind b = 100;\n"
                + "estimate select * from t where x < :b;\nexpect 100;";
        editor.open("a.jce", script);
        assertThat(editor.diagnostics("a.jce")).isEmpty();
        editor.change("a.jce", script.replace("b = 100", "b = 200"));
        assertThat(editor.diagnostics("a.jce")).containsExactly("3:0-3:10 Error expected 100, got 200");
    }

    @Test
    void theLastOfManyEditsCounts() {
        editor.open("a.jce", "");
        for (int rows = 1; rows <= 200; rows++) {
            editor.change("a.jce", TABLE + QUERY.replace("100", Integer.toString(rows)));
        }
        assertThat(editor.diagnostics("a.jce")).containsExactly("2:0-2:10 Error expected 200, got 100");
    }

    @Test
    void anIncludeIsReadFromItsBufferWhileThatIsOpen() throws IOException {
        Files.writeString(folder.resolve("stats.jce"), TABLE);
        editor.open("sub/a.jce", "include '../stats.jce';\n" + QUERY);
        editor.open("stats.jce", TABLE.replace("1000", "2000"));
        assertThat(editor.diagnostics("sub/a.jce")).containsExactly("2:0-2:10 Error expected 100, got 200");
        editor.change("stats.jce", TABLE.replace("1000", "3000"));
        assertThat(editor.diagnostics("sub/a.jce")).containsExactly("2:0-2:10 Error expected 100, got 300");
        Files.createDirectory(folder.resolve("sub"));
        editor.closeDocument("stats.jce");
        assertThat(editor.diagnostics("sub/a.jce")).isEmpty();
    }

    @Test
    void anIncludeNeedNeverHaveBeenSaved() {
        editor.open("a.jce", "include 'new.jce';\n" + QUERY);
        assertThat(editor.diagnostics("a.jce")).singleElement().asString().contains("no such file");
        editor.open("new.jce", TABLE);
        assertThat(editor.diagnostics("a.jce")).isEmpty();
    }

    @Test
    void anErrorInAnIncludeShowsInThatFile() throws IOException {
        Path stats = Files.writeString(folder.resolve("stats.jce"), "\n" + TABLE.replace("rows", "rws"));
        editor.open("a.jce", "include 'stats.jce';\n" + QUERY);
        assertThat(editor.diagnostics("stats.jce")).singleElement().asString().startsWith("1:13-1:16 Error");
        Files.writeString(stats, TABLE);
        editor.server()
                .getWorkspaceService()
                .didChangeWatchedFiles(new DidChangeWatchedFilesParams(
                        List.of(new FileEvent(stats.toUri().toString(), FileChangeType.Changed))));
        assertThat(editor.diagnostics("stats.jce")).isEmpty();
    }

    @Test
    void anIncludedFileHasTheTablesOfTheScriptThatIncludesIt() {
        editor.open("queries.jce", QUERY);
        assertThat(editor.diagnostics("queries.jce")).hasSize(1);
        editor.open("a.jce", TABLE + "include 'queries.jce';");
        assertThat(editor.diagnostics("queries.jce")).isEmpty();
    }

    @Test
    void aCycleOfIncludesIsAnError() {
        editor.open("a.jce", "include 'b.jce';");
        editor.open("b.jce", "include 'a.jce';");
        assertThat(editor.diagnostics("a.jce")).singleElement().asString().contains("includes itself");
    }

    @Test
    void closingAScriptClearsItsErrors() {
        editor.open("a.jce", QUERY);
        assertThat(editor.diagnostics("a.jce")).hasSize(1);
        editor.closeDocument("a.jce");
        assertThat(editor.diagnostics("a.jce")).isEmpty();
    }
}
