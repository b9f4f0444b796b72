package jce.analysis.data.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a column's values fit as numbers with one decimal mark, and how many digits they need. */
final class NumberProfile {
    private static final int BIGINT_DIGITS = 18;
    private static final int DECIMAL_DIGITS = 38;
    private static final int DOUBLE_DIGITS = 17;
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(?:nan|inf|infinity)");
    private static final Pattern SHORTENED = Pattern.compile("-?\\d[.,]\\d{1,5}E\\+[1-3]\\d");

    final DecimalMark mark;
    final Misfits misfits = new Misfits();
    private int wholeDigits = 1;
    private int scale;
    private int precision;
    private boolean finite = true;
    private boolean bare;
    private boolean plain = true;
    private @Nullable String shortened;

    NumberProfile(DecimalMark mark) {
        this.mark = mark;
    }

    /** Counts a number that is digits with at most a minus and a decimal point. */
    void addPlain(int whole, int decimals) {
        misfits.fit();
        bare = true;
        wholeDigits = Math.max(wholeDigits, whole);
        scale = Math.max(scale, decimals);
        precision = Math.max(precision, whole + decimals);
    }

    /** Counts any value, and tells whether it is a number. */
    boolean add(String value, long line) {
        BigDecimal number = mark.read(value);
        if (number == null && !isNotFinite(value)) {
            misfits.add(value, line);
            return false;
        }
        misfits.fit();
        plain = false;
        if (number == null) {
            finite = false;
            return true;
        }
        // By themselves, +4670123 and (1) are more likely text.
        bare |= "+(<".indexOf(value.charAt(0)) < 0 && !value.endsWith("-");
        wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
        scale = Math.max(scale, number.scale());
        precision = Math.max(precision, number.stripTrailingZeros().precision());
        if (shortened == null && number.scale() < 0 && SHORTENED.matcher(value).matches()) {
            shortened = value;
        }
        return true;
    }

    private static boolean isNotFinite(String value) {
        return "-+nNiI".indexOf(value.charAt(0)) >= 0
                && NOT_FINITE.matcher(value).matches();
    }

    boolean fitsAll() {
        return bare && misfits.isEmpty();
    }

    boolean isPlain() {
        return plain;
    }

    /** A long whole number that a spreadsheet or SQL*Plus has rounded; null if there is none. */
    @Nullable
    String shortened() {
        return scale == 0 ? shortened : null;
    }

    private boolean isExact() {
        return finite && wholeDigits + scale <= DECIMAL_DIGITS;
    }

    boolean losesDigits() {
        return !isExact() && precision > DOUBLE_DIGITS;
    }

    /** DuckDB's type. A decimal has room for the product of two. */
    String type() {
        if (!isExact()) {
            return "DOUBLE";
        } else if (scale == 0) {
            return wholeDigits <= BIGINT_DIGITS ? "BIGINT" : "HUGEINT";
        }
        return "DECIMAL(" + (2 * (wholeDigits + scale) <= BIGINT_DIGITS ? BIGINT_DIGITS : DECIMAL_DIGITS) + ", " + scale
                + ")";
    }

    /** A value that fits, as DuckDB reads it. */
    String canonical(String value) {
        BigDecimal number = mark.read(value);
        return number == null ? value : isExact() ? number.toPlainString() : number.toString();
    }
}
