package jce.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import jce.cli.Main;
import jce.cli.live.LineIndex;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.cli.terminal.Terminal;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An editor for tests. It runs {@code jce lsp} in this process, and talks to it over pipes with LSP4J's client. */
final class TestEditor implements LanguageClient, AutoCloseable {
    private static final int PATIENCE_SECONDS = 120;

    private final ExecutorService threads = Executors.newCachedThreadPool(work -> Connection.daemon(work, "editor"));
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, PublishDiagnosticsParams> published = new ConcurrentHashMap<>();
    private final Path folder;
    private final OutputStream toServer;
    private final OutputStream toEditor;
    private final Future<Integer> status;
    private final LanguageServer server;
    private int version;

    /** Starts the server, and does not initialize it. */
    TestEditor(Path folder, String... flags) throws IOException {
        this.folder = folder;
        Pipe requests = Pipe.open();
        Pipe answers = Pipe.open();
        toServer = Channels.newOutputStream(requests.sink());
        toEditor = Channels.newOutputStream(answers.sink());
        Console console = new Console(
                Channels.newInputStream(requests.source()),
                new Output(toEditor, false, true, Terminal.WIDTH),
                new Output(err, false, true, Terminal.WIDTH),
                folder,
                Map.of());
        String[] arguments = Stream.concat(Stream.of("lsp"), Stream.of(flags)).toArray(String[]::new);
        status = threads.submit(() -> Main.run(console, arguments));
        var launcher = LSPLauncher.createClientLauncher(
                this, Channels.newInputStream(answers.source()), toServer, threads, consumer -> consumer);
        var unused = launcher.startListening();
        server = launcher.getRemoteProxy();
    }

    /** A server that is ready for documents. */
    static TestEditor start(Path folder, String... flags) throws IOException {
        TestEditor editor = new TestEditor(folder, flags);
        await(editor.server.initialize(new InitializeParams()));
        editor.server.initialized(new InitializedParams());
        return editor;
    }

    static <T> T await(Future<T> answer) {
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | InterruptedException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }

    LanguageServer server() {
        return server;
    }

    TextDocumentService documents() {
        return server.getTextDocumentService();
    }

    /** A file of the folder by its name, or any document by its URI. */
    TextDocumentIdentifier id(String file) {
        return new TextDocumentIdentifier(
                file.contains(":") ? file : folder.resolve(file).toUri().toString());
    }

    void open(String file, String text) {
        texts.put(file, text);
        documents()
                .didOpen(
                        new DidOpenTextDocumentParams(new TextDocumentItem(id(file).getUri(), "jce", ++version, text)));
    }

    void change(String file, String text) {
        texts.put(file, text);
        change(file, new TextDocumentContentChangeEvent(text));
    }

    void change(String file, TextDocumentContentChangeEvent change) {
        documents()
                .didChange(new DidChangeTextDocumentParams(
                        new VersionedTextDocumentIdentifier(id(file).getUri(), ++version), List.of(change)));
    }

    void closeDocument(String file) {
        documents().didClose(new DidCloseTextDocumentParams(id(file)));
    }

    String text(String file) {
        return Objects.requireNonNull(texts.get(file));
    }

    /** Where the last occurrence of some text starts. */
    Position at(String file, String text) {
        assertThat(text(file)).contains(text);
        return Ranges.at(new LineIndex(text(file)), text(file).lastIndexOf(text));
    }

    /** A file's diagnostics once all edits so far are answered, each like {@code 2:7-2:9 Error message}, from line 0. */
    List<String> diagnostics(String file) {
        // Requests are answered in order, so this one waits for the edits.
        fixes("untitled:none");
        PublishDiagnosticsParams latest = published.get(id(file).getUri());
        return latest == null
                ? List.of()
                : latest.getDiagnostics().stream().map(TestEditor::describe).toList();
    }

    List<CodeAction> fixes(String file) {
        Range all = new Range(new Position(0, 0), new Position(Integer.MAX_VALUE, 0));
        return await(documents().codeAction(new CodeActionParams(id(file), all, new CodeActionContext(List.of()))))
                .stream()
                .map(Either::getRight)
                .toList();
    }

    void apply(String file, CodeAction fix) {
        TextEdit edit = Objects.requireNonNull(fix.getEdit().getChanges().get(id(file).getUri()))
                .get(0);
        LineIndex lines = new LineIndex(text(file));
        Position start = edit.getRange().getStart();
        Position end = edit.getRange().getEnd();
        change(
                file,
                text(file).substring(0, lines.offset(start.getLine(), start.getCharacter()))
                        + edit.getNewText()
                        + text(file).substring(lines.offset(end.getLine(), end.getCharacter())));
    }

    /** Sends bytes as they are. */
    void send(String bytes) throws IOException {
        toServer.write(bytes.getBytes(UTF_8));
    }

    int exitStatus() {
        return await(status);
    }

    String err() {
        return err.toString(UTF_8);
    }

    private static String describe(Diagnostic diagnostic) {
        Position start = diagnostic.getRange().getStart();
        Position end = diagnostic.getRange().getEnd();
        return start.getLine() + ":" + start.getCharacter() + "-" + end.getLine() + ":" + end.getCharacter() + " "
                + diagnostic.getSeverity() + " "
                + diagnostic.getMessage().lines().findFirst().orElseThrow();
    }

    @Override
    public void close() throws IOException {
        toServer.close();
        exitStatus();
        toEditor.close();
        threads.shutdown();
    }

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
        published.put(diagnostics.getUri(), diagnostics);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
        return new CompletableFuture<>();
    }

    @Override
    public void logMessage(MessageParams message) {}
}
