package jce.analysis.data.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The fields of one row, and which of them were in quotes. CSV libraries do not tell that, and it is all that sets the
 * code {@code "1E5"} apart from a number.
 */
final class Cells {
    private final List<String> values = new ArrayList<>();
    private final BitSet quoted = new BitSet();
    private boolean spacedQuotes;

    /** How the text of a row ends. */
    enum End {
        COMPLETE,
        INSIDE_QUOTES,
        STRAY_QUOTE
    }

    static Cells of(List<String> values) {
        Cells cells = new Cells();
        cells.values.addAll(values);
        return cells;
    }

    /**
     * Takes the fields of a row in place of those it had.
     *
     * @param delimiter a blank stands for any number of them
     * @param padded whether the blanks around a field without quotes are no part of it
     */
    End split(String row, char delimiter, boolean padded) {
        values.clear();
        quoted.clear();
        String text = delimiter == ' ' ? row.strip() : row;
        for (int at = 0; at <= text.length(); at++) {
            int start = afterBlanks(text, at);
            if (start < text.length() && text.charAt(start) == '"') {
                int close = closingQuote(text, start + 1);
                if (close < 0) {
                    return End.INSIDE_QUOTES;
                }
                int end = delimiter == ' ' ? close + 1 : afterBlanks(text, close + 1);
                if (end < text.length() && text.charAt(end) != delimiter) {
                    return End.STRAY_QUOTE;
                }
                spacedQuotes |= start > at || end > close + 1;
                quoted.set(values.size());
                values.add(text.substring(start + 1, close).replace("\"\"", "\""));
                at = end;
            } else {
                int end = text.indexOf(delimiter, start);
                end = end < 0 ? text.length() : end;
                values.add(padded ? text.substring(start, end).strip() : text.substring(at, end));
                at = end;
            }
        }
        return End.COMPLETE;
    }

    private static int afterBlanks(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private static int closingQuote(String text, int from) {
        int at = text.indexOf('"', from);
        while (at >= 0 && text.startsWith("\"\"", at)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }

    int size() {
        return values.size();
    }

    String get(int column) {
        return values.get(column);
    }

    boolean isQuoted(int column) {
        return quoted.get(column);
    }

    /** Whether any row so far had blanks outside its quotes. */
    boolean hadSpacedQuotes() {
        return spacedQuotes;
    }

    List<String> stripped() {
        return values.stream().map(String::strip).toList();
    }

    /** How many fields hold something. */
    int filled() {
        int filled = 0;
        for (String value : values) {
            filled += value.isBlank() ? 0 : 1;
        }
        return filled;
    }
}
