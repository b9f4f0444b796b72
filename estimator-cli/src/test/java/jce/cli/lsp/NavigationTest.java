package jce.cli.lsp;

import static jce.cli.lsp.TestEditor.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Completion, go to definition and the outline, over the protocol. */
class NavigationTest {
    private Path folder;
    private TestEditor editor;

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary.toRealPath();
        editor = TestEditor.start(folder);
    }

    @AfterEach
    void stop() throws IOException {
        editor.close();
    }

    private List<CompletionItem> complete(String file, Position at) {
        return await(editor.documents().completion(new CompletionParams(editor.id(file), at)))
                .getLeft();
    }

    private List<Location> definition(String file, String text) {
        DefinitionParams params = new DefinitionParams(editor.id(file), editor.at(file, text));
        return List.copyOf(await(editor.documents().definition(params)).getLeft());
    }

    private List<Location> place(String file, int line, int from, int to) {
        return List.of(new Location(editor.id(file).getUri(), range(line, from, line, to)));
    }

    private static Range range(int line, int from, int lastLine, int to) {
        return new Range(new Position(line, from), new Position(lastLine, to));
    }

    @Test
    void completesAnAliasBeforeItsFromAndCountsColumnsInUtf16() {
        editor.open(
                "a.jce", "table t rows 9 (id ndv 9, due);\r\nestimate select '😀', x.i from t x where\r\nexpect 1;");
        List<CompletionItem> items = complete("a.jce", editor.at("a.jce", " from"));
        assertThat(items).extracting(CompletionItem::getLabel).containsExactly("id", "due");
        assertThat(items.get(0).getDetail()).isEqualTo("id ndv 9");
        assertThat(items.get(0).getTextEdit().getLeft().getRange()).isEqualTo(range(1, 24, 1, 25));
    }

    @Test
    void everyReleaseAndParameterOnOfferIsAcceptedWithoutAWarning() {
        for (String statement : List.of("use oracle %s;", "set %s = true;", "set \"_fix_control\" = %s;")) {
            editor.open("a.jce", statement.formatted(""));
            List<String> lines = complete("a.jce", new Position(0, statement.indexOf('%'))).stream()
                    .map(CompletionItem::getLabel)
                    .filter(label -> !List.of("sysdate", "optimizer_features_enable", "\"_fix_control\"")
                            .contains(label))
                    .map(statement::formatted)
                    .toList();
            assertThat(lines).hasSizeGreaterThan(3);
            editor.change("a.jce", String.join("\n", lines));
            assertThat(editor.diagnostics("a.jce")).isEmpty();
        }
    }

    @Test
    void aDefinitionIsFoundInAnIncludeSavedOrNot() throws IOException {
        Files.writeString(folder.resolve("stats.jce"), "/* 😀 */ table t rows 9 (id ndv 9);");
        editor.open("a.jce", "include 'stats.jce';\nestimate select * from t where id = 1;");
        assertThat(definition("a.jce", "id =")).isEqualTo(place("stats.jce", 0, 25, 27));
        assertThat(definition("a.jce", "stats")).isEqualTo(place("stats.jce", 0, 0, 0));
        assertThat(definition("a.jce", "where")).isEmpty();

        editor.open("stats.jce", "table t rows 9 (\n  id ndv 3);");
        assertThat(definition("a.jce", "id =")).isEqualTo(place("stats.jce", 1, 2, 4));
    }

    @Test
    void anIncludedFileSeesTheTablesOfTheScriptThatIncludesIt() {
        editor.open("queries.jce", "estimate select * from t x where x.id = 1;");
        assertThat(definition("queries.jce", "id")).isEmpty();

        editor.open("a.jce", "table t rows 9 (id);\ninclude 'queries.jce';\ntable t rows 1 (id, later);");
        assertThat(definition("queries.jce", "id")).isEqualTo(place("a.jce", 0, 16, 18));
        assertThat(complete("queries.jce", editor.at("queries.jce", "id")))
                .extracting(CompletionItem::getLabel)
                .containsExactly("id");
    }

    @Test
    void aDocumentThatIsNoFileHasDefinitionsAndAnOutline() {
        editor.open("untitled:1", "table t rows 9 (id);\nestimate half as\n  select * from t where;\nexpect 5;");
        assertThat(definition("untitled:1", "t where")).isEqualTo(place("untitled:1", 0, 6, 7));

        List<DocumentSymbol> outline =
                await(editor.documents().documentSymbol(new DocumentSymbolParams(editor.id("untitled:1")))).stream()
                        .map(Either::getRight)
                        .toList();
        assertThat(outline).extracting(DocumentSymbol::getName).containsExactly("t", "half");
        assertThat(outline.get(1).getRange()).isEqualTo(range(1, 0, 3, 8));
        assertThat(outline.get(1).getSelectionRange()).isEqualTo(range(1, 9, 1, 13));
        assertThat(outline.get(1).getChildren())
                .extracting(DocumentSymbol::getName)
                .containsExactly("expect 5");
    }

    @Test
    void aClosedDocumentOrAPlaceBeyondTheTextIsNoError() {
        assertThat(complete("closed.jce", new Position(0, 0))).isEmpty();
        editor.open("a.jce", "");
        assertThat(complete("a.jce", new Position(7, 7)))
                .extracting(CompletionItem::getLabel)
                .contains("estimate");
    }
}
