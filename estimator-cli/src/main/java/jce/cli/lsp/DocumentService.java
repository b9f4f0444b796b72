package jce.cli.lsp;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import jce.cli.live.CheckedScript;
import jce.cli.live.Explanations;
import jce.dsl.internal.script.ScriptRunner;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * Takes the editor's edits and answers its questions. Edits are recorded as they arrive; all else is done in order on
 * one other thread, so that a newer edit can cancel the run for an older one.
 */
final class DocumentService implements TextDocumentService {
    private final OpenDocuments documents = new OpenDocuments();
    private final DiagnosticPublisher publisher = new DiagnosticPublisher(documents);
    private final OpenScripts scripts;
    private final Navigation navigation;
    private final Connection connection;

    DocumentService(ScriptRunner runner, Connection connection) {
        this.scripts = new OpenScripts(documents, runner);
        this.navigation = new Navigation(documents, scripts, runner.rules().rules());
        this.connection = connection;
    }

    /** What this class can answer. */
    static ServerCapabilities capabilities() {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities capabilities = new ServerCapabilities();
        capabilities.setTextDocumentSync(sync);
        capabilities.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
        capabilities.setCompletionProvider(new CompletionOptions(false, List.of(".", ":")));
        capabilities.setHoverProvider(true);
        capabilities.setInlayHintProvider(true);
        capabilities.setDefinitionProvider(true);
        capabilities.setDocumentSymbolProvider(true);
        return capabilities;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem item = params.getTextDocument();
        documents.put(OpenDocument.of(item.getUri(), item.getVersion(), item.getText()));
        refresh(item.getUri());
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        OpenDocument document = documents.get(params.getTextDocument().getUri());
        if (document != null) {
            int version = Objects.requireNonNullElse(params.getTextDocument().getVersion(), document.version() + 1);
            for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
                document = document.edited(version, change);
            }
            documents.put(document);
            refresh(document.uri());
        }
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        documents.remove(params.getTextDocument().getUri());
        refresh(params.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        diskChanged();
    }

    /** Reads the includes that are not open again. */
    void diskChanged() {
        scripts.diskChanged();
        refresh("");
    }

    @Override
    public CompletableFuture<List<Either<org.eclipse.lsp4j.Command, CodeAction>>> codeAction(CodeActionParams params) {
        List<String> only =
                params.getContext() == null ? null : params.getContext().getOnly();
        return fromRun(
                params.getTextDocument(),
                List.of(),
                (script, document) -> only == null || only.contains(CodeActionKind.QuickFix)
                        ? DiagnosticPublisher.fixes(script, document, params.getRange())
                        : List.of());
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return fromText(
                params.getTextDocument(),
                Either.forLeft(List.of()),
                document -> Either.forLeft(navigation.completion(document, params.getPosition())));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return fromText(
                params.getTextDocument(),
                Either.forLeft(List.of()),
                document -> Either.forLeft(navigation.definition(document, params.getPosition())));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return fromText(
                params.getTextDocument(),
                List.of(),
                document -> Navigation.outline(document).stream()
                        .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                        .toList());
    }

    @Override
    @SuppressWarnings("NullAway") // It does not see that the type argument lets the answer be null.
    public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
        return this.<@Nullable Hover>fromRun(
                params.getTextDocument(),
                null,
                (script, document) -> Hovers.at(
                        new Explanations(script, document.name()),
                        document,
                        document.offset(params.getPosition()),
                        navigation.nameAt(document, params.getPosition()),
                        connection.showsMarkdown()));
    }

    @Override
    public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
        return fromRun(
                params.getTextDocument(),
                List.of(),
                (script, document) ->
                        Hovers.hints(new Explanations(script, document.name()), document, params.getRange()));
    }

    /** Answers from a document's text as it is now, or with {@code none} if it is not open. */
    private <T extends @Nullable Object> CompletableFuture<T> fromText(
            TextDocumentIdentifier id, T none, Function<OpenDocument, T> answer) {
        if (id == null || id.getUri() == null) {
            throw Connection.refusal(ResponseErrorCode.InvalidParams, "the request names no document");
        }
        OpenDocument document = documents.get(id.getUri());
        return connection.answer(() -> document == null ? none : answer.apply(document));
    }

    /** Answers from the run of a document's text as it is now. If a newer edit cancels that, the editor asks again. */
    private <T extends @Nullable Object> CompletableFuture<T> fromRun(
            TextDocumentIdentifier id, T none, BiFunction<CheckedScript, OpenDocument, T> answer) {
        return fromText(id, none, document -> {
            CheckedScript script = scripts.refresh() ? scripts.showing(document) : null;
            if (script == null) {
                throw Connection.refusal(ResponseErrorCode.ContentModified, "the script has changed");
            }
            return answer.apply(script, document);
        });
    }

    /** The editor asks for the hints of the document that it changed, but must be told of any others. */
    private void refresh(String changedUri) {
        connection.later(client -> {
            if (scripts.refresh()) {
                Map<String, OpenDocument> checked = scripts.documents();
                publisher.publish(scripts.shown(), checked, client);
                if (checked.values().stream()
                        .anyMatch(document -> !document.uri().equals(changedUri))) {
                    connection.refreshHints();
                }
            }
        });
    }
}
