package jce.analysis.data.text;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.importer.spool.ClientLines;
import org.jspecify.annotations.Nullable;

/** Goes once through the lines under the headings, and tells rows from page headings and closing lines. */
final class TextRows {
    /** The most characters in a row. Without a limit, an open quote would take in the rest of the file. */
    static final int LONGEST_ROW = 2_000_000;

    private static final int FEWEST_COLUMNS_OF_A_SHEET = 3;
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)(?:grand |sub)?totals?:?|sum:?|summe|gesamt\\w*|totaal|totale|totalt|итого");
    private static final Pattern PAGE_NUMBER = Pattern.compile("\\s*+\\d++");

    private final TextFile file;
    private final TextLayout layout;
    private final TextLines lines;
    private final Sink sink;
    private final Consumer<Diagnostic> warnings;
    private final int width;
    private final Set<String> titles;
    private final Cells fields = new Cells();
    private final Cells nulls;
    private @Nullable Cells last;
    private @Nullable Cells beforeLast;
    private long rows;
    private long lastLine;
    private String lastLabel = "";
    private long emptyRows;
    private long firstEmptyLine;
    private boolean afterBlank;
    private long countLine;
    private boolean plain;

    /** Takes the rows. The cells are reused for the next. */
    @FunctionalInterface
    interface Sink {
        void accept(Cells row, long line) throws IOException;
    }

    TextRows(TextFile file, TextLayout layout, TextLines lines, Sink sink, Consumer<Diagnostic> warnings) {
        this.file = file;
        this.layout = layout;
        this.lines = lines;
        this.sink = sink;
        this.warnings = warnings;
        this.width = layout.headings().size();
        this.nulls = Cells.of(Collections.nCopies(width, ""));
        this.titles = layout.above().stream()
                .filter(line -> line.chars().anyMatch(Character::isLetter))
                .map(TextRows::withoutPageNumber)
                .collect(Collectors.toSet());
        this.plain = layout.firstRow() == 1 && !layout.padded() && !layout.closed() && layout.delimiter() != ' ';
    }

    private static String withoutPageNumber(String title) {
        return PAGE_NUMBER.matcher(title.strip()).replaceAll("0");
    }

    /** Reads all rows, and returns how many there are. */
    long read() throws IOException {
        while (lines.number() < layout.firstRow()) {
            lines.next();
        }
        for (String line = lines.next(); line != null; line = lines.next()) {
            long number = lines.number();
            if (line.isBlank() && (layout.ruled() != null || line.indexOf(layout.delimiter()) < 0 || isSpaced())) {
                blank(number);
            } else if (layout.ruled() != null) {
                ruled(layout.ruled(), line, number);
            } else {
                delimited(line, number);
            }
        }
        finish();
        return rows;
    }

    private boolean isSpaced() {
        return layout.delimiter() == ' ';
    }

    /** Whether the file is one line of headings and then a line for each row, which any reader of CSV reads alike. */
    boolean isPlain() {
        return plain && !lines.isAltered() && !fields.hadSpacedQuotes();
    }

    private void blank(long line) throws IOException {
        plain = false;
        if (layout.ruled() != null
                && last != null
                && beforeLast != null
                && layout.ruled().continues(beforeLast, last)
                && !isCountNext()) {
            throw wrapped();
        }
        afterBlank = true;
        if (width == 1 && countLine == 0) {
            empty(line);
        }
    }

    /** Whether a count of the rows follows, which tells for sure whether a line was one. */
    private boolean isCountNext() throws IOException {
        return lines.peek(2).stream()
                .anyMatch(next -> ClientLines.rowCount(next).isPresent());
    }

    private InputException wrapped() {
        return file.failure(
                "line " + lastLine + " seems to go on with a value that was too long for its column",
                TextLayout.SPOOL_AGAIN);
    }

    /** Whether a line repeats one above the first headings, as TTITLE does on each page. */
    private boolean isTitle(String line) {
        return !titles.isEmpty() && titles.contains(withoutPageNumber(line));
    }

    private void ruled(RuledColumns columns, String line, long number) throws IOException {
        if (isNoRow(line, number) || isTitle(line)) {
            return;
        }
        List<String> values = columns.cut(line);
        boolean underlined = lines.peek(1).stream().anyMatch(next -> next.contains("--") || next.contains("__"))
                && ClientLines.isRule(lines.peek(1).get(0));
        if (layout.headings().equals(values) && (underlined || width > 1)) {
            newPage();
            if (underlined) {
                lines.next();
            }
        } else if (line.startsWith("+-") && ClientLines.isRule(line)) {
            afterBlank = false;
        } else if (underlined && !lines.peek(1).get(0).startsWith("+-")) {
            throw file.failure(
                    "line " + number + " is above dashes, so a total or a second table starts there",
                    "keep one table in each file, without totals");
        } else if (values == null) {
            throw file.failure("line " + number + " does not line up with the headings", TextLayout.SPOOL_AGAIN);
        } else if (afterBlank && width > 1 && last != null && last.filled() * 2 <= width) {
            // SQL*Plus prints an empty line after a row that it has wrapped.
            throw wrapped();
        } else {
            beforeLast = last;
            last = Cells.of(values);
            row(last, number);
        }
    }

    private void delimited(String line, long number) throws IOException {
        Cells.End end = fields.split(line, layout.delimiter(), layout.padded());
        boolean fits = end == Cells.End.COMPLETE && fields.size() == width + (layout.closed() ? 1 : 0);
        if ((!fits || width == 1 || line.startsWith("SQL>"))
                && (isNoRow(line, number) || (width > 1 && isTitle(line)))) {
            return;
        }
        if (end == Cells.End.INSIDE_QUOTES) {
            end = splitWithNextLines(line, number);
        }
        if (end != Cells.End.COMPLETE) {
            throw file.badLine(number, "has a quote that does not end its field");
        } else if (line.length() > LONGEST_ROW) {
            throw file.badLine(number, "is too long");
        } else if ((width > 1 || afterBlank)
                && fields.get(0).strip().equals(layout.headings().get(0))
                && fields.stripped().equals(layout.headings())) {
            newPage();
        } else if (fields.size() == width
                || (layout.closed()
                        && fields.size() == width + 1
                        && fields.get(width).isBlank())) {
            row(fields, number);
        } else {
            throw file.failure(
                    "line " + number + " has " + (fields.size() < width ? "fewer" : "more")
                            + " fields than the header's " + width,
                    fields.size() > width && layout.delimiter() == ','
                            ? "a value with a comma, also a decimal one, needs quotes or another delimiter"
                            : "mend or remove it; no row is ever skipped");
        }
    }

    private Cells.End splitWithNextLines(String first, long number) throws IOException {
        plain = false;
        StringBuilder row = new StringBuilder(first);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (row.append('\n').append(line).length() > LONGEST_ROW) {
                throw file.badLine(number, "has a quote that does not end its field, or is too long");
            } else if (line.replace("\"\"", "").contains("\"")) {
                Cells.End end = fields.split(row.toString(), layout.delimiter(), layout.padded());
                if (end != Cells.End.INSIDE_QUOTES) {
                    return end;
                }
            }
        }
        return Cells.End.INSIDE_QUOTES;
    }

    /** Whether the client printed a line. If it says how many rows there are, that must be so. */
    private boolean isNoRow(String line, long number) throws IOException {
        if (ClientLines.isError(line) && (width > 1 || afterBlank)) {
            throw file.failure(
                    "the export stopped with an error on line " + number + ": " + line.strip(), "export it again");
        } else if (!ClientLines.isClosing(line) && !(width > 1 && ClientLines.isBanner(line))) {
            return false;
        }
        plain = false;
        OptionalLong count = ClientLines.rowCount(line);
        if (count.isPresent() && countLine == 0) {
            emptyRows = Math.max(0, Math.min(emptyRows, count.getAsLong() - rows));
            addEmptyRows();
            if (rows != count.getAsLong()) {
                throw file.failure(
                        "line " + number + " says that there are " + count.getAsLong() + " rows, but there are " + rows,
                        "export it again, or remove that line if rows were left out on purpose");
            }
            countLine = number;
        } else if (width == 1) {
            emptyRows = 0;
        }
        return true;
    }

    private void newPage() {
        plain = false;
        emptyRows -= width == 1 && emptyRows > 0 ? 1 : 0;
        afterBlank = false;
        last = null;
    }

    private void row(Cells row, long line) throws IOException {
        if (countLine > 0) {
            throw file.failure(
                    "line " + line + " comes after the count of rows on line " + countLine,
                    "keep one table in each file");
        }
        afterBlank = false;
        if (row.get(0).isEmpty() && width >= FEWEST_COLUMNS_OF_A_SHEET && row.filled() == 0) {
            empty(line);
            return;
        }
        if (emptyRows > 0 && width > 1) {
            warnings.accept(file.warning("a line of empty fields is counted as a row of nulls", null));
        }
        addEmptyRows();
        rows++;
        lastLine = line;
        lastLabel = row.get(0);
        sink.accept(row, line);
    }

    /** Whether it is a row of nulls depends on what follows. */
    private void empty(long line) {
        firstEmptyLine = emptyRows++ == 0 ? line : firstEmptyLine;
    }

    private void addEmptyRows() throws IOException {
        for (; emptyRows > 0; emptyRows--) {
            rows++;
            sink.accept(nulls, firstEmptyLine);
        }
    }

    private void finish() throws IOException {
        if (emptyRows > 0 && layout.ruled() == null) {
            plain = false;
            warnings.accept(file.warning(
                    "the empty lines at its end, from line " + firstEmptyLine + " on, are "
                            + (width == 1 ? "counted as nulls" : "not counted as rows"),
                    null));
            if (width == 1) {
                addEmptyRows();
            }
        }
        if (countLine == 0 && width > 1 && TOTAL.matcher(lastLabel.strip()).matches()) {
            warnings.accept(file.warning(
                    "line " + lastLine + " starts with " + TextFile.shown(lastLabel) + ", and is counted as a row",
                    "remove it if it is a total"));
        }
    }
}
