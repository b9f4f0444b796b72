package jce.analysis.data.text;

import java.math.BigDecimal;
import java.util.OptionalLong;

/**
 * Tells from the first rows whether the first column shows each value only once, as after BREAK or with merged cells.
 * Its values then rise, with empty fields between them; sorting would have put true nulls at one end.
 */
final class BlankedRepeats {
    private static final int SAMPLED_ROWS = 1000;
    private static final int ROWS_FOR_EACH_BLANK = 4;

    private int rows;
    private int blanks;
    private long firstBlank;
    private String above = "";
    private boolean topOfPage = true;
    private boolean between;
    private boolean ruledOut;

    /** SQL*Plus prints the value again at the top of a page. */
    void newPage() {
        topOfPage = true;
    }

    void add(Cells row, long line) {
        if (ruledOut || rows == SAMPLED_ROWS) {
            return;
        }
        rows++;
        String value = row.get(0).strip();
        if (value.isEmpty()) {
            ruledOut = topOfPage || row.filled() == 0;
            firstBlank = blanks++ == 0 ? line : firstBlank;
        } else {
            ruledOut = value.equals(above) ? !topOfPage : !rises(above, value);
            between |= blanks > 0;
            above = value;
        }
        topOfPage = false;
    }

    private static boolean rises(String from, String to) {
        BigDecimal low = DecimalMark.POINT.read(from);
        BigDecimal high = DecimalMark.POINT.read(to);
        if (low != null && high != null) {
            return low.compareTo(high) < 0;
        }
        // The order of a date's parts is not known yet.
        return from.compareToIgnoreCase(to) < 0 || from.compareTo(to) < 0 || WrittenDate.of(to) != null;
    }

    /** The first line whose value seems to be left out, if any does. */
    OptionalLong firstLine() {
        return !ruledOut && between && blanks > 1 && blanks * ROWS_FOR_EACH_BLANK >= rows
                ? OptionalLong.of(firstBlank)
                : OptionalLong.empty();
    }
}
