package jce.cli.lsp;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.cli.live.CheckedScript;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Fix;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;

/** Sends each file its errors and warnings, and offers their fixes. */
final class DiagnosticPublisher {
    private final OpenDocuments documents;
    private Map<String, PublishDiagnosticsParams> sent = Map.of();

    DiagnosticPublisher(OpenDocuments documents) {
        this.documents = documents;
    }

    /** Sends what has changed: also an empty list for a new version without errors, or a file that is no longer read. */
    void publish(List<CheckedScript> scripts, Map<String, OpenDocument> checked, LanguageClient client) {
        Map<String, Set<org.eclipse.lsp4j.Diagnostic>> byFile = new LinkedHashMap<>();
        checked.keySet().forEach(name -> byFile.put(name, new LinkedHashSet<>()));
        for (CheckedScript script : scripts) {
            for (Diagnostic diagnostic : script.diagnostics()) {
                byFile.computeIfAbsent(diagnostic.position().file(), name -> new LinkedHashSet<>())
                        .add(convert(script, diagnostic));
            }
        }
        Map<String, PublishDiagnosticsParams> now = new LinkedHashMap<>();
        byFile.forEach((name, diagnostics) -> {
            OpenDocument open = checked.get(name);
            String uri = open == null ? documents.uri(name) : open.uri();
            now.put(
                    uri,
                    new PublishDiagnosticsParams(uri, List.copyOf(diagnostics), open == null ? null : open.version()));
        });
        sent.keySet().stream()
                .filter(uri -> !now.containsKey(uri))
                .forEach(uri -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
        now.values().stream()
                .filter(file -> !file.equals(sent.get(file.getUri())))
                .forEach(client::publishDiagnostics);
        sent = now;
    }

    /** The fixes of the diagnostics on the lines of a range. */
    static List<Either<org.eclipse.lsp4j.Command, CodeAction>> fixes(
            CheckedScript script, OpenDocument document, Range range) {
        Set<Either<org.eclipse.lsp4j.Command, CodeAction>> actions = new LinkedHashSet<>();
        for (Diagnostic diagnostic : script.diagnostics()) {
            int line = diagnostic.position().line() - 1;
            if (diagnostic.position().file().equals(document.name())
                    && line >= range.getStart().getLine()
                    && line <= range.getEnd().getLine()) {
                for (Fix fix : diagnostic.fixes()) {
                    CodeAction action = new CodeAction(fix.title());
                    action.setKind(CodeActionKind.QuickFix);
                    action.setDiagnostics(List.of(convert(script, diagnostic)));
                    action.setIsPreferred(diagnostic.fixes().size() == 1);
                    TextEdit edit = new TextEdit(Ranges.of(document.lines(), fix.position()), fix.replacement());
                    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), List.of(edit))));
                    actions.add(Either.forRight(action));
                }
            }
        }
        return List.copyOf(actions);
    }

    private static org.eclipse.lsp4j.Diagnostic convert(CheckedScript script, Diagnostic diagnostic) {
        return new org.eclipse.lsp4j.Diagnostic(
                Ranges.firstLine(script.text(diagnostic.position().file()), diagnostic.position()),
                diagnostic.summary(),
                diagnostic.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "jce");
    }
}
