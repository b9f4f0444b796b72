package jce.importer.input;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Position;

/** The lines of a text file. Each reader takes the lines it understands, and leaves the rest to the next. */
public final class Page {
    /** The readers hold every line, and match each against many patterns. */
    private static final int MOST_LINES = 1_000_000;

    /** The limit on the characters of a line. */
    public static final int LONGEST_LINE = 100_000;

    private static final int SHOWN = 60;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+m");

    /** What a line takes once it is a column's statistics, with room to collect garbage, apart from its characters. */
    private static final int BYTES_PER_LINE = 1_400;

    /** The same for a row of a histogram. */
    private static final int BYTES_PER_ENDPOINT = 700;

    private static final int BYTES_PER_CHARACTER = 3;

    private final String file;
    private final int[] numbers;
    private final List<String> lines;
    private final String[] left;
    private final int characters;

    /**
     * A page whose text starts on the given line of a file, counted from 1.
     *
     * @throws InputException if it has too many lines for the limit or the memory budget, or one that is too long
     */
    public Page(String file, int firstLine, String text, MemoryBudget budget) {
        this(file, text.lines().limit(MOST_LINES + 1).toList(), IntStream.iterate(firstLine, line -> line + 1));
        budget.take(
                lines.stream().mapToLong(line -> bytesFor(line, false)).sum(),
                file,
                Numbers.grouped(lines.size()) + " lines");
    }

    private Page(String file, List<String> text, IntStream lineNumbers) {
        if (text.size() > MOST_LINES) {
            throw new InputException(
                    file + " has more than the limit of " + MOST_LINES + " lines",
                    Position.of(file),
                    "export only the tables that the query uses");
        }
        this.file = file;
        this.numbers = lineNumbers.limit(text.size()).toArray();
        this.lines = text.stream().map(Page::withoutColours).toList();
        for (int at = 0; at < lines.size(); at++) {
            checkLength(file, numbers[at], lines.get(at));
        }
        this.left = lines.stream().map(Page::withPlainSpaces).toArray(String[]::new);
        this.characters = text.stream().mapToInt(line -> line.length() + 1).sum();
    }

    /** Some lines of a file, by their numbers. The caller has taken their memory from the budget. */
    public static Page excerpt(String file, NavigableMap<Integer, String> lines) {
        return new Page(
                file, List.copyOf(lines.values()), lines.keySet().stream().mapToInt(Integer::intValue));
    }

    /**
     * Checks a line's length.
     *
     * @throws InputException if it is above the limit
     */
    public static void checkLength(String file, int number, String line) {
        if (line.length() > LONGEST_LINE) {
            throw new InputException(
                    "this line is longer than the limit of " + LONGEST_LINE + " characters",
                    new Position(file, number, 1, 1, line.substring(0, SHOWN) + "..."),
                    "break it into several lines");
        }
    }

    /** The memory that importing a line takes, which is less if it is known to be a row of a histogram. */
    public static long bytesFor(String line, boolean endpoint) {
        int overhead = endpoint ? BYTES_PER_ENDPOINT : BYTES_PER_LINE;
        return (line.isBlank() ? 0 : overhead) + (line.length() + 1L) * BYTES_PER_CHARACTER;
    }

    /** The memory that importing all of a text takes; -1 if it is above the limit on lines or on size. */
    public static long bytesFor(Reader text) throws IOException {
        LineReader reader = new LineReader(text, LONGEST_LINE);
        long bytes = 0;
        long size = 0;
        for (String line = reader.next(); line != null; line = reader.next()) {
            bytes += bytesFor(line, false);
            size += line.length() + 1;
            if (size > Limits.FILE_BYTES || reader.number() > MOST_LINES) {
                return -1;
            }
        }
        return bytes;
    }

    /** A line without the codes with which a terminal colours it. */
    private static String withoutColours(String line) {
        return line.indexOf('\u001b') < 0 ? line : COLOUR.matcher(line).replaceAll("");
    }

    /** A line with blanks for a web page's no-break spaces, except between single quotes, where one may be data. */
    private static String withPlainSpaces(String line) {
        if (line.indexOf('\u00a0') < 0) {
            return line;
        }
        String[] parts = line.split("'", -1);
        for (int at = 0; at < parts.length; at += 2) {
            parts[at] = parts[at].replace('\u00a0', ' ');
        }
        return String.join("'", parts);
    }

    /** How many characters it has. */
    public int characters() {
        return characters;
    }

    /** How many lines it has. */
    public int size() {
        return lines.size();
    }

    /** A line, counted from 0; empty once it has been taken. */
    public String line(int index) {
        return left[index];
    }

    /** Changes a line for the readers that follow. Messages still show it as it was. */
    public void rewrite(int index, String text) {
        left[index] = text;
    }

    /** Takes the lines from {@code from} to before {@code to}. */
    public void take(int from, int to) {
        Arrays.fill(left, from, to, "");
    }

    /** Where a line stands. */
    public Position position(int index) {
        String line = lines.get(index);
        return new Position(file, numbers[index], 1, Math.max(1, line.length()), line);
    }

    /** The line that a position of this page is on, counted from 0. */
    public int index(Position position) {
        int found = Arrays.binarySearch(numbers, position.line());
        return found < 0 ? -found - 1 : found;
    }
}
