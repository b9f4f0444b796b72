package jce.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.cli.live.Explanations;
import jce.cli.live.Explanations.Explanation;
import jce.cli.live.LineIndex;
import jce.dsl.internal.edit.NameAt;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Hovers and inlay hints, in the protocol's terms. */
final class Hovers {
    private Hovers() {}

    /**
     * The declaration of the name at a place, and then the estimate or predicate there; null if there is neither.
     *
     * @param name the token at the place, if there is one
     */
    static @Nullable Hover at(
            Explanations explanations, OpenDocument document, int offset, Optional<NameAt> name, boolean markdown) {
        LineIndex lines = document.lines();
        Optional<Explanation> declaration = name.flatMap(token -> token.symbol()
                .map(symbol -> new Explanation(
                        lines.start(token.position()), lines.end(token.position()), Explanations.declaration(symbol))));
        List<Explanation> parts = Stream.concat(declaration.stream(), explanations.at(offset).stream())
                .toList();
        if (parts.isEmpty()) {
            return null;
        }
        String text = parts.stream().map(Explanation::text).collect(Collectors.joining("\n\n"));
        return new Hover(
                markdown
                        ? new MarkupContent(MarkupKind.MARKDOWN, fenced(text))
                        : new MarkupContent(MarkupKind.PLAINTEXT, text),
                Ranges.between(lines, parts.get(0).start(), parts.get(0).end()));
    }

    /** The rows of each estimate that starts on a line of the range, at the end of that line. */
    static List<InlayHint> hints(Explanations explanations, OpenDocument document, Range range) {
        LineIndex lines = document.lines();
        List<InlayHint> hints = new ArrayList<>();
        for (Explanation rows : explanations.rows()) {
            int line = lines.line(rows.start());
            if (line >= range.getStart().getLine() && line <= range.getEnd().getLine()) {
                InlayHint hint =
                        new InlayHint(Ranges.at(lines, lines.lineEnd(rows.start())), Either.forLeft(rows.text()));
                hint.setPaddingLeft(true);
                hints.add(hint);
            }
        }
        return hints;
    }

    /** A literal in the script may hold backticks, and must not end the block. */
    private static String fenced(String text) {
        String fence = "```";
        while (text.contains(fence)) {
            fence += fence;
        }
        return fence + "text\n" + text + "\n" + fence;
    }
}
