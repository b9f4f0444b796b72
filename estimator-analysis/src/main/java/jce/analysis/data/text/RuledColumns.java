package jce.analysis.data.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.importer.input.Texts;
import jce.importer.spool.FixedColumns;
import org.jspecify.annotations.Nullable;

/** Cuts the lines of a spool into the columns that the dashes under its headings mark out. */
final class RuledColumns {
    /** The characters that take two places on a terminal. */
    private static final Pattern WIDE =
            Pattern.compile("[\\u1100-\\u115F\\u2E80-\\uA4CF\\uAC00-\\uD7A3\\uF900-\\uFAFF\\uFF00-\\uFF60]");

    /** Less is more likely a level of a hierarchical query. */
    private static final int LEAST_INDENT = 6;

    private final FixedColumns columns;
    private final String dashes;
    private final boolean boxed;
    private final @Nullable Pattern separator;

    RuledColumns(String rule) {
        String barred = rule.replace('+', '|').replace(":-", "--").replace("-:", "--");
        this.dashes = Texts.withoutTabs(barred.stripTrailing());
        this.columns = FixedColumns.of(dashes);
        this.boxed = barred.startsWith("|");
        String between = barred.strip().replaceAll("^\\|?[ =_-]+|[=_-].*", "").replace(" ", "");
        this.separator = between.isEmpty() || columns.size() == 1 ? null : Pattern.compile(Pattern.quote(between));
    }

    int size() {
        return columns.size();
    }

    /** A line's values; null if they are not under the headings. */
    @Nullable
    List<String> cut(String line) {
        if (separator != null) {
            String[] parts = separator.split(boxed ? line.strip().replaceAll("^\\||\\|$", "") : line, -1);
            if (parts.length == size()) {
                return Stream.of(parts).map(String::strip).toList();
            } else if (parts.length < size() && columns.hasSeparators()) {
                return null;
            }
        }
        // A value may hold the separator, since COLSEP quotes nothing.
        String spaced = Texts.withoutTabs(line.stripTrailing());
        String widened = Texts.withoutTabs(WIDE.matcher(line.stripTrailing()).replaceAll("$0\0"));
        String aligned = columns.aligns(widened) ? widened : spaced;
        return columns.aligns(aligned)
                ? columns.cut(aligned).stream()
                        .map(cell -> cell.replace("\0", "").strip())
                        .toList()
                : null;
    }

    /** Whether a line is one indented phrase that stands at neither edge of a column, as a centred title does. */
    boolean isCentred(String line) {
        if (line.isEmpty() || line.charAt(0) > ' ') {
            return false;
        }
        String spaced = Texts.withoutTabs(line.stripTrailing());
        String phrase = spaced.stripLeading();
        if (phrase.contains("  ")
                || (separator != null && separator.matcher(phrase).find())) {
            return false;
        }
        int start = spaced.length() - phrase.length();
        String word = phrase.split(" ", 2)[0];
        return start >= LEAST_INDENT
                && !isEdge(start, start - 1)
                && !isEdge(start + word.length() - 1, start + word.length())
                && !isEdge(spaced.length() - 1, spaced.length())
                && !TextLayout.isValue(word);
    }

    private boolean isEdge(int inside, int outside) {
        return isDash(inside) && !isDash(outside);
    }

    private boolean isDash(int at) {
        return at < dashes.length() && "-=_".indexOf(dashes.charAt(at)) >= 0;
    }

    /** Whether a line holds nothing but the rest of values that filled their columns on the line above. */
    boolean continues(Cells above, Cells line) {
        return IntStream.range(0, size())
                        .allMatch(i -> line.get(i).isEmpty() || above.get(i).length() >= columns.width(i) - 1)
                && line.filled() < above.filled();
    }
}
