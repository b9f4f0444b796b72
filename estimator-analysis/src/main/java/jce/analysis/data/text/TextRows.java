package jce.analysis.data.text;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import jce.analysis.data.text.PageMargins.Next;
import jce.analysis.data.text.RowDoubts.Guess;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.importer.spool.ClientLines;
import org.jspecify.annotations.Nullable;

/** Goes once through the lines under the headings, and tells rows from page headings and closing lines. */
final class TextRows {
    /** The most characters in a row. Without a limit, an open quote would take in the rest of the file. */
    static final int LONGEST_ROW = 2_000_000;

    private static final int FEWEST_COLUMNS_OF_A_SHEET = 3;

    private final TextFile file;
    private final TextLayout layout;
    private final TextLines lines;
    private final Sink sink;
    private final Consumer<Diagnostic> warnings;
    private final int width;
    private final PageMargins margins;
    private final RowDoubts doubts;
    private final BlankedRepeats repeats = new BlankedRepeats();
    private final Cells fields = new Cells();
    private final Cells nulls;
    private @Nullable Cells last;
    private @Nullable Cells beforeLast;
    private long rows;
    private long lastLine;
    private String lastText = "";
    private long emptyRows;
    private long firstEmptyLine;
    private long gap;
    private boolean inMargin;
    private boolean indented;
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
        this.margins = new PageMargins(layout, lines);
        this.doubts = new RowDoubts(file, width);
        this.plain = layout.firstRow() == 1 && !layout.padded() && !layout.closed() && layout.delimiter() != ' ';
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
            } else if (ClientLines.isCutShort(line)) {
                throw file.failure(
                        "line " + number + " says that the export is incomplete: " + line.strip(),
                        "raise SQL Developer's limit on the rows of a script, or use its Export command");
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
        gap++;
        if (width == 1 && countLine == 0 && !inMargin) {
            empty(line);
        }
    }

    private boolean isCountNext() throws IOException {
        return margins.comingCount().isPresent()
                || lines.peek(2).stream()
                        .anyMatch(next -> ClientLines.possibleRowCount(next).equals(OptionalLong.of(rows)));
    }

    private InputException wrapped() {
        return file.failure(
                "line " + lastLine
                        + " seems to go on with a value that was too long for its column, or to have lost one to BREAK",
                TextLayout.SPOOL_AGAIN);
    }

    private void ruled(RuledColumns columns, String line, long number) throws IOException {
        List<String> values = columns.cut(line);
        String next = Objects.requireNonNullElse(lines.coming(0), "");
        boolean underlined =
                (next.contains("--") || next.contains("__") || next.contains("==")) && ClientLines.isRule(next);
        if (underlined && layout.headings().equals(values)) {
            newPage();
            lines.next();
        } else if (line.startsWith("+-") && ClientLines.isRule(line)) {
            gap = 0;
        } else if (isNoRow(line, number, values != null)) {
            plain = false;
        } else if (underlined && !next.startsWith("+-")) {
            throw file.failure(
                    "line " + number + " is above dashes, so a total or a second table starts there",
                    "keep one table in each file, without totals");
        } else if (values == null) {
            throw file.failure("line " + number + " does not line up with the headings", TextLayout.SPOOL_AGAIN);
        } else if (gap > 0 && width > 1 && last != null && last.filled() * 2 <= width) {
            // SQL*Plus prints an empty line after a row that it has wrapped.
            throw wrapped();
        } else {
            beforeLast = last;
            last = Cells.of(values);
            indented |= width == 1
                    && line.charAt(0) <= ' '
                    && Character.isLetter(line.strip().charAt(0));
            row(last, line, number);
        }
    }

    private void delimited(String line, long number) throws IOException {
        Cells.End end = fields.split(line, layout.delimiter(), layout.padded());
        boolean fits = end == Cells.End.COMPLETE && fields.size() == width + (layout.closed() ? 1 : 0);
        if ((!fits || width == 1 || gap > 0 || ClientLines.mayBePrompt(line)) && isNoRow(line, number, fits)) {
            plain = false;
            return;
        }
        if (end == Cells.End.INSIDE_QUOTES) {
            end = splitWithNextLines(line, number);
        }
        if (end != Cells.End.COMPLETE) {
            throw file.badLine(number, "has a quote that does not end its field");
        } else if (line.length() > LONGEST_ROW) {
            throw file.badLine(number, "is too long");
        } else if (fields.get(0).strip().equals(layout.headings().get(0))
                && fields.stripped().equals(layout.headings())
                && startsPage(line, number)) {
            newPage();
        } else if (fields.size() == width
                || (layout.closed()
                        && fields.size() == width + 1
                        && fields.get(width).isBlank())) {
            row(fields, line, number);
        } else {
            throw file.failure(
                    "line " + number + " has " + (fields.size() < width ? "fewer" : "more")
                            + " fields than the header's " + width,
                    fields.size() > width && layout.delimiter() == ','
                            ? "a value with a comma, also a decimal one, needs quotes or another delimiter"
                            : "mend or remove it; no row is ever skipped");
        }
    }

    /** Whether a line that equals the headings is no row. Among rows that hold only text, it may well be one. */
    private boolean startsPage(String line, long number) throws IOException {
        if (gap > 0 || inMargin) {
            return true;
        } else if (width == 1) {
            return false;
        }
        Cells neighbour = new Cells();
        neighbour.split(
                rows > 0 ? lastText : Objects.requireNonNullElse(lines.coming(0), ""), layout.delimiter(), true);
        boolean headings = neighbour.stripped().stream().anyMatch(TextLayout::isValue) || layout.padded();
        doubts.add(headings ? Guess.HEADINGS : Guess.ROW_LIKE_HEADINGS, line, number);
        return headings;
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

    /**
     * Whether a line is the client's output, a title or a footer.
     *
     * @param fits whether it could be cut into the table's columns
     */
    private boolean isNoRow(String line, long number, boolean fits) throws IOException {
        boolean fullRow = fits && width > 1 && layout.ruled() == null;
        if (!fullRow && (width > 1 || gap > 0) && ClientLines.isError(line)) {
            throw file.failure(
                    "the export stopped with an error on line " + number + ": " + line.strip(), "export it again");
        } else if (!fullRow && countLine == 0 && isCount(line, number, fits)) {
            countLine = number;
        } else if (isOutput(line, number, fits, fullRow)) {
            emptyRows = width == 1 ? 0 : emptyRows;
        } else if (margins.isTitle(line) && (!fits || margins.next(true) == Next.HEADINGS)) {
            inMargin = true;
        } else {
            return isFooter(line, number);
        }
        return true;
    }

    /** Whether a line counts the rows. In known words it must agree with them; in others, that it agrees shows it. */
    private boolean isCount(String line, long number, boolean fits) throws IOException {
        OptionalLong known = ClientLines.rowCount(line);
        OptionalLong count = known.isEmpty() && gap > 0 ? ClientLines.possibleRowCount(line) : known;
        if (count.isEmpty()) {
            return false;
        }
        long missing = count.getAsLong() - rows;
        boolean agrees = missing >= 0 && missing <= emptyRows;
        if (known.isEmpty()
                ? !agrees || margins.next(true) != Next.END
                : fits && gap == 0 && margins.next(false) == Next.ROW) {
            return false;
        } else if (!agrees) {
            throw file.failure(
                    "line " + number + " says that there are " + count.getAsLong() + " rows, but there are "
                            + (missing < 0 ? rows : rows + emptyRows),
                    "export it again, or remove that line if rows were left out on purpose");
        }
        emptyRows = missing;
        addEmptyRows();
        return true;
    }

    /** Whether a line is a prompt, timing or the like. One that fits the columns and stands among the rows is a row. */
    private boolean isOutput(String line, long number, boolean fits, boolean fullRow) throws IOException {
        boolean known = margins.isKnownOutput(line);
        if (!known && !PageMargins.mayBeOutput(line)) {
            return false;
        } else if (countLine > 0 || (known && !fits)) {
            return true;
        }
        boolean expected = gap > 0 || margins.isPrompted();
        boolean atEnd = margins.next(gap > 0) != Next.ROW;
        boolean output = atEnd ? expected || !fullRow : known && gap > 0;
        if (output && fits && (fullRow || !atEnd || !(known || expected))) {
            doubts.add(Guess.OUTPUT, line, number);
        } else if (!output && (atEnd || margins.isPrompted())) {
            doubts.add(Guess.ROW_LIKE_OUTPUT, line, number);
        }
        return output;
    }

    private boolean isFooter(String line, long number) throws IOException {
        if (rows == 0 || indented || !margins.mayBeFooter(line, gap > 0)) {
            return false;
        }
        Next next = margins.next(gap > 0);
        if (next == Next.ROW || margins.comingCount().orElse(0) > rows + emptyRows) {
            return false;
        }
        doubts.footer(line, number);
        inMargin = true;
        // The empty lines above it fill the page, unless the count of rows shows some to be nulls.
        emptyRows = next == Next.END && layout.ruled() != null ? emptyRows : 0;
        return true;
    }

    private void newPage() {
        plain = false;
        emptyRows -= width == 1 && emptyRows > 0 ? 1 : 0;
        gap = 0;
        inMargin = false;
        last = null;
        doubts.endOfPage();
        repeats.newPage();
    }

    private void row(Cells row, String text, long line) throws IOException {
        if (countLine > 0) {
            throw file.failure(
                    "line " + line + " comes after the count of rows on line " + countLine,
                    "keep one table in each file");
        }
        if (width > 1
                && row.get(0).isEmpty()
                && row.filled() == 0
                && (width >= FEWEST_COLUMNS_OF_A_SHEET || inMargin || margins.isLastFooterNext())) {
            gap++;
            if (!inMargin) {
                empty(line);
            }
            return;
        }
        if (emptyRows > 0 && width > 1) {
            warnings.accept(file.warning("a line of empty fields is counted as a row of nulls", null));
        }
        addEmptyRows();
        rows++;
        lastLine = line;
        lastText = text;
        doubts.row(row, text, line, rows > 1 ? gap : 0);
        repeats.add(row, line);
        gap = 0;
        inMargin = false;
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
        if (countLine == 0) {
            doubts.atEnd().forEach(warnings);
        }
        repeats.firstLine()
                .ifPresent(line -> warnings.accept(file.warning(
                        "the empty fields of column \"" + layout.headings().get(0) + "\", as on line " + line
                                + ", are read as nulls, though they may repeat the value above",
                        "if they do, export it again after CLEAR BREAKS, or without merged cells")));
    }
}
