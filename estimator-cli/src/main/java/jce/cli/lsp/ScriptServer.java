package jce.cli.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import jce.dsl.internal.script.ScriptRunner;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The language server. It takes no settings from the editor: rules are code, so they come only from its caller. */
public final class ScriptServer implements LanguageServer {
    private final Connection connection;
    private final DocumentService documents;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private ScriptServer(ScriptRunner runner, Consumer<String> log) {
        this.connection = new Connection(log);
        this.documents = new DocumentService(runner, connection);
    }

    /**
     * Serves one editor until it sends {@code exit} or closes the input.
     *
     * @param log is told of each message that cannot be used
     * @return whether the editor sent {@code shutdown} first
     */
    public static boolean serve(ScriptRunner runner, InputStream in, OutputStream out, Consumer<String> log) {
        ScriptServer server = new ScriptServer(runner, log);
        Map<String, JsonRpcMethod> methods = new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
        MessageJsonHandler json = new MessageJsonHandler(methods);
        RemoteEndpoint editor =
                new RemoteEndpoint(new StreamMessageConsumer(out, json), ServiceEndpoints.toEndpoint(server));
        json.setMethodProvider(editor);
        server.connection.connect(ServiceEndpoints.toServiceObject(editor, LanguageClient.class));
        ProtocolLog protocolLog = ProtocolLog.open(log);
        try {
            Connection.daemon(() -> server.listen(new MessageReader(in, json, editor), editor), "jce-lsp-input")
                    .start();
            return server.ended.join();
        } finally {
            server.connection.close();
            protocolLog.close();
        }
    }

    private void listen(MessageReader reader, RemoteEndpoint editor) {
        try {
            reader.listen(editor);
        } finally {
            exit();
        }
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        connection.initialize(params.getCapabilities());
        return CompletableFuture.completedFuture(new InitializeResult(
                DocumentService.capabilities(),
                new ServerInfo("jce", ScriptServer.class.getPackage().getImplementationVersion())));
    }

    @Override
    public void initialized(InitializedParams params) {
        connection.watchScripts();
    }

    @Override
    public CompletableFuture<@Nullable Object> shutdown() {
        return connection.shutDown();
    }

    @Override
    public void exit() {
        ended.complete(connection.isShutDown());
    }

    @Override
    public void setTrace(SetTraceParams params) {
        // There is no trace to switch on. The inherited method would throw.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new WorkspaceService() {
            @Override
            public void didChangeConfiguration(DidChangeConfigurationParams params) {
                // A workspace can supply the editor's settings, so none is read.
            }

            @Override
            public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
                documents.diskChanged();
            }
        };
    }
}
