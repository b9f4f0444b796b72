package jce.analysis.data;

import static jce.analysis.data.Fragment.sql;

import java.util.Map;

/** The operations on numbers, text and dates that the engines spell differently, or give different results for. */
public record EngineFunctions(Dialect dialect) {
    private static final String EXACT = "decimal(38, 18)";
    private static final Map<String, String> PARSED_FIELDS =
            Map.of("YYYY", "%Y", "MM", "%m", "DD", "%d", "HH24", "%H", "MI", "%M", "SS", "%S");

    /** A number as a decimal of 18 places. A floating-point number becomes the decimal that it is printed as. */
    public Fragment decimal(Fragment number) {
        return switch (dialect) {
            case ORACLE -> number;
            case DUCKDB -> sql("cast(cast(", number, " as varchar) as " + EXACT + ")");
            default -> sql("cast(", number, " as " + EXACT + ")");
        };
    }

    /** Text read as a number. */
    public Fragment number(Fragment text) {
        return dialect == Dialect.ORACLE
                ? sql("to_number(", text, ")")
                : sql("cast(trim(", text, ") as decimal(38, 10))");
    }

    /** A number as Oracle prints it: without trailing zeros, and without a zero before the point. */
    public Fragment text(Fragment number) {
        if (dialect == Dialect.ORACLE) {
            return sql("to_char(", number, ")");
        }
        Fragment digits = sql("rtrim(rtrim(cast(", decimal(number), " as varchar), '0'), '.')");
        return binary(sql("ltrim(replace(replace(' ' || ", digits, ", ' 0.', '.'), '-0.', '-.'))"));
    }

    /** A quotient with its fraction. */
    public Fragment quotient(Fragment dividend, Fragment divisor) {
        return switch (dialect) {
            // DuckDB divides in binary, so that 0.3 / 0.1 is just under 3. A short decimal that near is the true
            // quotient.
            case DUCKDB ->
                sql(
                        sql("list_transform([", dividend, " / ", divisor, "], lambda q: "),
                        "case when abs(q - cast(printf('%.12g', q) as double)) <= abs(q) * 4e-16",
                        " then cast(printf('%.12g', q) as double) else q end)[1]");
            case TRINO, POSTGRESQL -> sql("(", withFraction(dividend), " / ", divisor, ")");
            default -> sql("(", dividend, " * 1.0 / ", divisor, ")");
        };
    }

    /** A number that is about to be divided or averaged. Trino and PostgreSQL take the result's places from the operands. */
    public Fragment withFraction(Fragment number) {
        return dialect == Dialect.TRINO || dialect == Dialect.POSTGRESQL
                ? sql("(", number, " + cast(0 as " + EXACT + "))")
                : number;
    }

    /** A number rounded to some places, with halves away from zero. */
    public Fragment round(Fragment number, int places) {
        return sql("round(", decimal(number), ", " + places + ")");
    }

    /** A number cut to some places. */
    public Fragment truncate(Fragment number, int places) {
        return sql(dialect == Dialect.TRINO ? "truncate(" : "trunc(", decimal(number), ", " + places + ")");
    }

    /** Text in upper or lower case, character by character. */
    public Fragment inCase(boolean upper, Fragment text) {
        String function = upper ? "upper(" : "lower(";
        if (dialect == Dialect.POSTGRESQL) {
            // In the collation "C", only ASCII letters have a case.
            return binary(sql(function + "(", text, ") COLLATE \"default\")"));
        }
        // DuckDB alone makes a capital of the German sharp s.
        return dialect == Dialect.DUCKDB && upper
                ? sql("replace(upper(", text, "), chr(7838), chr(223))")
                : sql(function, text, ")");
    }

    /** Text that compares by its bytes. */
    public Fragment binary(Fragment text) {
        return new Fragment(dialect.binary(text.text()), text.values());
    }

    /** A date or timestamp as a timestamp. Trino's would otherwise be rounded to milliseconds. */
    public Fragment timestamp(Fragment time) {
        return sql("cast(", time, dialect == Dialect.TRINO ? " as timestamp(9))" : " as timestamp)");
    }

    /** A timestamp without its fraction of a second, which is what Oracle's DATE holds. */
    public Fragment wholeSeconds(Fragment time) {
        return dialect == Dialect.ORACLE ? sql("cast(", time, " as date)") : startOf("second", time);
    }

    /** The start of a time's year, quarter, month, ISO week, day, hour, minute or second. Not for Oracle. */
    public Fragment startOf(String unit, Fragment time) {
        return sql("date_trunc('" + unit + "', ", timestamp(time), ")");
    }

    /** A time plus a whole number of the unit {@code second}, {@code day} or {@code month}. */
    public Fragment plus(Fragment time, Fragment count, String unit) {
        return switch (dialect) {
            case ORACLE ->
                sql(
                        sql("(", time, unit.equals("month") ? " + numtoyminterval(" : " + numtodsinterval("),
                        sql(count, ", '" + unit + "'))"));
            case TRINO -> {
                Fragment whole = sql("cast(", count, " as bigint)");
                // It adds at most 68 years' worth of seconds.
                yield unit.equals("second")
                        ? sql(
                                "date_add('second', ",
                                whole,
                                " % 86400, ",
                                plus(time, sql(whole, " / 86400"), "day"),
                                ")")
                        : sql("date_add('" + unit + "', ", whole, ", ", timestamp(time), ")");
            }
            case DUCKDB -> sql("(", timestamp(time), " + interval (", count, ") " + unit + ")");
            default -> sql("(", timestamp(time), " + cast(", count, " as bigint) * interval '1' " + unit + ")");
        };
    }

    /** The days from one time to another, with their fraction. */
    public Fragment daysBetween(Fragment from, Fragment to) {
        if (dialect == Dialect.ORACLE) {
            return sql("(", wholeSeconds(to), " - ", wholeSeconds(from), ")");
        }
        Fragment seconds = dialect == Dialect.POSTGRESQL
                ? sql("extract(epoch from ", wholeSeconds(to), " - ", wholeSeconds(from), ")")
                : sql("date_diff('second', ", wholeSeconds(from), ", ", wholeSeconds(to), ")");
        return quotient(seconds, sql("86400"));
    }

    /** Whether {@link #parsed} reads this element of a date format. */
    public static boolean parses(String field) {
        return PARSED_FIELDS.containsKey(field);
    }

    /**
     * Text read as a time. Not for Oracle.
     *
     * @param format elements that it {@link #parses}, and punctuation other than quotes and percent signs
     */
    public Fragment parsed(Fragment text, Iterable<String> format) {
        StringBuilder mask = new StringBuilder();
        for (String element : format) {
            boolean percent = dialect == Dialect.DUCKDB || dialect == Dialect.TRINO;
            mask.append(percent ? PARSED_FIELDS.getOrDefault(element, element) : element);
        }
        return switch (dialect) {
            case DUCKDB -> sql("strptime(", text, ", '" + mask + "')");
            case TRINO -> sql("date_parse(", text, ", '" + mask.toString().replace("%M", "%i") + "')");
            default -> timestamp(sql("to_timestamp(", text, ", '" + mask + "')"));
        };
    }
}
