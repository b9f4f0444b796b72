package jce.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.cli.Main;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the server starts and ends, where its rules come from, and what does not stop it. */
class ServerLifeTest {
    private static final String SCRIPT =
            "table t rows 1000 (x ndv 10);\nestimate select * from t where x = 1;\nexpect 100;";
    private static final String RULE = """
            import jce.facts.*;
            rule "half" when $e : Equality() then
                System.out.println("said by a rule");
                insert(Decision.price($e, 0.5));
            end
            """;

    @TempDir
    Path folder;

    private static String framed(String json) {
        return "Content-Length: " + json.getBytes(UTF_8).length + "\r\n\r\n" + json;
    }

    @Test
    void exitAfterShutdownIsASuccess() throws IOException {
        try (TestEditor editor = TestEditor.start(folder)) {
            TestEditor.await(editor.server().shutdown());
            assertThatThrownBy(() -> editor.fixes("a.jce")).hasMessageContaining("has been shut down");
            editor.server().exit();
            assertThat(editor.exitStatus()).isZero();
        }
    }

    @Test
    void exitWithoutShutdownIsAFailure() throws IOException {
        try (TestEditor editor = new TestEditor(folder)) {
            assertThatThrownBy(() -> editor.fixes("a.jce")).hasMessageContaining("send initialize first");
            editor.server().exit();
            assertThat(editor.exitStatus()).isOne();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{not json",
                "[]",
                "",
                "null",
                "{\"jsonrpc\":\"2.0\",\"id\":\"x\",\"method\":\"nonesuch\"}",
                "{\"jsonrpc\":\"2.0\",\"id\":\"x\",\"method\":\"textDocument/hover\",\"params\":{}}",
                "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":5}}",
                "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didChange\"}"
            })
    void aBadMessageDoesNotStopIt(String message) throws IOException {
        try (TestEditor editor = TestEditor.start(folder)) {
            editor.send(framed(message));
            editor.open("a.jce", SCRIPT.replace("100;", "7;"));
            assertThat(editor.diagnostics("a.jce")).containsExactly("2:0-2:8 Error expected 7, got 100");
            assertThat(editor.err()).doesNotContain("\tat ");
        }
    }

    @Test
    void theMessageAfterALongBadOneOrOneWithoutAHeaderIsRead() throws IOException {
        try (TestEditor editor = TestEditor.start(folder)) {
            editor.send(framed("[".repeat(50_000)) + "Content-Length: x\r\n\r\n{\"id\": 1}");
            editor.open("a.jce", SCRIPT.replace("100;", "7;"));
            assertThat(editor.diagnostics("a.jce")).containsExactly("2:0-2:8 Error expected 7, got 100");
        }
    }

    @Test
    void theWorkspaceAndTheEditorsSettingsLoadNoRule() throws IOException {
        String rule = Files.writeString(folder.resolve("half.drl"), RULE).toString();
        Map<String, Object> settings = Map.of("rules", List.of(rule), "jce", Map.of("rules", List.of(rule)));
        try (TestEditor editor = new TestEditor(folder)) {
            InitializeParams params = new InitializeParams();
            params.setWorkspaceFolders(
                    List.of(new WorkspaceFolder(folder.toUri().toString(), "workspace")));
            params.setInitializationOptions(settings);
            TestEditor.await(editor.server().initialize(params));
            editor.server().getWorkspaceService().didChangeConfiguration(new DidChangeConfigurationParams(settings));
            editor.open("half.drl", RULE);
            editor.open("a.jce", SCRIPT);
            assertThat(editor.diagnostics("a.jce")).isEmpty();
        }
    }

    @Test
    void aRuleThatFailsIsAnErrorAtItsEstimate() throws IOException {
        Files.writeString(folder.resolve("half.drl"), RULE.replace("System.out.println(", "Integer.parseInt("));
        try (TestEditor editor = TestEditor.start(folder, "--rules", "half.drl")) {
            editor.open("a.jce", SCRIPT);
            assertThat(editor.diagnostics("a.jce"))
                    .singleElement()
                    .asString()
                    .startsWith("1:0-1:8 Error")
                    .contains("half");
            editor.change("a.jce", SCRIPT.replace(" where x = 1", ""));
            assertThat(editor.diagnostics("a.jce")).containsExactly("2:0-2:10 Error expected 100, got 1000");
        }
    }

    @Test
    void theFlagsAreThoseOfRun() throws IOException {
        try (TestEditor editor = TestEditor.start(
                folder, "--oracle", "10.2.0.4", "--disable", "equality", "--join-order", "connected", "--stdio")) {
            editor.open("a.jce", SCRIPT);
            assertThat(editor.diagnostics("a.jce")).anyMatch(message -> message.contains("expected 100, got"));
            HoverParams place = new HoverParams(editor.id("a.jce"), editor.at("a.jce", "estimate"));
            assertThat(TestEditor.await(editor.documents().hover(place))
                            .getContents()
                            .getRight()
                            .getValue())
                    .contains("Oracle 10.2.0.4");
        }
    }

    @Test
    void aProcessWritesNothingButMessages() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("half.drl"), RULE);
        String document = "{\"uri\":\"untitled:a\",\"languageId\":\"jce\",\"version\":1,\"text\":"
                + new JsonPrimitive(SCRIPT) + "}";
        Path in = Files.writeString(
                folder.resolve("in"),
                Stream.of(
                                "\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}",
                                "\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":" + document + "}",
                                "\"id\":2,\"method\":\"shutdown\"",
                                "\"method\":\"exit\"")
                        .map(fields -> framed("{\"jsonrpc\":\"2.0\"," + fields + "}"))
                        .collect(Collectors.joining()));
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "lsp",
                        "--rules",
                        "half.drl")
                .directory(folder.toFile())
                .redirectInput(in.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JCE_CACHE_DIR", folder.resolve("cache").toString());
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).isZero();
        List<String> bodies =
                Stream.of(out.split("Content-Length: \\d+\r\n\r\n", -1)).skip(1).toList();
        assertThat(bodies)
                .hasSize(3)
                .allMatch(body -> JsonParser.parseString(body).isJsonObject());
        assertThat(bodies.stream().map(ServerLifeTest::framed).collect(Collectors.joining()))
                .isEqualTo(out);
        assertThat(out).contains("expected 100, got 500");
        assertThat(folder.resolve("err")).content().contains("said by a rule");
    }
}
