package jce.analysis.data.text;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jce.importer.spool.ClientLines;

/** Knows by their shape the lines around the rows of a page, and looks ahead to tell whether the page ends. */
final class PageMargins {
    private static final int FURTHEST_LINE = 60;
    private static final int MOST_FOOTER_LINES = 6;
    private static final Pattern PAGE_NUMBER = Pattern.compile("\\s*+\\d++");
    private static final Pattern PHRASE = Pattern.compile("(?s)(?=.*\\p{L}).*[\\s:：。].*");

    private final TextLayout layout;
    private final TextLines lines;
    private final int width;
    private final Set<String> titles;
    private final boolean prompted;

    /** What comes next, apart from empty lines, titles, footers and the client's own lines. */
    enum Next {
        ROW,
        HEADINGS,
        END
    }

    PageMargins(TextLayout layout, TextLines lines) {
        this.layout = layout;
        this.lines = lines;
        this.width = layout.headings().size();
        this.titles = layout.above().stream()
                .filter(line -> line.chars().anyMatch(Character::isLetter))
                .map(PageMargins::withoutPageNumber)
                .collect(Collectors.toSet());
        this.prompted = layout.above().stream().anyMatch(ClientLines::mayBePrompt);
    }

    static String withoutPageNumber(String title) {
        return PAGE_NUMBER.matcher(title.strip()).replaceAll("0");
    }

    /** Whether a text is several words, or a label. */
    static boolean isPhrase(String text) {
        return PHRASE.matcher(text.strip()).matches() && !TextLayout.isValue(text.strip());
    }

    /** Whether there is a prompt above the first headings, so that others are to be expected. */
    boolean isPrompted() {
        return prompted;
    }

    /** Whether a line repeats one above the first headings, as TTITLE does on each page. */
    boolean isTitle(String line) {
        return !titles.isEmpty() && titles.contains(withoutPageNumber(line));
    }

    /** Whether a line has the very words of a prompt, feedback or banner. */
    boolean isKnownOutput(String line) {
        return ClientLines.isClosing(line) || (width > 1 && ClientLines.isBanner(line));
    }

    /** Whether a line has the shape of a prompt or of timing. */
    static boolean mayBeOutput(String line) {
        return ClientLines.mayBePrompt(line) || ClientLines.mayBeTiming(line);
    }

    /**
     * Whether a line has the shape of a BTITLE or of a note under a sheet.
     *
     * @param apart whether an empty line sets it apart from the rows
     */
    boolean mayBeFooter(String line, boolean apart) {
        RuledColumns ruled = layout.ruled();
        if (ruled != null && ruled.isCentred(line)) {
            return true;
        } else if (!apart || width == 1) {
            return false;
        }
        List<String> values = values(line);
        List<String> filled = values.stream().filter(value -> !value.isEmpty()).toList();
        if (filled.size() != 1) {
            return ruled != null && values.isEmpty() && isPhrase(line);
        }
        return !TextLayout.isValue(filled.get(0)) && (ruled != null || values.size() == 1 || isPhrase(filled.get(0)));
    }

    /** A line's values; none if it cannot be cut into any. */
    private List<String> values(String line) {
        if (layout.ruled() != null) {
            List<String> values = layout.ruled().cut(line);
            return values == null ? List.of() : values;
        }
        Cells cells = new Cells();
        return cells.split(line, layout.delimiter(), true) == Cells.End.COMPLETE ? cells.stripped() : List.of();
    }

    /**
     * Looks past the line that was read last.
     *
     * @param apart whether an empty line sets that line apart from the rows
     */
    Next next(boolean apart) throws IOException {
        boolean gap = apart;
        int footers = 0;
        for (int at = 0; at < FURTHEST_LINE && footers < MOST_FOOTER_LINES; at++) {
            String line = lines.coming(at);
            if (line == null) {
                return Next.END;
            }
            List<String> values = values(line);
            if (values.equals(layout.headings())) {
                return Next.HEADINGS;
            } else if (!line.isBlank() && ClientLines.isRule(line)) {
                return Next.ROW;
            } else if (line.isBlank() || (!values.isEmpty() && values.stream().allMatch(String::isEmpty))) {
                gap = true;
            } else if (!isTitle(line)
                    && !isKnownOutput(line)
                    && !mayBeOutput(line)
                    && !(gap && ClientLines.possibleRowCount(line).isPresent())) {
                if (!mayBeFooter(line, gap)) {
                    return Next.ROW;
                }
                footers++;
            }
        }
        return Next.ROW;
    }

    /** Whether the next line that is not empty is a footer that ends the file. */
    boolean isLastFooterNext() throws IOException {
        for (int at = 0; at < MOST_FOOTER_LINES; at++) {
            String line = lines.coming(at);
            if (line == null || !values(line).stream().allMatch(String::isEmpty)) {
                return line != null && mayBeFooter(line, true) && next(true) == Next.END;
            }
        }
        return false;
    }

    /** The count of rows on one of the next two lines, which tells for sure whether a line was a row. */
    OptionalLong comingCount() throws IOException {
        return lines.peek(2).stream()
                .map(ClientLines::rowCount)
                .filter(OptionalLong::isPresent)
                .findFirst()
                .orElse(OptionalLong.empty());
    }
}
