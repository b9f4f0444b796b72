package jce.cli.lsp;

import jce.cli.live.LineIndex;
import jce.dsl.internal.source.Position;
import org.eclipse.lsp4j.Range;

/** Turns places in a text into the protocol's lines and UTF-16 columns. */
final class Ranges {
    private Ranges() {}

    static org.eclipse.lsp4j.Position at(LineIndex text, int offset) {
        return new org.eclipse.lsp4j.Position(text.line(offset), text.column(offset));
    }

    static Range between(LineIndex text, int start, int end) {
        return new Range(at(text, start), at(text, end));
    }

    /** All of a position, over however many lines. */
    static Range of(LineIndex text, Position position) {
        return between(text, text.start(position), text.end(position));
    }

    /** What to underline: as much of a position as lies on its first line. */
    static Range firstLine(LineIndex text, Position position) {
        int start = text.start(position);
        return between(text, start, Math.min(text.end(position), text.lineEnd(start)));
    }
}
