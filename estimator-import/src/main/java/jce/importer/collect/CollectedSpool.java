package jce.importer.collect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.importer.input.ImportedInput;
import jce.importer.input.Page;
import jce.importer.input.PrintedTable;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link CollectScript} spools. Each part is a line with its name, a line of headings, and a line of quoted
 * cells for each row. A row's LONG follows it as it is, between two marks.
 */
public final class CollectedSpool {
    static final String START = "jce-spool 2";
    static final String PART = "jce-part ";
    static final String END = "jce-spool-end";
    static final String TEXT_START = " jce-text";
    static final String TEXT_END = "jce-text-end";

    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{XDigit}{4})");
    private static final Pattern ERROR = Pattern.compile("(?:SQL Error: )?(?:ORA|SP2)-\\d");
    private static final String HELP =
            "import the spool as it was written; if it is, run the script again in a plain session";

    private final Page page;
    private final ImportedInput imported;
    private final CollectedParts parts;
    private int at;

    private CollectedSpool(Page page, ImportedInput imported, int start) {
        this.page = page;
        this.imported = imported;
        this.parts = new CollectedParts(imported, false);
        this.at = start + 1;
    }

    /** Whether a text holds the start of such a spool. */
    public static boolean recognises(String text) {
        return text.contains(START);
    }

    /** Adds each such spool on a page, and takes its lines. */
    public static void read(Page page, ImportedInput imported) {
        for (int start = 0; start < page.size() && imported.errors() < ImportedInput.MOST_ERRORS; start++) {
            if (page.line(start).strip().equals(START)) {
                page.take(start, new CollectedSpool(page, imported, start).readParts());
            }
        }
    }

    /** Returns the line after the spool. */
    private int readParts() {
        try {
            while (!line().equals(END)) {
                if (line().startsWith(PART)) {
                    part();
                } else if (line().isEmpty()) {
                    at++;
                } else {
                    throw new InputException("this line belongs to no part of the spool", page.position(at), HELP);
                }
            }
            return at + 1;
        } catch (InputException e) {
            imported.add(e.diagnostic());
            return page.size();
        }
    }

    private String line() {
        if (at == page.size()) {
            throw new InputException(
                    "the spool is cut short: it does not end with " + END,
                    page.position(at - 1),
                    "import the whole file");
        }
        return page.line(at).strip();
    }

    private void part() {
        Position position = page.position(at);
        String label = line().substring(PART.length());
        Part part = Arrays.stream(Part.values())
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("this version of jce does not know the part " + label, position, null));
        List<PrintedTable.Row> rows = new ArrayList<>();
        @Nullable Position stray = null;
        @Nullable Position error = null;
        for (at++; !line().startsWith(PART) && !line().equals(END); at++) {
            Position here = page.position(at);
            if (line().startsWith("\"")) {
                rows.add(row(here, rows.isEmpty() ? 0 : rows.get(0).cells().size()));
            } else if (error == null && ERROR.matcher(line()).lookingAt()) {
                error = here;
            } else if (stray == null && !line().isEmpty()) {
                stray = here;
            }
        }
        // Rows before an error are only some of them.
        if (error != null) {
            parts.failed(part, error, error.sourceLine().strip());
        } else if (stray != null || rows.isEmpty()) {
            throw new InputException(
                    "this is not a row as the script prints it", stray == null ? position : stray, HELP);
        } else {
            PrintedTable.checkWidth(rows.get(0).cells().size(), position);
            parts.add(part, rows.get(0).position(), rows.get(0).cells(), rows.subList(1, rows.size()));
        }
    }

    /** Reads a row with so many cells; for the headings, 0. */
    private PrintedTable.Row row(Position position, int width) {
        String line = line();
        int textStart = line.indexOf('"' + TEXT_START);
        // A cell holds no quote, so the mark follows a closing one.
        boolean hasText = textStart > 0
                && line.chars().limit(textStart).filter(c -> c == '"').count() % 2 == 1;
        String quoted = hasText ? line.substring(0, textStart + 1) : line;
        List<String> cells = new ArrayList<>();
        if (quoted.length() > 1 && quoted.endsWith("\"")) {
            for (String cell : quoted.substring(1, quoted.length() - 1).split("\",\"", -1)) {
                cells.add(unescaped(cell));
            }
        }
        if (hasText) {
            cells.add(text(line.substring(quoted.length() + TEXT_START.length())));
        }
        if (cells.isEmpty() || (width > 0 && cells.size() != width)) {
            throw new InputException(
                    "this row has " + cells.size() + " values for " + width + " headings", position, HELP);
        }
        return new PrintedTable.Row(position, cells);
    }

    /** The text up to its closing mark. A client may print it on the row's own line. */
    private String text(String start) {
        List<String> lines = new ArrayList<>(List.of(start.stripTrailing()));
        while (!lines.get(lines.size() - 1).endsWith(TEXT_END)) {
            at++;
            lines.add(line().isEmpty() ? "" : page.line(at).stripTrailing());
        }
        String text = String.join("\n", lines);
        return text.substring(0, text.length() - TEXT_END.length()).strip();
    }

    private static String unescaped(String cell) {
        return cell.indexOf('\\') < 0
                ? cell
                : ESCAPE.matcher(cell)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
    }
}
