package jce.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** Times {@code jce lsp} from an edit of a long script to its diagnostics, against a cold {@code jce run} of that script. */
final class EditSpeed {
    private static final int TABLES = 5;
    private static final int LINES = 1_000;
    private static final int EDITS = 21;
    private static final int COLD_RUNS = 5;

    private final Processes processes;
    private final Path file;
    private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
    private int version;

    EditSpeed(Path work) {
        this.processes = new Processes(work);
        this.file = work.resolve("edited.jce");
    }

    void run() throws IOException, InterruptedException {
        String script = script();
        Files.writeString(file, script);
        List<ProcessBuilder> cold = List.of(processes.jce("", "run", file.toString()));
        // The first run fills the caches.
        Processes.seconds(cold, 1);
        double run = Benchmarks.median(Processes.seconds(cold, COLD_RUNS)[0]);
        Benchmarks.print("cold run of %d lines: %.3f s", script.lines().count(), run);

        Process process =
                processes.jce("", "lsp").redirectError(Redirect.INHERIT).start();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            var launcher = LSPLauncher.createClientLauncher(
                    client(), process.getInputStream(), process.getOutputStream(), threads, consumer -> consumer);
            var unused = launcher.startListening();
            LanguageServer server = launcher.getRemoteProxy();
            server.initialize(new InitializeParams()).join();
            server.getTextDocumentService()
                    .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri(), "jce", version, script)));
            awaitDiagnostics();
            report(
                    "an edit to one query",
                    run,
                    server,
                    edit -> script.replace("t1.id > 100;", "t1.id < " + edit + ";"));
            report(
                    "an edit to a table that every query reads",
                    run,
                    server,
                    edit -> script.replace("table t1 rows 1000", "table t1 rows " + (1001 + edit)));
            server.shutdown().join();
            server.exit();
            process.waitFor();
        } finally {
            process.destroy();
            threads.shutdown();
        }
    }

    /** Joins of two to five tables, each on three lines and with a constant of its own. */
    private static String script() {
        StringBuilder script = new StringBuilder(Chain.tables(TABLES));
        int estimates = (LINES - TABLES + 2) / 3;
        for (int estimate = 0; estimate < estimates; estimate++) {
            script.append("estimate q").append(estimate).append(" as\n  ");
            script.append(Chain.sql(2 + estimate % (TABLES - 1)));
            script.append("\n  and t1.id > ").append(estimate).append(";\n");
        }
        return script.toString();
    }

    private void report(String kind, double run, LanguageServer server, IntFunction<String> edited)
            throws IOException, InterruptedException {
        double[] seconds = new double[EDITS];
        for (int edit = 0; edit < EDITS; edit++) {
            var change = new DidChangeTextDocumentParams(
                    new VersionedTextDocumentIdentifier(uri(), ++version),
                    List.of(new TextDocumentContentChangeEvent(edited.apply(edit))));
            long start = System.nanoTime();
            server.getTextDocumentService().didChange(change);
            awaitDiagnostics();
            seconds[edit] = (System.nanoTime() - start) / 1e9;
        }
        Benchmarks.print(
                "%s / cold run: %.3f (the first: %.3f)", kind, Benchmarks.median(seconds) / run, seconds[0] / run);
    }

    private void awaitDiagnostics() throws IOException, InterruptedException {
        PublishDiagnosticsParams answer = published.poll(1, TimeUnit.MINUTES);
        if (answer == null
                || answer.getVersion() != version
                || !answer.getDiagnostics().isEmpty()) {
            throw new IOException("the server answered version " + version + " with " + answer);
        }
    }

    private String uri() {
        return file.toUri().toString();
    }

    /** An editor that keeps the diagnostics, and ignores all else. */
    private LanguageClient client() {
        return new LanguageClient() {
            @Override
            public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
                published.add(diagnostics);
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
        };
    }
}
