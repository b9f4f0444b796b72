package jce.analysis.data.text;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a column's values fit as dates in each order of day, month and year. */
final class DateProfile {
    private static final String ISO = "0000-00-00 00:00:00";
    private static final int ISO_DAY = 10;
    private static final int FIRST_NANO_YEAR = 1678;
    private static final int LAST_NANO_YEAR = 2261;

    private final @Nullable DateMask mask;
    private final Map<DateOrder, Reading> readings = new EnumMap<>(DateOrder.class);
    private final Reading[] all;
    private boolean timed;
    private boolean nanos;
    private boolean withinNanoYears = true;
    private boolean plain = true;
    private boolean dotted = true;
    private boolean named = true;
    private boolean versions = true;
    private String example = "";

    /** The values in one order. Two orders with the same checksum give the same dates. */
    private static final class Reading {
        final Misfits misfits = new Misfits();
        long checksum;
    }

    DateProfile(@Nullable DateMask mask) {
        this.mask = mask;
        Stream.of(DateOrder.values()).forEach(order -> readings.put(order, new Reading()));
        this.all = readings.values().toArray(Reading[]::new);
    }

    /** Counts a value if it is like 2024-12-31 or 2024-12-31 23:59:59, which most files have, without a pattern. */
    boolean addIso(String value) {
        if (value.length() != ISO_DAY && value.length() != ISO.length()) {
            return false;
        }
        for (int at = 0; at < value.length(); at++) {
            char found = value.charAt(at);
            if (ISO.charAt(at) == '0' ? found < '0' || found > '9' : found != ISO.charAt(at)) {
                return false;
            }
        }
        int year = 100 * pair(value, 0) + pair(value, 2);
        int month = pair(value, 5);
        int day = pair(value, 8);
        boolean time = value.length() > ISO_DAY;
        if (month < 1
                || month > 12
                || day < 1
                || day > Month.of(month).length(Year.isLeap(year))
                || (time && (pair(value, 11) > 23 || pair(value, 14) > 59 || pair(value, 17) > 59))) {
            return false;
        }
        timed |= time;
        versions = false;
        withinNanoYears &= year >= FIRST_NANO_YEAR && year <= LAST_NANO_YEAR;
        for (Reading reading : all) {
            reading.misfits.fit();
        }
        return true;
    }

    private static int pair(String digits, int at) {
        return 10 * (digits.charAt(at) - '0') + digits.charAt(at + 1) - '0';
    }

    /** Counts a value that is known to be no date. */
    void addMisfit(String value, long line) {
        for (Reading reading : all) {
            reading.misfits.add(value, line);
        }
    }

    void add(String value, long line) {
        WrittenDate written = WrittenDate.of(value);
        if (written == null && mask == null) {
            addMisfit(value, line);
            return;
        }
        plain = false;
        if (written != null) {
            timed |= written.time() != null;
            dotted &= written.dotted();
            named &= written.hasMonthName() || written.first().length() == 4;
            versions &= written.isLikeVersion();
            example = example.isEmpty() ? value : example;
        }
        readings.forEach((order, reading) -> {
            LocalDateTime time = read(value, written, order);
            if (time == null) {
                reading.misfits.add(value, line);
            } else {
                reading.misfits.fit();
                reading.checksum = 31 * reading.checksum + time.toLocalDate().toEpochDay();
                timed |= !time.toLocalTime().equals(LocalTime.MIDNIGHT);
                nanos |= !time.equals(time.truncatedTo(ChronoUnit.MICROS));
                withinNanoYears &= time.getYear() >= FIRST_NANO_YEAR && time.getYear() <= LAST_NANO_YEAR;
            }
        });
    }

    private @Nullable LocalDateTime read(String value, @Nullable WrittenDate written, DateOrder order) {
        if (written != null) {
            return written.in(order, mask != null && mask.isThisCentury());
        }
        return mask == null ? null : mask.read(value);
    }

    private Reading reading(DateOrder order) {
        return Objects.requireNonNull(readings.get(order));
    }

    /** The orders in which every value is a date. */
    List<DateOrder> orders() {
        return Stream.of(DateOrder.values())
                .filter(order -> reading(order).misfits.isEmpty()
                        && reading(order).misfits.fitting() > 0
                        && (!versions || mask != null))
                .toList();
    }

    /** Whether the orders that fit give different dates. */
    boolean isAmbiguous() {
        return orders().stream()
                        .map(order -> reading(order).checksum)
                        .distinct()
                        .count()
                > 1;
    }

    /** The misfits of the order that has fewest. */
    Misfits misfits() {
        return Stream.of(all)
                .map(reading -> reading.misfits)
                .max(Comparator.comparingLong(Misfits::fitting))
                .orElseThrow();
    }

    /** Whether all are like 31.12.2024. */
    boolean isDotted() {
        return dotted;
    }

    /** Whether all that do not start with a year of four digits are like 31-DEC-24. */
    boolean hasMonthNames() {
        return named;
    }

    boolean isPlain() {
        return plain;
    }

    String example() {
        return TextFile.shown(example);
    }

    /** DuckDB's type. */
    String type() {
        return !timed ? "DATE" : nanos && withinNanoYears ? "TIMESTAMP_NS" : "TIMESTAMP";
    }

    /** A value that fits, as DuckDB reads it. */
    String canonical(String value, DateOrder order) {
        LocalDateTime time = plain ? null : read(value, WrittenDate.of(value), order);
        return time == null
                ? value
                : (timed ? DateTimeFormatter.ISO_LOCAL_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE).format(time);
    }
}
