package jce.cli.lsp;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import jce.cli.live.LineIndex;
import jce.dsl.internal.source.SourceText;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;

/**
 * One version of a script that is open in the editor.
 *
 * @param source named by its file's real path, or by its URI if it is no file
 */
record OpenDocument(String uri, int version, SourceText source, LineIndex lines) {
    static OpenDocument of(String uri, int version, String text) {
        Path path = path(uri);
        // An editor that sends a byte-order mark counts it as a column.
        String plain = SourceText.of(uri, text.startsWith("\uFEFF") ? " " + text.substring(1) : text)
                .text();
        return new OpenDocument(
                uri,
                version,
                new SourceText(path == null ? uri : name(path), path, plain, List.of()),
                new LineIndex(plain));
    }

    /** The one name of a file, by whatever path or link it is reached, and whether or not it has been saved. */
    static String name(Path path) {
        return real(path.toAbsolutePath()).toString();
    }

    /** The name that positions in this document have. */
    String name() {
        return source.name();
    }

    /** The index into the text of a place in the editor. */
    int offset(Position position) {
        return lines.offset(position.getLine(), position.getCharacter());
    }

    OpenDocument edited(int newVersion, TextDocumentContentChangeEvent change) {
        Range range = change.getRange();
        if (range == null) {
            return of(uri, newVersion, change.getText());
        }
        int start = offset(range.getStart());
        int end = Math.max(start, offset(range.getEnd()));
        return of(
                uri,
                newVersion,
                source.text().substring(0, start)
                        + change.getText()
                        + source.text().substring(end));
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notOnDisk) {
            Path folder = path.getParent();
            return folder == null
                    ? path
                    : real(folder).resolve(path.getFileName()).normalize();
        }
    }

    /** Editors differ in what they escape, and Java takes a path only from a URI that is all ASCII. */
    private static @Nullable Path path(String uri) {
        try {
            URI parsed = new URI(uri.replace(" ", "%20").replace("[", "%5B").replace("]", "%5D"));
            return "file".equalsIgnoreCase(parsed.getScheme()) ? Path.of(new URI(parsed.toASCIIString())) : null;
        } catch (URISyntaxException | IllegalArgumentException notAPath) {
            return null;
        }
    }
}
