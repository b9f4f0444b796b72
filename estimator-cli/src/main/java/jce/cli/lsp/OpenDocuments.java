package jce.cli.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import org.jspecify.annotations.Nullable;

/** The scripts that are open in the editor. As a resolver of includes, it prefers their text to what is on disk. */
final class OpenDocuments implements IncludeResolver {
    private final Map<String, OpenDocument> byUri = new ConcurrentHashMap<>();

    void put(OpenDocument document) {
        byUri.put(document.uri(), document);
    }

    void remove(String uri) {
        byUri.remove(uri);
    }

    @Nullable
    OpenDocument get(String uri) {
        return byUri.get(uri);
    }

    List<OpenDocument> all() {
        return List.copyOf(byUri.values());
    }

    /** The open document whose positions have this file name. */
    @Nullable
    OpenDocument named(String name) {
        return byUri.values().stream()
                .filter(document -> document.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The URI of the file that a position names, spelt as the editor spells it if it is open. */
    String uri(String name) {
        OpenDocument open = named(name);
        return open == null ? Path.of(name).toUri().toString() : open.uri();
    }

    @Override
    public SourceText read(Path path) {
        String name = OpenDocument.name(path);
        OpenDocument open = named(name);
        if (open != null) {
            return new SourceText(name, path, open.source().text(), List.of());
        }
        SourceText saved = FILES.read(path);
        List<Diagnostic> warnings = saved.warnings().stream()
                .map(warning -> Diagnostic.warning(warning.message(), Position.of(name), warning.help()))
                .toList();
        return new SourceText(name, path, saved.text(), warnings);
    }
}
