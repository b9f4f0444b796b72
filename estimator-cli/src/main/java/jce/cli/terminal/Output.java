package jce.cli.terminal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Standard output or standard error. All text passes through here, so this is the one place that keeps control
 * characters in names, values and SQL from reaching a terminal. After a failed write the rest is dropped.
 */
public final class Output {
    private final OutputStream stream;
    private final boolean terminal;
    private final boolean colour;
    private final boolean unicode;
    private final int width;
    private @Nullable IOException failure;
    private boolean midLine;
    private @Nullable Runnable beforeNextWrite;

    /**
     * Wraps a stream that is not a terminal, unless it is to have colour.
     *
     * @param unicode whether the reader takes UTF-8; if not, it gets ASCII
     * @param width the columns that text should fit in
     */
    public Output(OutputStream stream, boolean colour, boolean unicode, int width) {
        this(stream, colour, colour, unicode, width);
    }

    Output(OutputStream stream, boolean terminal, boolean colour, boolean unicode, int width) {
        this.terminal = terminal;
        this.stream = new BufferedOutputStream(stream);
        this.colour = colour;
        this.unicode = unicode;
        this.width = width;
    }

    /** The columns that text should fit in. */
    public int width() {
        return width;
    }

    /** Whether a person is watching it. */
    public boolean isTerminal() {
        return terminal;
    }

    /** Whether characters outside ASCII can be shown. */
    public boolean isUnicode() {
        return unicode;
    }

    /** The symbol if it can be shown, or else its ASCII form. */
    public String symbol(String symbol, String ascii) {
        return unicode ? symbol : ascii;
    }

    /** The sign after a factor, as in {@code 2.0× over}. */
    public String timesSign() {
        return symbol("×", "x");
    }

    /** Prints one line. */
    public void print(Line line) {
        StringBuilder text = new StringBuilder();
        for (Line.Span span : line.spans()) {
            String safe = harmless(span.text());
            text.append(colour ? span.style().paint(safe) : safe);
        }
        write(text.toString().stripTrailing() + "\n");
    }

    /** Prints plain text, which may have several lines. */
    public void print(String text) {
        text.lines().forEach(line -> print(new Line().add(line)));
    }

    /** Prints text in one style, wrapped to the width that an indent leaves. */
    public void paragraph(int indent, Style style, String text) {
        for (String line : Words.hang(text, width - indent)) {
            print(Line.indented(indent).add(style, line));
        }
    }

    /** Sets what follows off from what came before. */
    public void divider() {
        blank();
        print(Line.of(Style.FAINT, symbol("─", "-").repeat(width)));
    }

    /** Prints a script or a page. A file or pipe gets it unchanged, in UTF-8, since a program will read it. */
    public void document(String text) {
        if (terminal) {
            print(text);
        } else {
            write(text);
        }
    }

    /** On a terminal, shows a line that the next one replaces. An empty one clears it. */
    void status(String text) {
        if (terminal) {
            beforeNextWrite = null;
            String line = harmless(text).substring(0, Math.min(harmless(text).length(), width - 1));
            write("\r" + " ".repeat(width - 1) + "\r" + line);
            flush();
        }
    }

    /**
     * Leaves a terminal's last line to a progress bar, which {@code clear} takes away before more is written here.
     *
     * @return false if a line has been begun, which the bar would overwrite
     */
    boolean makeRoom(Runnable clear) {
        if (terminal) {
            flush();
            beforeNextWrite = clear;
        }
        return !terminal || !midLine;
    }

    /** Clears a terminal that takes colour codes, and leaves any other stream alone. */
    public void clearScreen() {
        if (terminal && colour) {
            write("\033[H\033[2J");
        }
    }

    /** Prints an empty line. */
    public void blank() {
        write("\n");
    }

    /** A stream for a format such as JSON, which escapes control characters in its own way. Closing it does nothing. */
    public OutputStream raw() {
        return new OutputStream() {
            @Override
            public void write(int single) {
                write(new byte[] {(byte) single}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                send(bytes, from, length);
            }

            @Override
            public void flush() {
                Output.this.flush();
            }
        };
    }

    /** Sends on what was printed. */
    public void flush() {
        attempt(stream::flush);
    }

    /** Why writing failed, if it did. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Swaps one character for one, so that carets stay under what they point at. */
    private String harmless(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int character = text.codePointAt(at);
            at += Character.charCount(character);
            if (character == '\t') {
                safe.append(' ');
            } else {
                safe.appendCodePoint(isShown(character) ? character : '?');
            }
        }
        return safe.toString();
    }

    private boolean isShown(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> unicode || character <= '~';
        };
    }

    private void write(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        send(bytes, 0, bytes.length);
    }

    private void send(byte[] bytes, int from, int length) {
        Runnable clear = beforeNextWrite;
        beforeNextWrite = null;
        if (clear != null) {
            clear.run();
        }
        midLine = length == 0 ? midLine : bytes[from + length - 1] != '\n';
        attempt(() -> stream.write(bytes, from, length));
    }

    private void attempt(Write write) {
        try {
            if (failure == null) {
                write.run();
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    private interface Write {
        void run() throws IOException;
    }
}
