package jce.cli.lsp;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The editor at the other end, how far the two have got, and the thread that works for it. */
final class Connection {
    private static final int SECONDS_TO_FINISH = 30;

    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> daemon(work, "jce-lsp"));
    private final Consumer<String> log;
    private volatile @Nullable LanguageClient client;
    private volatile @Nullable ClientCapabilities capabilities;
    private volatile boolean shutDown;

    Connection(Consumer<String> log) {
        this.log = log;
    }

    static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    static ResponseErrorException refusal(ResponseErrorCode code, String message) {
        return new ResponseErrorException(new ResponseError(code, message, null));
    }

    void connect(LanguageClient editor) {
        client = editor;
    }

    void initialize(@Nullable ClientCapabilities given) {
        if (capabilities != null) {
            throw refusal(ResponseErrorCode.InvalidRequest, "initialize was sent twice");
        }
        capabilities = given == null ? new ClientCapabilities() : given;
    }

    /** Refuses further requests, and is done once those before it are answered. */
    CompletableFuture<@Nullable Object> shutDown() {
        CompletableFuture<@Nullable Object> done = answer(() -> null);
        shutDown = true;
        return done;
    }

    boolean isShutDown() {
        return shutDown;
    }

    /** Answers a request, after all that came before it. */
    <T extends @Nullable Object> CompletableFuture<T> answer(Supplier<T> work) {
        if (capabilities == null) {
            throw refusal(ResponseErrorCode.ServerNotInitialized, "send initialize first");
        } else if (shutDown) {
            throw refusal(ResponseErrorCode.InvalidRequest, "the server has been shut down");
        }
        return CompletableFuture.supplyAsync(work, worker);
    }

    /** Tells the editor something, after all that came before. */
    void later(Consumer<LanguageClient> work) {
        if (capabilities != null && !shutDown) {
            worker.execute(() -> {
                try {
                    work.accept(Objects.requireNonNull(client));
                } catch (RuntimeException e) {
                    log.accept("a fault in jce itself: " + e);
                }
            });
        }
    }

    boolean showsMarkdown() {
        return Optional.ofNullable(capabilities)
                .map(ClientCapabilities::getTextDocument)
                .map(TextDocumentClientCapabilities::getHover)
                .map(HoverCapabilities::getContentFormat)
                .filter(formats -> formats.contains(MarkupKind.MARKDOWN))
                .isPresent();
    }

    /** Has the editor ask for its inlay hints again, if it can. */
    void refreshHints() {
        if (supports(workspace -> workspace.getInlayHint() == null
                ? null
                : workspace.getInlayHint().getRefreshSupport())) {
            var unused = Objects.requireNonNull(client).refreshInlayHints();
        }
    }

    /** Asks the editor to tell of scripts that change on disk, if it can. */
    void watchScripts() {
        if (supports(workspace -> workspace.getDidChangeWatchedFiles() == null
                ? null
                : workspace.getDidChangeWatchedFiles().getDynamicRegistration())) {
            var files = new DidChangeWatchedFilesRegistrationOptions(
                    List.of(new FileSystemWatcher(Either.forLeft("**/*.jce"))));
            var unused = Objects.requireNonNull(client)
                    .registerCapability(new RegistrationParams(
                            List.of(new Registration("scripts", "workspace/didChangeWatchedFiles", files))));
        }
    }

    /** Gives the answers that are under way a little time to be sent. */
    void close() {
        worker.shutdown();
        try {
            worker.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean supports(Function<WorkspaceClientCapabilities, @Nullable Boolean> feature) {
        ClientCapabilities known = capabilities;
        return known != null
                && known.getWorkspace() != null
                && Boolean.TRUE.equals(feature.apply(known.getWorkspace()));
    }
}
