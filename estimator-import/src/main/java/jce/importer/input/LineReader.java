package jce.importer.input;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text of any size. Of a line that is too long to hold, only the start is kept. */
public final class LineReader {
    private final int longest;
    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder line = new StringBuilder();
    private char lineEnd = '\n';
    private int at;
    private int end;
    private int number;
    private boolean tooLong;
    private boolean unended;

    /** Reads lines of at most so many characters. */
    public LineReader(Reader in, int longest) {
        this.longest = longest;
        this.in = in;
    }

    /** The next line, with any carriage returns, or null at the end. */
    public @Nullable String next() throws IOException {
        line.setLength(0);
        tooLong = false;
        while (at < end || fill()) {
            int from = at;
            int to = from;
            while (to < end && buffer[to] != lineEnd) {
                to++;
            }
            int room = longest - line.length();
            tooLong |= to - from > room;
            at = to;
            if (to < end && line.isEmpty()) {
                at++;
                return numbered(new String(buffer, from, to - from));
            }
            line.append(buffer, from, Math.min(room, to - from));
            if (to < end) {
                at++;
                return numbered(line.toString());
            }
        }
        unended = true;
        return line.isEmpty() ? null : numbered(line.toString());
    }

    private String numbered(String text) {
        number++;
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private boolean fill() throws IOException {
        at = 0;
        end = Math.max(0, in.read(buffer));
        if (number == 0 && line.isEmpty()) {
            // In a file that has line feeds, a lone carriage return is part of a statement's text.
            String start = new String(buffer, 0, end);
            lineEnd = start.contains("\r") && !start.contains("\n") ? '\r' : '\n';
        }
        return end > 0;
    }

    /** The number of the last line, counted from 1. */
    public int number() {
        return number;
    }

    /** Whether the last line was too long, or has no line end and so may have been cut off. */
    public boolean isPartial() {
        return tooLong || unended;
    }

    /** Whether only the start of the last line was kept. */
    public boolean isTooLong() {
        return tooLong;
    }
}
