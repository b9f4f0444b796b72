package jce.sources.harvest;

import java.util.Arrays;
import java.util.List;
import jce.dsl.internal.InputException;
import jce.dsl.internal.Position;

/** The lines of a text file. Each reader takes the lines it understands, and leaves the rest to the next. */
public final class Page {
    /** The readers hold every line, and match each against many patterns. */
    private static final int MOST_LINES = 1_000_000;

    private static final int LONGEST_LINE = 100_000;
    private static final int SHOWN = 60;

    private final String file;
    private final int firstLine;
    private final List<String> lines;
    private final boolean[] taken;

    /**
     * A page whose text starts on the given line of a file, counted from 1.
     *
     * @throws InputException if it has too many lines, or one that is too long
     */
    public Page(String file, int firstLine, String text) {
        this.file = file;
        this.firstLine = firstLine;
        this.lines = text.lines().limit(MOST_LINES + 1).toList();
        if (lines.size() > MOST_LINES) {
            throw new InputException(
                    file + " has more than the limit of " + MOST_LINES + " lines",
                    Position.of(file),
                    "export only the tables that the query uses");
        }
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).length() > LONGEST_LINE) {
                throw new InputException(
                        "this line is longer than the limit of " + LONGEST_LINE + " characters",
                        new Position(file, firstLine + at, 1, 1, lines.get(at).substring(0, SHOWN) + "..."),
                        "break it into several lines");
            }
        }
        this.taken = new boolean[lines.size()];
    }

    /** How many lines it has. */
    public int size() {
        return lines.size();
    }

    /** A line, counted from 0; empty once it has been taken. */
    public String line(int index) {
        return taken[index] ? "" : lines.get(index);
    }

    /** Takes the lines from {@code from} to before {@code to}. */
    public void take(int from, int to) {
        Arrays.fill(taken, from, to, true);
    }

    /** Where a line stands. */
    public Position position(int index) {
        String line = lines.get(index);
        return new Position(file, firstLine + index, 1, Math.max(1, line.length()), line);
    }
}
