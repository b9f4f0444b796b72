package jce.cli.terminal;

import java.util.ArrayList;
import java.util.List;

/** One line of output, built from left to right. Styles are kept apart from the text, which is never trusted. */
public final class Line {
    record Span(Style style, String text) {}

    private final List<Span> spans = new ArrayList<>();
    private int width;

    /** A line that starts with this text. */
    public static Line of(Style style, String text) {
        return new Line().add(style, text);
    }

    /** A line that starts with this many spaces. */
    public static Line indented(int columns) {
        return new Line().padTo(columns);
    }

    /** Appends plain text. */
    public Line add(String text) {
        return add(Style.PLAIN, text);
    }

    /** Appends styled text. */
    public Line add(Style style, String text) {
        spans.add(new Span(style, text));
        width += Words.width(text);
        return this;
    }

    /** Appends spaces until the line is this wide. */
    public Line padTo(int columns) {
        return add(" ".repeat(Math.max(0, columns - width)));
    }

    /** The columns that the line takes up. */
    public int width() {
        return width;
    }

    List<Span> spans() {
        return spans;
    }
}
