package jce.importer.spool;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import jce.importer.dictionary.RowSubject;
import jce.importer.input.LineReader;
import jce.importer.input.Page;
import org.jspecify.annotations.Nullable;

/** Streams an export of any size, and tells its rows, each with the table that it is about, from its other lines. */
final class ExportRows {
    private static final int LINES_OF_HEADINGS = 4;

    private final String file;
    private final LineReader in;
    private final List<String> ahead = new ArrayList<>();
    private int number = 1;
    private @Nullable ExportLayout layout;
    private @Nullable Row above;

    /** The start of the row above, up to the end of its table's name. Rows that start alike need not be cut. */
    private String sameTable = "";

    /** Takes what is read. */
    interface Listener {
        void row(ExportLayout layout, Row row);

        /** A line that is no row, and no heading of a later page. */
        void other(int number, String line);
    }

    /**
     * One row.
     *
     * @param number of its first line
     * @param owner its schema, also where BREAK ON blanked it
     * @param names its table, likewise. A name that may be wrapped is there both ways.
     * @param printsOwner whether the schema stands in this row, and not only in one above
     * @param first whether it starts its result set
     * @param cells filled at least if its result set has references
     */
    record Row(
            int number,
            List<String> lines,
            String owner,
            List<String> names,
            boolean printsOwner,
            boolean first,
            List<String> cells) {}

    ExportRows(String file, Reader text) {
        this.file = file;
        this.in = new LineReader(text, Page.LONGEST_LINE + 1);
    }

    void read(Listener listener) throws IOException {
        boolean afterRow = false;
        for (String line = peek(0); line != null; line = peek(0)) {
            ExportLayout current = layout;
            if (current != null && afterRow && line.equals(current.heading())) {
                take(current.isDelimited() ? 1 : 2);
                continue;
            }
            Row row = current == null || line.isBlank() ? null : row(current, line);
            if (current != null && row != null) {
                above = row;
                listener.row(current, row);
                take(row.lines().size());
                afterRow = true;
                continue;
            }
            ExportLayout next = line.isBlank() ? null : headings();
            if (next != null) {
                layout = next;
                above = null;
                sameTable = "";
            }
            afterRow &= line.isBlank();
            listener.other(number, line);
            take(1);
        }
    }

    private @Nullable Row row(ExportLayout current, String line) throws IOException {
        RowSubject subject = current.subject();
        Row last = above;
        if (subject == null) {
            return null;
        } else if (last != null && !sameTable.isEmpty() && line.startsWith(sameTable) && quotes(line) % 2 == 0) {
            return new Row(number, List.of(line), last.owner, last.names, last.printsOwner, false, List.of());
        }
        List<String> lines = current.isDelimited() ? untilQuotesClose() : List.of(line);
        List<String> cells = current.cut(String.join("\n", lines));
        if (cells == null || (!current.hasNumber(cells) && headings() != null)) {
            return null;
        }
        String printed = cells.get(subject.name()).strip();
        List<String> names = new ArrayList<>(List.of(printed));
        lines = new ArrayList<>(lines);
        cells = new ArrayList<>(cells);
        for (String next = peek(lines.size()); next != null; next = peek(lines.size())) {
            List<String> rest = lines.size() < FixedWidthReader.MOST_LINES_IN_A_ROW
                    ? current.rest(lines.get(lines.size() - 1), next)
                    : null;
            if (rest == null) {
                break;
            }
            lines.add(next);
            for (int i = 0; i < rest.size(); i++) {
                cells.set(i, cells.get(i) + rest.get(i));
            }
            names.add(rest.get(subject.name()));
            names.add(cells.get(subject.name()));
        }
        String owner = subject.owner() < 0 ? "" : cells.get(subject.owner()).strip();
        boolean repeatable = current.isDelimited() && !current.hasReferences() && lines.size() == 1;
        sameTable = repeatable && !printed.isEmpty() ? start(line, printed, owner) : "";
        return new Row(
                number,
                lines,
                owner.isEmpty() && last != null ? last.owner : owner,
                printed.isEmpty() && last != null ? last.names : names,
                !owner.isEmpty(),
                last == null,
                cells);
    }

    /** A line up to the delimiter after its last mention of two names; empty if none follows them. */
    private static String start(String line, String table, String owner) {
        int name = line.lastIndexOf(table);
        int end = Math.max(name + table.length(), owner.isEmpty() ? 0 : line.lastIndexOf(owner) + owner.length());
        while (end < line.length() && DelimitedReader.DELIMITERS.indexOf(line.charAt(end)) < 0) {
            end++;
        }
        return name < 0 || end == line.length() ? "" : line.substring(0, end + 1);
    }

    private List<String> untilQuotesClose() throws IOException {
        int quotes = 0;
        for (int at = 0; at < DelimitedReader.MOST_LINES_IN_A_CELL && peek(at) != null; at++) {
            quotes += quotes(ahead.get(at));
            if (quotes % 2 == 0) {
                return List.copyOf(ahead.subList(0, at + 1));
            }
        }
        return List.of(ahead.get(0));
    }

    private static int quotes(String line) {
        int count = 0;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            count++;
        }
        return count;
    }

    private @Nullable ExportLayout headings() throws IOException {
        peek(LINES_OF_HEADINGS);
        return ExportLayout.at(file, ahead.subList(0, Math.min(ahead.size(), LINES_OF_HEADINGS)));
    }

    /** A line that is so far ahead; null beyond the last. */
    private @Nullable String peek(int distance) throws IOException {
        while (ahead.size() <= distance) {
            String line = in.next();
            if (line == null) {
                return null;
            }
            Page.checkLength(file, in.number(), line);
            ahead.add(line.replace("\r", "").replace("\f", ""));
        }
        return ahead.get(distance);
    }

    private void take(int lines) throws IOException {
        peek(lines);
        ahead.subList(0, Math.min(lines, ahead.size())).clear();
        number += lines;
    }
}
