package jce.core.internal.constants;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads dates from text, by the part of Oracle's format language that does not depend on a session.
 * RR gives the years 1950 to 2049, as it does in Oracle until 2049. */
public final class DateText {
    private static final Pattern ELEMENT = Pattern.compile("S?YYYY|RRRR|RR|MON|MM|DD|HH24|MI|SS|FF[1-9]?|[^A-Z0-9]");
    private static final int NANO_DIGITS = 9;
    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?( \\d\\d?:\\d\\d:\\d\\d)?");
    private static final Pattern NAMED_MONTH = Pattern.compile("\\d\\d?-[A-Za-z]{3}-\\d{4}");

    private DateText() {}

    /** The date that text stands for when it is compared with a date column, if it is in one of the usual forms. */
    static @Nullable Value readWithoutMask(String text) {
        if (ISO.matcher(text.strip()).matches()) {
            return read(text, "YYYY-MM-DD HH24:MI:SS");
        }
        return NAMED_MONTH.matcher(text.strip()).matches() ? read(text, "DD-MON-YYYY") : null;
    }

    /** The date that {@code to_date} gives, or null. As in Oracle, any punctuation fits and the time may be left off. */
    public static @Nullable Value read(String written, String mask) {
        String text = written.strip().toUpperCase(Locale.ROOT);
        Matcher element = ELEMENT.matcher(mask.toUpperCase(Locale.ROOT));
        Map<String, Integer> fields = new HashMap<>();
        int at = 0;
        for (int done = 0; done < mask.length(); done = element.end()) {
            if (!element.region(done, mask.length()).lookingAt()) {
                return null;
            }
            while (at < text.length() && !Character.isLetterOrDigit(text.charAt(at))) {
                at++;
            }
            if (element.group().length() > 1 && at < text.length()) {
                at = field(text, at, element.group(), fields);
                if (at < 0) {
                    return null;
                }
            }
        }
        try {
            return at < text.length() || fields.getOrDefault("YYYY", 0) < 1
                    ? null
                    : new Value.Moment(LocalDateTime.of(
                            fields.getOrDefault("YYYY", 0),
                            fields.getOrDefault("MM", 0),
                            fields.getOrDefault("DD", 1),
                            fields.getOrDefault("HH24", 0),
                            fields.getOrDefault("MI", 0),
                            fields.getOrDefault("SS", 0),
                            fields.getOrDefault("FF", 0)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The year that two digits stand for. */
    public static int yearByRr(int digits) {
        return digits + (digits < 50 ? 2000 : 1900);
    }

    /** Reads one field, and returns where it ends, or -1. */
    private static int field(String text, int start, String element, Map<String, Integer> fields) {
        if (element.equals("MON")) {
            int end = Math.min(text.length(), start + 3);
            fields.put("MM", MONTHS.indexOf(text.substring(start, end)) + 1);
            return end;
        }
        boolean fraction = element.startsWith("FF");
        boolean year = element.endsWith("YYYY") || element.startsWith("RR");
        int end = start;
        while (end < text.length() && Character.isDigit(text.charAt(end)) && text.charAt(end) <= '9') {
            end++;
        }
        // RR takes four digits too, but only where they stand by themselves.
        int longest = fraction ? NANO_DIGITS : !year || (element.equals("RR") && end - start != 4) ? 2 : 4;
        end = Math.min(end, start + longest);
        if (end == start) {
            return -1;
        }
        int number = Integer.parseInt(
                text.substring(start, end) + (fraction ? "0".repeat(NANO_DIGITS - (end - start)) : ""));
        if (element.startsWith("RR") && end - start <= 2) {
            number = yearByRr(number);
        }
        fields.put(year ? "YYYY" : fraction ? "FF" : element, number);
        return end;
    }
}
