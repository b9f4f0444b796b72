package jce.sources.harvest;

import java.util.Arrays;
import java.util.List;
import jce.dsl.internal.Position;

/** The lines of a text file. Each reader takes the lines it understands, and leaves the rest to the next. */
public final class Page {
    private final String file;
    private final int firstLine;
    private final List<String> lines;
    private final boolean[] taken;

    /** A page whose text starts on the given line of a file, counted from 1. */
    public Page(String file, int firstLine, String text) {
        this.file = file;
        this.firstLine = firstLine;
        this.lines = text.lines().toList();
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
