package jce.analysis.advice;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import jce.dsl.internal.sqltext.SqlText;

/**
 * Tells whether an expression on a table depends on today's date or on the session. Oracle refuses a hidden column for
 * one that is not deterministic (ORA-54002). One that follows the NLS settings would describe only some sessions' values.
 */
record SessionDependence(TableStats table) {
    private static final Set<String> OF_THE_SESSION = Set.of(
            "SYSTIMESTAMP",
            "CURRENT_TIMESTAMP",
            "LOCALTIMESTAMP",
            "SESSIONTIMEZONE",
            "DBTIMEZONE",
            "USER",
            "UID",
            "USERENV",
            "SYS_CONTEXT",
            "SYS_GUID",
            "DBMS_RANDOM",
            "NEXT_DAY",
            "LOCAL");
    private static final Set<String> READ_DATES = Set.of("TO_DATE", "TO_TIMESTAMP", "TO_TIMESTAMP_TZ");
    private static final Set<String> OF_ONE_TYPE = Set.of("NVL", "COALESCE", "GREATEST", "LEAST", "NULLIF");
    private static final Set<String> KEEP_DATES = Set.of("TRUNC", "ROUND", "ADD_MONTHS", "LAST_DAY");
    private static final Set<String> OF_TEXT = Set.of(
            "UPPER", "LOWER", "INITCAP", "LENGTH", "TRIM", "LTRIM", "RTRIM", "SUBSTR", "INSTR", "REPLACE", "LPAD",
            "RPAD", "CONCAT");

    /** The units of TRUNC and ROUND that start on the territory's first day of the week. */
    private static final Set<String> WEEKS = Set.of("DAY", "DY", "D");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    /** A date format that leaves neither the century, the year nor the month to today's date. */
    private static final Pattern WHOLE_DATE = Pattern.compile("(?s)(?=.*YYYY).*(MM|MON|RM|DDD).*|.*J.*");

    /** The elements of a date format that follow the session's language or territory. A lone D also finds DAY and DY. */
    private static final Pattern LOCAL_ELEMENT = Pattern.compile("MON|TS|[AP]\\.?M|(?<!D)D(?!D)");

    boolean isIn(Expr expr) {
        return Trees.holds(expr, this::dependsByItself);
    }

    private boolean dependsByItself(Expr expr) {
        if (expr instanceof Expr.Call call) {
            return dependsByItself(call.function().key(), call.arguments());
        } else if (expr instanceof Expr.Opaque opaque) {
            return opaque.words().stream().anyMatch(SessionDependence::namesTheSession);
        } else if (expr instanceof Expr.Cast cast) {
            return cast.type().isTime() ? isText(cast.value()) : cast.type().isText() && isDate(cast.value());
        } else if (expr instanceof Expr.Test test) {
            return mixesDatesAndText(test.condition());
        }
        return expr instanceof Expr.Arithmetic sum
                && sum.operator().equals("||")
                && (isDate(sum.left()) || isDate(sum.right()));
    }

    private boolean dependsByItself(String function, List<Expr> arguments) {
        String format = arguments.size() > 1
                        && arguments.get(1) instanceof Expr.Literal literal
                        && literal.value() instanceof Value.Text text
                ? QUOTED.matcher(text.text()).replaceAll(" ").strip().toUpperCase(Locale.ROOT)
                : "";
        boolean local = arguments.size() < 3 && LOCAL_ELEMENT.matcher(format).find();
        if (READ_DATES.contains(function)) {
            return local || !WHOLE_DATE.matcher(format).matches();
        } else if (function.equals("TO_CHAR")) {
            return local || (arguments.size() == 1 && isDate(arguments.get(0)));
        } else if (function.equals("TRUNC") || function.equals("ROUND")) {
            return WEEKS.contains(format);
        } else if (OF_TEXT.contains(function)) {
            return arguments.stream().anyMatch(this::isDate);
        }
        return OF_ONE_TYPE.contains(function) ? mixesDatesAndText(arguments) : namesTheSession(function);
    }

    private static boolean namesTheSession(String words) {
        SqlText text = SqlText.of(words);
        return OF_THE_SESSION.stream().anyMatch(name -> text.has(name.toLowerCase(Locale.ROOT)));
    }

    private boolean mixesDatesAndText(Condition condition) {
        return mixesDatesAndText(Trees.operands(condition))
                || Trees.parts(condition).stream().anyMatch(this::mixesDatesAndText);
    }

    /** Oracle converts between the two by NLS_DATE_FORMAT. */
    private boolean mixesDatesAndText(List<Expr> values) {
        return values.stream().anyMatch(this::isDate) && values.stream().anyMatch(this::isText);
    }

    private boolean isDate(Expr expr) {
        if (expr instanceof Expr.Call call) {
            String function = call.function().key();
            return READ_DATES.contains(function)
                    || ((KEEP_DATES.contains(function) || OF_ONE_TYPE.contains(function))
                            && call.arguments().stream().limit(1).anyMatch(this::isDate));
        } else if (expr instanceof Expr.Arithmetic sum) {
            return !sum.operator().equals("||") && isDate(sum.left()) != isDate(sum.right());
        }
        return type(expr).isTime();
    }

    private boolean isText(Expr expr) {
        return type(expr).isText();
    }

    private ColumnType type(Expr expr) {
        if (expr instanceof Expr.ColumnRef column) {
            return table.column(column.column()).type();
        } else if (expr instanceof Expr.Literal literal) {
            return literal.value().type();
        }
        return expr instanceof Expr.Cast cast ? cast.type() : ColumnType.UNKNOWN;
    }
}
