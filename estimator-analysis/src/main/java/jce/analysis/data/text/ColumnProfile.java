package jce.analysis.data.text;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one pass over a column shows of its values. Its size does not grow with the rows. */
final class ColumnProfile {
    /** These stand for null in any column. */
    static final Set<String> NULLS =
            Set.of("NULL", "null", "(null)", "(NULL)", "<null>", "<NULL>", "[NULL]", "\\N", "#N/A");

    /** These too stand for null among numbers and dates, in any case. NA is also Namibia. */
    private static final Set<String> NULLS_AMONG_NUMBERS = Set.of(
            "NULL", "(NULL)", "<NULL>", "[NULL]", "\\N", "#N/A", "#NV", "NA", "N/A", "<NA>", "NAT", "NONE", "NIL");

    private static final int TRIED_VALUES = 4096;
    private static final int LONGEST_NULL = 6;
    private static final int LONGEST_WITH_UNIT = 30;
    private static final int DIGITS_OF_THOUSANDS = 4;
    private static final Pattern WITH_UNIT =
            Pattern.compile("[-(]?\\p{Sc} ?-?\\d[\\d.,]*\\)?|-?\\d[\\d.,\\h]*(?:[\\p{Sc}%]|\\h\\p{L}{1,3})");

    /** What SQL*Plus and spreadsheets show for a value that is too wide, or for a formula that failed. */
    private static final Pattern ERROR_MARK =
            Pattern.compile("#{2,}|#[¡¿]?\\p{Lu}[\\p{Lu}\\d/_.]{1,15}[!?]|#\\p{Lu}/\\p{Lu}|Err:\\d{3}");

    private static final Pattern LIKE_A_DATE = Pattern.compile(
            "(?i).{0,20}\\d[-/. ].{0,12}\\d.{0,4}[ T]\\d\\d?[:.]\\d\\d[:.]\\d\\d.{0,40}"
                    + "|\\d\\d?([-/]).{1,5}\\1\\d\\d(?:\\d\\d)?|(?:\\d\\d?[- ]?)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[- ]?\\d\\d(?:\\d\\d)?");

    final String heading;
    final NumberProfile point = new NumberProfile(DecimalMark.POINT);
    final NumberProfile comma = new NumberProfile(DecimalMark.COMMA);
    final DateProfile dates;
    private final boolean masked;
    private final char delimiter;
    private final Set<String> spelledNulls = new TreeSet<>();
    private final Set<String> quotedNulls = new HashSet<>();
    private long values;
    private String first = "";
    private boolean text;
    private boolean unquoted;
    private boolean needlessQuotes;
    private boolean spaced;
    private boolean ungrouped;
    private boolean units = true;
    private String withUnit = "";
    private @Nullable String marked;
    private @Nullable String errorMark;

    ColumnProfile(String heading, char delimiter, @Nullable DateMask mask) {
        this.heading = heading;
        this.delimiter = delimiter;
        this.dates = new DateProfile(mask);
        this.masked = mask != null;
    }

    void add(String field, boolean quoted, long line) {
        String value = field.strip();
        spaced |= value.length() < field.length();
        if (value.isEmpty()) {
            return;
        } else if (isNullAmongNumbers(value)) {
            spelledNulls.add(value);
            if (quoted) {
                quotedNulls.add(value);
            }
            return;
        }
        if (values++ == 0) {
            first = value;
        }
        if (errorMark == null
                && (value.charAt(0) == '#' || value.startsWith("Err:"))
                && ERROR_MARK.matcher(value).matches()) {
            errorMark = TextFile.shown(value) + " on line " + line;
        }
        unquoted |= !quoted;
        needlessQuotes = needlessQuotes || (quoted && value.indexOf(delimiter) < 0);
        if (values % TRIED_VALUES == 0) {
            text = Math.max(dates.misfits().fitting(), Math.max(point.misfits.fitting(), comma.misfits.fitting()))
                    < values / 10;
        }
        if (text) {
            addText(value, line);
        } else if (addPlainNumber(value, line)) {
            if (masked) {
                dates.add(value, line);
            } else {
                dates.addMisfit(value, line);
            }
        } else if (dates.addIso(value)) {
            point.misfits.add(value, line);
            comma.misfits.add(value, line);
        } else {
            boolean withPoint = point.add(value, line);
            boolean withComma = comma.add(value, line);
            if (marked == null && (withPoint || withComma) && (value.contains(".") || value.contains(","))) {
                marked = value;
            }
            if (units && !withPoint && !withComma) {
                units = value.length() <= LONGEST_WITH_UNIT
                        && WITH_UNIT.matcher(value).matches();
                withUnit = withUnit.isEmpty() ? value : withUnit;
            }
            dates.add(value, line);
        }
    }

    /** Once hardly any value has been a number or a date, the rest are not tried. */
    private void addText(String value, long line) {
        point.misfits.add(value, line);
        comma.misfits.add(value, line);
        dates.addMisfit(value, line);
    }

    static boolean isNullAmongNumbers(String value) {
        return value.length() <= LONGEST_NULL
                && !isDigit(value.charAt(0))
                && NULLS_AMONG_NUMBERS.contains(value.toUpperCase(Locale.ROOT));
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    /** Counts a value if it is like -12 or 0.5, which most files have, without a pattern. */
    private boolean addPlainNumber(String value, long line) {
        int start = value.charAt(0) == '-' ? 1 : 0;
        int dot = afterDigits(value, start);
        int whole = dot - start;
        if (whole == 0 || (whole > 1 && value.charAt(start) == '0')) {
            return false;
        } else if (dot == value.length()) {
            ungrouped |= whole >= DIGITS_OF_THOUSANDS;
            point.addPlain(whole, 0);
            comma.addPlain(whole, 0);
            return true;
        } else if (value.charAt(dot) != '.'
                || dot + 1 == value.length()
                || afterDigits(value, dot + 1) < value.length()) {
            return false;
        }
        int decimals = value.length() - dot - 1;
        marked = marked == null ? value : marked;
        point.addPlain(whole, decimals);
        if (decimals == DIGITS_OF_THOUSANDS - 1 && comma.misfits.isEmpty()) {
            comma.add(value, line);
        } else {
            comma.misfits.add(value, line);
        }
        return true;
    }

    private static int afterDigits(String value, int from) {
        int at = from;
        while (at < value.length() && isDigit(value.charAt(at))) {
            at++;
        }
        return at;
    }

    NumberProfile numbers(DecimalMark mark) {
        return mark == DecimalMark.POINT ? point : comma;
    }

    boolean isNumeric() {
        return point.fitsAll() || comma.fitsAll();
    }

    /** Its first value that is not null. */
    String first() {
        return first;
    }

    /** Whether its first value is much like a date or a timestamp. */
    boolean looksLikeDates() {
        return LIKE_A_DATE.matcher(first).matches();
    }

    /** Whether its name is a date's, and its first value a spreadsheet's number for a day from 1954 to 2064. */
    boolean looksLikeSerialDays() {
        return first.matches("[2-5]\\d{4}(?:[.,]\\d+)?")
                && heading.matches(
                        "(?i)(?:.*[_ ])?(?:date|datum|dt|timestamp)(?:[_ ](?!id|key|sk).*)?|.+(?-i:Date|_at|_AT)");
    }

    boolean isEmpty() {
        return values == 0 && spelledNulls.isEmpty();
    }

    /** The first number with a point or a comma in it; null if there is none. */
    @Nullable
    String marked() {
        return marked;
    }

    /** The first value such as {@code ####} or {@code #DIV/0!}, with its line; null if there is none. */
    @Nullable
    String errorMark() {
        return errorMark;
    }

    /** Whether a number has four digits in a row, so that thousands are not separated. */
    boolean isUngrouped() {
        return ungrouped;
    }

    boolean hasUnquoted() {
        return unquoted;
    }

    /** Whether every value is in quotes, though not every value needs them. */
    boolean isAlwaysQuoted() {
        return needlessQuotes && !unquoted;
    }

    /** Whether a field has blanks around it. */
    boolean isSpaced() {
        return spaced;
    }

    /** The ways in which null is spelled in it, if it is a column of numbers or dates. */
    Set<String> spelledNulls() {
        return spelledNulls;
    }

    boolean wasQuoted(String spelledNull) {
        return quotedNulls.contains(spelledNull);
    }

    /** A value such as {@code $5} or {@code 12%}, if all that are not numbers are like it; else null. */
    @Nullable
    String withUnit() {
        return units && !withUnit.isEmpty() ? withUnit : null;
    }
}
