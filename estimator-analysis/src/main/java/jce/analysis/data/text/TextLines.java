package jce.analysis.data.text;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a file, without byte-order marks, form feeds and the colours of a terminal. */
final class TextLines implements Closeable {
    /** No text holds this character, so it can mark bytes that are not in the code page. */
    private static final String UNDECODED = "\uFFFF";

    private static final Pattern CONTROLS = Pattern.compile("^[\\uFEFF\\f\\x1A]+|\\e\\[[\\d;]*m");
    private static final int BUFFER = 1 << 16;

    private final Charset charset;
    private final BufferedReader in;
    private final List<String> ahead = new ArrayList<>();
    private long read;
    private boolean altered;

    /** A line is not in the code page. */
    static final class Undecodable extends IOException {
        private static final long serialVersionUID = 1L;

        Undecodable(long line, Charset charset) {
            super("line " + line + " is not " + charset.name());
        }
    }

    TextLines(TextFile file, Charset charset) throws IOException {
        this.charset = charset;
        this.in = new BufferedReader(
                new InputStreamReader(
                        file.open(),
                        charset.newDecoder()
                                .onMalformedInput(CodingErrorAction.REPLACE)
                                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                                .replaceWith(UNDECODED)),
                BUFFER);
    }

    /** The next line; null at the end. */
    @Nullable
    String next() throws IOException {
        return ahead.isEmpty() ? read() : ahead.remove(0);
    }

    /** At most so many of the coming lines, which {@link #next} will still give. */
    List<String> peek(int count) throws IOException {
        coming(count - 1);
        return List.copyOf(ahead.subList(0, Math.min(count, ahead.size())));
    }

    /** One of the coming lines, where 0 is the next; null past the end. */
    @Nullable
    String coming(int index) throws IOException {
        while (ahead.size() <= index) {
            String line = read();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(index);
    }

    /** The number of the line that {@link #next} gave last, from 1. */
    long number() {
        return read - ahead.size();
    }

    /** Whether anything was taken out of a line after the first. */
    boolean isAltered() {
        return altered;
    }

    private @Nullable String read() throws IOException {
        String line = in.readLine();
        if (line == null) {
            return null;
        }
        read++;
        if (line.indexOf(UNDECODED.charAt(0)) >= 0) {
            throw new Undecodable(read, charset);
        }
        if (line.isEmpty() || (line.charAt(0) >= ' ' && line.charAt(0) != '\uFEFF' && line.indexOf('\033') < 0)) {
            return line;
        }
        String plain = CONTROLS.matcher(line).replaceAll("");
        altered |= read > 1 && plain.length() < line.length();
        return plain;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
