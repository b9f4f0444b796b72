package jce.analysis.truth;

import static jce.analysis.data.Fragment.joined;
import static jce.analysis.data.Fragment.sql;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import jce.analysis.data.EngineFunctions;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Expr;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** Oracle's functions of dates, for another engine, and its arithmetic on them. Each gives null if it cannot be written. */
record DateFunctions(ExprWriter exprs) {
    static final Set<String> NAMES = Set.of("TRUNC", "ADD_MONTHS", "LAST_DAY", "TO_CHAR", "TO_DATE");

    private static final Pattern FORMAT_ELEMENT = Pattern.compile("YYYY|YY|MM|DD(?!D)|HH24|MI|SS(?!S)|Q|[-/,.;: ]");
    private static final Map<String, String> FIELDS =
            Map.of("MM", "month", "DD", "day", "HH24", "hour", "MI", "minute", "SS", "second");

    @Nullable
    Fragment write(String name, List<Expr> arguments) {
        Expr first = arguments.get(0);
        if (arguments.size() == 1) {
            return name.equals("TRUNC")
                    ? engine().startOf("day", exprs.write(first))
                    : name.equals("LAST_DAY") && exprs.type(first).isTime() ? lastDay(date(first)) : null;
        } else if (arguments.size() > 2 || exprs.type(first).isTime() == name.equals("TO_DATE")) {
            return null;
        }
        Expr second = arguments.get(1);
        String format =
                exprs.value(second) instanceof Value.Text text ? text.text().toUpperCase(Locale.ROOT) : "";
        return switch (name) {
            case "TRUNC" -> truncated(exprs.write(first), format.strip());
            case "ADD_MONTHS" -> addMonths(date(first), engine().truncate(exprs.write(second, ColumnType.NUMBER), 0));
            case "TO_CHAR" -> formatted(date(first), elements(format));
            case "TO_DATE" -> parsed(first, elements(format));
            default -> null;
        };
    }

    /** A sum or difference of which at least one side is a time. */
    @Nullable
    Fragment arithmetic(Expr left, String operator, Expr right) {
        boolean minus = operator.equals("-");
        if (!minus && !operator.equals("+")) {
            return null;
        } else if (exprs.type(right).isTime()) {
            if (exprs.type(left).isTime()) {
                return minus ? engine().daysBetween(exprs.write(right), exprs.write(left)) : null;
            }
            return minus ? null : shifted(right, "", left);
        }
        return shifted(left, minus ? "-" : "", right);
    }

    /** A field of a time, such as {@code year}. */
    Fragment field(String name, Fragment time) {
        return sql("extract(" + name + " from ", engine().timestamp(time), ")");
    }

    private @Nullable Fragment shifted(Expr time, String sign, Expr span) {
        if (span instanceof Expr.Interval interval) {
            boolean months = interval.months() != 0;
            BigDecimal count = months ? BigDecimal.valueOf(interval.months()) : interval.seconds();
            return count.stripTrailingZeros().scale() > 0
                    ? null
                    : engine().plus(
                                    exprs.write(time),
                                    sql(sign + "(" + count.toBigInteger() + ")"),
                                    months ? "month" : "second");
        }
        Fragment seconds = exprs.value(span) instanceof Value.Numeric days
                ? sql(days.number()
                        .multiply(Value.DAY)
                        .setScale(0, RoundingMode.HALF_UP)
                        .toPlainString())
                : sql("round(", engine().decimal(exprs.write(span, ColumnType.NUMBER)), " * 86400)");
        return engine().plus(date(time), sql(sign + "(", seconds, ")"), "second");
    }

    private @Nullable Fragment truncated(Fragment time, String format) {
        String unit =
                switch (format) {
                    case "SYYYY", "YYYY", "YEAR", "SYEAR", "YYY", "YY", "Y" -> "year";
                    case "Q" -> "quarter";
                    case "MONTH", "MON", "MM", "RM" -> "month";
                    case "IW" -> "week";
                    case "DDD", "DD", "J" -> "day";
                    case "HH", "HH12", "HH24" -> "hour";
                    case "MI" -> "minute";
                    default -> null;
                };
        return unit == null ? null : engine().startOf(unit, time);
    }

    /** It keeps the time of day. */
    private Fragment lastDay(Fragment date) {
        Fragment first = engine().plus(date, sql("1 - ", field("day", date)), "day");
        return dayBefore(engine().plus(first, sql("1"), "month"));
    }

    /** From the last day of a month, it gives the last day of the other. */
    private Fragment addMonths(Fragment date, Fragment months) {
        Fragment next = engine().plus(date, sql("1"), "day");
        return sql(
                sql("case when ", field("day", next), " = 1 then ", dayBefore(engine().plus(next, months, "month"))),
                sql(" else ", engine().plus(date, months, "month"), " end"));
    }

    private Fragment dayBefore(Fragment date) {
        return engine().plus(date, sql("-1"), "day");
    }

    private @Nullable Fragment formatted(Fragment date, List<String> format) {
        if (format.stream().allMatch(DateFunctions::isPunctuation)) {
            return null;
        }
        List<Fragment> parts =
                format.stream().map(element -> printed(date, element)).toList();
        return engine().binary(sql("(", joined(" || ", parts), ")"));
    }

    private Fragment printed(Fragment date, String element) {
        return switch (element) {
            case "YYYY" -> digits(field("year", date), 4);
            case "YY" -> digits(sql("mod(", field("year", date), ", 100)"), 2);
            case "Q" -> digits(field("quarter", date), 1);
            default -> {
                String name = FIELDS.get(element);
                yield name == null ? sql("'" + element + "'") : digits(field(name, date), 2);
            }
        };
    }

    private static Fragment digits(Fragment number, int width) {
        return sql("lpad(cast(cast(", number, " as integer) as varchar), " + width + ", '0')");
    }

    /** Oracle takes a missing year or month from today's date, so the format must have them. */
    private @Nullable Fragment parsed(Expr text, List<String> format) {
        boolean readable = format.containsAll(List.of("YYYY", "MM"))
                && format.stream().allMatch(element -> isPunctuation(element) || EngineFunctions.parses(element));
        return readable ? engine().parsed(exprs.write(text, ColumnType.VARCHAR2), format) : null;
    }

    /** None if one of them is not known, as are those that depend on the session's language or territory. */
    private static List<String> elements(String format) {
        List<String> elements =
                FORMAT_ELEMENT.matcher(format).results().map(MatchResult::group).toList();
        return String.join("", elements).equals(format) ? elements : List.of();
    }

    private static boolean isPunctuation(String element) {
        return !Character.isLetter(element.charAt(0));
    }

    /** A time as Oracle's DATE, which is what its functions take. */
    private Fragment date(Expr time) {
        Fragment written = exprs.write(time);
        return exprs.type(time) == ColumnType.TIMESTAMP ? engine().wholeSeconds(written) : written;
    }

    private EngineFunctions engine() {
        return exprs.engine();
    }
}
