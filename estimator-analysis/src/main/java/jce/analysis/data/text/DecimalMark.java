package jce.analysis.data.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What stands before the decimals of a number. The other mark, a blank or an apostrophe may separate thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 200;

    private final Pattern number;

    DecimalMark(char decimal, char thousands) {
        // The second form of groups is India's: 12,34,567.
        this.number = Pattern.compile("(?<before>[-+\\u2212(<]?)"
                + "(?<whole>0|[1-9]\\d*|[1-9]\\d{0,2}(?<mark>[" + thousands + " '\\u2019\\u00a0\\u202f])"
                + "(?:\\d\\d,)*\\d{3}(?:\\k<mark>\\d{3})*)?"
                + "(?:[" + decimal + "](?<decimals>\\d*))?(?<exponent>[eE][-+]?\\d{1,3})?(?<after>[-)>]?)");
    }

    /** The number that a field is with this mark; null if it is none. A leading zero makes it a code. */
    @Nullable
    BigDecimal read(String field) {
        if (field.isEmpty() || field.length() > LONGEST || Character.isLetter(field.charAt(0))) {
            return null;
        }
        Matcher parts = number.matcher(field);
        if (!parts.matches()) {
            return null;
        }
        String whole = group(parts, "whole");
        String decimals = group(parts, "decimals");
        String sign =
                switch (group(parts, "before") + "n" + group(parts, "after")) {
                    case "n", "+n" -> "";
                    case "-n", "\u2212n", "n-", "(n)", "<n>" -> "-";
                    default -> null;
                };
        if (sign == null || (whole.isEmpty() && decimals.isEmpty())) {
            return null;
        }
        String mark = group(parts, "mark");
        String digits = mark.isEmpty() ? whole : whole.replace(mark, "").replace(",", "");
        return new BigDecimal(sign + digits + "." + decimals + group(parts, "exponent"));
    }

    private static String group(Matcher parts, String name) {
        String text = parts.group(name);
        return text == null ? "" : text;
    }
}
