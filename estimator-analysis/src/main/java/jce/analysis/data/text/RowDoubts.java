package jce.analysis.data.text;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jce.dsl.internal.source.Diagnostic;

/** Keeps the first line of each kind of which it is a guess whether it is a row. */
final class RowDoubts {
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)(?:grand |sub)?totals?:?|sum:?|summe|gesamt\\w*|totaal|totale|totalt|итого");
    private static final Pattern NOTE = Pattern.compile("(?s)[\\p{L} ]++: .+|[*©] ?\\p{L}.* .*");

    private final TextFile file;
    private final int width;
    private final Map<Guess, Diagnostic> warnings = new EnumMap<>(Guess.class);
    private long lastLine;
    private String lastText = "";
    private String lastLabel = "";
    private boolean lastIsLone;
    private long lastGap;
    private long gaps;
    private String pageEnd = "";
    private long loneLine;
    private String loneText = "";

    /** How a line was taken. */
    enum Guess {
        FOOTER(
                "is taken for a footer or a note, and is skipped",
                "if it is a row, export the table as CSV without empty lines"),
        OUTPUT("is taken for the client's output, and is skipped", "if it is a row, put its first field in quotes"),
        HEADINGS(
                "repeats the column names, and is skipped",
                "remove it if files were joined; if it is a row, rename a column"),
        ROW_LIKE_FOOTER("may be a footer or a note, and is counted as a row", "remove it if it is not one"),
        ROW_LIKE_OUTPUT("may be the client's output, and is counted as a row", "remove it if it is not one"),
        ROW_LIKE_HEADINGS("repeats the column names, and is counted as a row", "remove it if it is not one");

        private final String message;
        private final String help;

        Guess(String message, String help) {
            this.message = message;
            this.help = help;
        }
    }

    RowDoubts(TextFile file, int width) {
        this.file = file;
        this.width = width;
    }

    void add(Guess guess, String text, long line) {
        warnings.computeIfAbsent(
                guess,
                first -> file.warning(
                        "line " + line + ", " + TextFile.shown(text.strip()) + ", " + guess.message, guess.help));
    }

    /** Notes a row, and how many empty lines are right above it. */
    void row(Cells row, String text, long line, long gap) {
        lastLine = line;
        lastText = text;
        pageEnd = text;
        lastLabel = row.get(0);
        lastIsLone = width > 1 && row.get(width - 1).isEmpty() && row.filled() == 1;
        lastGap = gap;
        gaps += gap > 0 ? 1 : 0;
    }

    void footer(String text, long line) {
        add(Guess.FOOTER, text, line);
        pageEnd = text;
    }

    /** On a full page, a footer at the left edge differs from a row only in that the next page ends with it too. */
    void endOfPage() {
        if (loneLine > 0 && PageMargins.withoutPageNumber(loneText).equals(PageMargins.withoutPageNumber(pageEnd))) {
            add(Guess.ROW_LIKE_FOOTER, loneText, loneLine);
        }
        loneLine = lastIsLone && !TextLayout.isValue(lastLabel) ? lastLine : 0;
        loneText = lastText;
        pageEnd = "";
    }

    /** The warnings for a file that has been read to its end. */
    List<Diagnostic> atEnd() {
        endOfPage();
        if (width > 1 && TOTAL.matcher(lastLabel.strip()).matches()) {
            warnings.put(
                    Guess.ROW_LIKE_FOOTER,
                    file.warning(
                            "line " + lastLine + " starts with " + TextFile.shown(lastLabel)
                                    + ", and is counted as a row",
                            "remove it if it is a total"));
        } else if (isLastRowApart() || (lastIsLone && NOTE.matcher(lastLabel).matches())) {
            add(Guess.ROW_LIKE_FOOTER, lastText, lastLine);
        }
        return List.copyOf(warnings.values());
    }

    /** In one column an empty line is a null, so it takes more to set a line apart. */
    private boolean isLastRowApart() {
        return lastGap > 0
                && gaps == 1
                && (width > 1 || PageMargins.isPhrase(lastLabel) || (lastGap > 1 && !TextLayout.isValue(lastLabel)));
    }
}
