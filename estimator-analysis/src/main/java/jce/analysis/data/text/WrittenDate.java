package jce.analysis.data.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jce.core.internal.constants.DateText;
import org.jspecify.annotations.Nullable;

/**
 * A date in its three parts, before it is known which is the day.
 *
 * @param dotted whether points separate the parts
 * @param time null if it has none
 */
record WrittenDate(
        String first,
        String second,
        String third,
        boolean dotted,
        @Nullable LocalTime time,
        @Nullable ZoneId zone) {
    private static final int SHORTEST = 6;
    private static final int LONGEST = 90;
    private static final int NANO_DIGITS = 9;
    private static final int NOON = 12;
    private static final Pattern SHAPE = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+ *+,? *+)?"
            + "(\\d{1,4}+|\\p{L}{3,12}+)(\\. |[-/. \\u5E74]) *+(\\d\\d?+|\\p{L}{3,12}+)"
            + "(?:\\.? *+[-/\\u6708]|[.,]? ++|[.,])(\\d{1,4}+)[.\\u65E5]?"
            + "(?:(?:,? ++|[T:_-])(\\d\\d?)[:.](\\d\\d)(?:[:.](\\d\\d)(?:[.,:](\\d{1,9}))?)?"
            + "(?:[ \\u202f]?([AP])\\.?M\\.?)?"
            + " ?(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?|[a-z]++/[\\w/+-]++)?)?");

    /** Oracle prints the names of regions in capitals. */
    private static final class Regions {
        static final Map<String, String> BY_CAPITALS = ZoneId.getAvailableZoneIds().stream()
                .collect(Collectors.toMap(id -> id.toUpperCase(Locale.ROOT), id -> id, (one, other) -> one));

        private Regions() {}
    }

    /** Null if a field does not look like a date. */
    static @Nullable WrittenDate of(String field) {
        if (field.length() < SHORTEST || field.length() > LONGEST || !hasDigit(field)) {
            return null;
        }
        Matcher parts = SHAPE.matcher(field);
        if (!parts.matches()) {
            return null;
        }
        boolean numeric = isDigits(parts.group(1)) && isDigits(parts.group(3));
        String between = field.substring(parts.end(3), parts.start(4));
        // Groups of digits with blanks or with two kinds of mark, such as 1.12,50, are numbers of some kind.
        if (numeric && !between.equals("\u6708") && (between.isBlank() || !between.equals(parts.group(2)))) {
            return null;
        }
        try {
            return new WrittenDate(
                    parts.group(1),
                    parts.group(3),
                    parts.group(4),
                    numeric && between.startsWith("."),
                    parts.group(5) == null ? null : time(parts),
                    parts.group(10) == null ? null : zone(parts.group(10).toUpperCase(Locale.ROOT)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static boolean hasDigit(String field) {
        for (int at = 0; at < field.length(); at++) {
            if (field.charAt(at) >= '0' && field.charAt(at) <= '9') {
                return true;
            }
        }
        return false;
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group(5));
        String half = parts.group(9);
        if (half != null && hour <= NOON) {
            hour = hour % NOON + (half.equalsIgnoreCase("P") ? NOON : 0);
        }
        String fraction = parts.group(8) == null ? "" : parts.group(8);
        return LocalTime.of(
                hour,
                Integer.parseInt(parts.group(6)),
                parts.group(7) == null ? 0 : Integer.parseInt(parts.group(7)),
                Integer.parseInt(fraction + "0".repeat(NANO_DIGITS - fraction.length())));
    }

    private static ZoneId zone(String name) {
        return ZoneId.of(name.contains("/") ? Regions.BY_CAPITALS.getOrDefault(name, name) : name);
    }

    private static boolean isDigits(String part) {
        return part.charAt(0) <= '9';
    }

    boolean hasMonthName() {
        return !isDigits(first) || !isDigits(second);
    }

    /** Whether it may as well be a version, such as 1.2.10. */
    boolean isLikeVersion() {
        return dotted
                && time == null
                && first.length() + second.length() + third.length() < SHORTEST
                && third.length() < 4;
    }

    /** The time that it is in one order, in UTC if it has a zone; null if it is none. */
    @Nullable
    LocalDateTime in(DateOrder order, boolean thisCentury) {
        boolean iso = first.length() == 4;
        String year = iso || order == DateOrder.YMD ? first : third;
        String month = !iso && order == DateOrder.MDY ? first : second;
        String day = iso || order == DateOrder.YMD ? third : order == DateOrder.DMY ? first : second;
        if (!isDigits(year) || !isDigits(day) || year.length() % 2 != 0 || day.length() > 2) {
            return null;
        }
        int number = Integer.parseInt(year);
        if (year.length() == 2) {
            number = thisCentury ? 2000 + number : DateText.yearByRr(number);
        }
        try {
            LocalDateTime local = LocalDate.of(
                            number,
                            isDigits(month) ? Integer.parseInt(month) : MonthNames.number(month),
                            Integer.parseInt(day))
                    .atTime(time == null ? LocalTime.MIDNIGHT : time);
            return zone == null
                    ? local
                    : LocalDateTime.ofInstant(local.atZone(zone).toInstant(), ZoneOffset.UTC);
        } catch (DateTimeException e) {
            return null;
        }
    }
}
