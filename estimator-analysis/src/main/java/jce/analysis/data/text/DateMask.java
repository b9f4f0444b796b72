package jce.analysis.data.text;

import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jce.core.internal.constants.DateText;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** An Oracle date format that the user gave. It settles the order of day, month and year, and reads unusual dates. */
public final class DateMask {
    private static final Pattern ELEMENTS = Pattern.compile("(?:S?YYYY|RRRR|YY|RR|MONTH|MON|MM|DD|DAY|DY|HH24|HH12|HH"
            + "|MI|SS|FF[1-9]?|[AP]\\.?M\\.?|TZ[HMRD]|F[MX]|X|\"[^\"]*\"|[^A-Z0-9\"])++");
    private static final Pattern DIGITS = Pattern.compile("\\d++");

    private final String written;
    private final String mask;
    private final String parts;

    private DateMask(String written, String upper) {
        this.written = written;
        String bare = upper.replaceAll("\"[^\"]*\"|F[MX]|DAY|DY|TZ[HMRD]", "").replace('X', '.');
        this.mask = bare.replaceAll("S?YYYY", "RRRR");
        this.parts = bare.replaceAll("S?YYYY|RRRR|YY|RR", "y")
                .replaceAll("MONTH|MON|MM", "m")
                .replace("DD", "d")
                .replaceAll("[^ymd]", "")
                .toUpperCase(Locale.ROOT);
    }

    /**
     * Reads a format such as {@code DD/MM/RR HH24:MI}.
     *
     * @throws IllegalArgumentException if it is not Oracle's, or lacks the year or the month
     */
    public static DateMask parse(String written) {
        String upper = written.toUpperCase(Locale.ROOT);
        DateMask mask = new DateMask(written, upper);
        if (!ELEMENTS.matcher(upper).matches() || !mask.parts.matches("DMY|MDY|YMD|YM|MY")) {
            throw new IllegalArgumentException("'" + written + "' is no date format that jce reads; give one of"
                    + " Oracle's with a year and a month, such as DD/MM/RR or 'MM/DD/YYYY HH24:MI:SS'");
        }
        return mask;
    }

    /** Null if it has no day. */
    @Nullable
    DateOrder order() {
        return Stream.of(DateOrder.values())
                .filter(order -> order.name().equals(parts))
                .findFirst()
                .orElse(null);
    }

    /** Whether two digits are a year of this century, as with YY, and not one from 1950 to 2049. */
    boolean isThisCentury() {
        return mask.contains("YY");
    }

    /** The time that a field is in this format; null if it is none. A number must have every digit of the format. */
    @Nullable
    LocalDateTime read(String field) {
        boolean whole = DIGITS.matcher(field).matches()
                ? field.length() == mask.replace("HH24", "HH").length()
                : DecimalMark.POINT.read(field) == null && DecimalMark.COMMA.read(field) == null;
        if (!whole || !(DateText.read(field, mask.replace("YY", "RR")) instanceof Value.Moment moment)) {
            return null;
        }
        return isThisCentury() ? moment.time().withYear(2000 + moment.time().getYear() % 100) : moment.time();
    }

    @Override
    public String toString() {
        return written;
    }
}
