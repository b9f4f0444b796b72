package jce.cli.live;

import java.util.Arrays;
import java.util.stream.IntStream;
import jce.dsl.internal.source.Position;

/** Finds places in a text whose lines end in a line feed. Lines count from 0; offsets and columns count UTF-16 units. */
public final class LineIndex {
    private final String text;
    private final int[] starts;

    public LineIndex(String text) {
        this.text = text;
        IntStream.Builder found = IntStream.builder().add(0);
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            found.add(end + 1);
        }
        this.starts = found.build().toArray();
    }

    public String text() {
        return text;
    }

    /** The offset of a place. One that lies beyond its line or the text is moved to the end of that. */
    public int offset(int line, int column) {
        if (line < 0 || line >= starts.length) {
            return line < 0 ? 0 : text.length();
        }
        return starts[line] + Math.max(0, Math.min(column, lineEnd(starts[line]) - starts[line]));
    }

    public int line(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    public int column(int offset) {
        return offset - starts[line(offset)];
    }

    /** The offset at which the line that holds an offset ends. */
    public int lineEnd(int offset) {
        int next = line(offset) + 1;
        return next < starts.length ? starts[next] - 1 : text.length();
    }

    /** The offset at which a position starts; 0 for a file as a whole. */
    public int start(Position position) {
        int line = offset(position.line() - 1, 0);
        return Math.min(advance(line, position.column() - 1), lineEnd(line));
    }

    /** The offset after a position, which may lie on a later line. */
    public int end(Position position) {
        return advance(start(position), position.length());
    }

    private int advance(int from, int characters) {
        int at = from;
        for (int count = 0; count < characters && at < text.length(); count++) {
            at += Character.charCount(text.codePointAt(at));
        }
        return at;
    }
}
