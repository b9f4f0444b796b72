package jce.analysis.truth;

import static jce.analysis.data.Fragment.sql;

import java.util.List;
import java.util.Set;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Expr;
import jce.core.internal.value.ColumnType;
import org.jspecify.annotations.Nullable;

/** Oracle's functions of text, for another engine. Empty text is null, and a number is read as its digits. */
record TextFunctions(ExprWriter exprs) {
    static final Set<String> NAMES = Set.of(
            "UPPER", "LOWER", "LENGTH", "TRIM", "LTRIM", "RTRIM", "SUBSTR", "INSTR", "REPLACE", "LPAD", "RPAD",
            "CONCAT", "TO_CHAR");

    /** Null if it cannot be written. */
    @Nullable
    Fragment write(String name, List<Expr> arguments) {
        Fragment text = text(arguments.get(0));
        Expr second = arguments.size() > 1 ? arguments.get(1) : null;
        Expr third = arguments.size() > 2 ? arguments.get(2) : null;
        if (second == null) {
            return switch (name) {
                case "UPPER", "LOWER" -> exprs.engine().inCase(name.equals("UPPER"), text);
                case "LENGTH" -> sql("length(", text, ")");
                case "TRIM", "LTRIM", "RTRIM" -> trimmed(name, text, sql("' '"));
                case "TO_CHAR" -> text;
                default -> null;
            };
        } else if (arguments.size() > 3) {
            return null;
        }
        return switch (name) {
            case "LTRIM", "RTRIM" -> third == null ? trimmed(name, text, text(second)) : null;
            case "CONCAT" -> third == null ? concatenated(arguments.get(0), second) : null;
            case "SUBSTR" -> substring(text, second, third);
            case "INSTR" ->
                third == null || Integer.valueOf(1).equals(exprs.whole(third))
                        ? sql("strpos(", text, ", ", text(second), ")")
                        : null;
            case "REPLACE" -> replaced(text, text(second), third == null ? sql("''") : orEmpty(third));
            case "LPAD", "RPAD" ->
                sql(
                        sql(name + "(", text, ", ", positive(second), ", "),
                        sql(third == null ? sql("' '") : text(third), ")"));
            default -> null;
        };
    }

    /** A null adds nothing to the other text. */
    Fragment concatenated(Expr left, Expr right) {
        return nullIfEmpty(sql(orEmpty(left), " || ", orEmpty(right)));
    }

    /** TRIM, LTRIM or RTRIM of any of some characters. */
    static Fragment trimmed(String name, Fragment text, Fragment characters) {
        Fragment left = name.equals("RTRIM") ? text : sql("ltrim(", text, ", ", characters, ")");
        return nullIfEmpty(name.equals("LTRIM") ? left : sql("rtrim(", left, ", ", characters, ")"));
    }

    /** An expression as text. A date is refused, as its text depends on the session's NLS_DATE_FORMAT. */
    Fragment text(Expr expr) {
        if (exprs.type(expr).isTime()) {
            throw new Uncountable("it reads a date as text, which depends on NLS_DATE_FORMAT");
        }
        return exprs.write(expr, ColumnType.VARCHAR2);
    }

    private static Fragment replaced(Fragment text, Fragment sought, Fragment replacement) {
        return nullIfEmpty(sql(
                sql("case when ", sought, " is null then ", text),
                sql(" else replace(", text, ", ", sought, ", ", replacement, ") end")));
    }

    /** A position of 0 is 1, and a negative one counts from the end. */
    private Fragment substring(Fragment text, Expr position, @Nullable Expr length) {
        Integer constant = exprs.whole(position);
        Fragment place = integer(position);
        Fragment start = constant != null && constant >= 0
                ? sql(String.valueOf(Math.max(1, constant)))
                : sql(
                        sql("case when ", place, " >= 0 then greatest(", place, ", 1)"),
                        sql(" when length(", text, ") + ", place, " >= 0 then length(", text, ") + ", place),
                        " + 1 end");
        return nullIfEmpty(
                sql("substr(", text, ", ", start, length == null ? sql("") : sql(", ", positive(length)), ")"));
    }

    /** A length, which makes the result null unless it is at least 1. */
    private Fragment positive(Expr length) {
        Integer constant = exprs.whole(length);
        Fragment count = integer(length);
        return constant != null && constant > 0 ? count : sql("case when ", count, " > 0 then ", count, " end");
    }

    private Fragment integer(Expr number) {
        Integer constant = exprs.whole(number);
        return constant != null
                ? sql("(" + constant + ")")
                : sql("cast(", exprs.engine().truncate(exprs.write(number, ColumnType.NUMBER), 0), " as integer)");
    }

    private Fragment orEmpty(Expr expr) {
        return sql("coalesce(", text(expr), ", '')");
    }

    private static Fragment nullIfEmpty(Fragment text) {
        return sql("nullif(", text, ", '')");
    }
}
