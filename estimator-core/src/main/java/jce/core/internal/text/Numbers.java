package jce.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers the same way in every locale. */
public final class Numbers {
    private static final int DIGITS = 6;
    private static final double LARGEST_PLAIN = 1e21;
    private static final double SMALLEST_PLAIN = 1e-7;

    private Numbers() {}

    /** A number for a formula: six significant digits, but never fewer than two decimals' worth. */
    public static String plain(double value) {
        double size = Math.abs(value);
        BigDecimal exact = BigDecimal.valueOf(value);
        if (size >= LARGEST_PLAIN || (size < SMALLEST_PLAIN && size > 0)) {
            return exact.round(new MathContext(DIGITS))
                    .stripTrailingZeros()
                    .toString()
                    .replace("E+", "e")
                    .replace('E', 'e');
        }
        BigDecimal rounded =
                size >= 1000 ? exact.setScale(2, RoundingMode.HALF_UP) : exact.round(new MathContext(DIGITS));
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** A row count, to the nearest row, with commas between the thousands. */
    public static String grouped(double rows) {
        String digits = plain(Math.floor(rows + 0.5));
        StringBuilder text = new StringBuilder(digits);
        for (int at = digits.length() - 3; at > 0 && rows < LARGEST_PLAIN; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** Fills each {@code {}} of a template with the next argument, writing doubles as {@link #plain} does. */
    public static String fill(String template, Object... arguments) {
        StringBuilder text = new StringBuilder();
        int from = 0;
        for (Object argument : arguments) {
            int at = template.indexOf("{}", from);
            text.append(template, from, at).append(argument instanceof Double number ? plain(number) : argument);
            from = at + 2;
        }
        return text.append(template, from, template.length()).toString();
    }
}
