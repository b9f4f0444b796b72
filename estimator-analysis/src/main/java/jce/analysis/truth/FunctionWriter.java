package jce.analysis.truth;

import static jce.analysis.data.Fragment.joined;
import static jce.analysis.data.Fragment.sql;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import jce.analysis.data.Dialect;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Sql;
import jce.core.internal.value.ColumnType;
import jce.dsl.internal.sqltext.SqlText;
import org.jspecify.annotations.Nullable;

/** Writes the functions and casts to which every engine can give Oracle's meaning, and refuses the others. */
record FunctionWriter(ExprWriter exprs) {
    private static final Set<String> AGGREGATES = Set.of("COUNT", "MIN", "MAX", "SUM", "AVG", "GROUPING");
    private static final Set<String> CHOICES = Set.of("NVL", "COALESCE", "GREATEST", "LEAST");
    private static final Set<String> NUMBER_TYPES =
            Set.of("number", "integer", "int", "smallint", "decimal", "numeric");
    private static final Set<String> DATE_FIELDS = Set.of("year", "month", "day", "hour", "minute");

    /** The type of a call, a cast, a TRIM or an EXTRACT. A cast that rounds a number declares no type. */
    ColumnType type(Expr expr) {
        if (expr instanceof Expr.Call call) {
            return type(call.function().key(), call.arguments());
        } else if (trimmedSide(expr) != null) {
            return ColumnType.VARCHAR2;
        }
        return expr instanceof Expr.Cast cast
                ? cast.type() == ColumnType.UNKNOWN && NUMBER_TYPES.contains(typeName(cast))
                        ? ColumnType.NUMBER
                        : cast.type()
                : extractedField(expr) == null ? ColumnType.UNKNOWN : ColumnType.NUMBER;
    }

    private ColumnType type(String name, List<Expr> arguments) {
        if (CHOICES.contains(name) || name.equals("MIN") || name.equals("MAX")) {
            return arguments.stream()
                    .map(argument -> exprs.type(withoutDistinct(argument)))
                    .filter(type -> type != ColumnType.UNKNOWN)
                    .findFirst()
                    .orElse(ColumnType.UNKNOWN);
        } else if (TextFunctions.NAMES.contains(name)) {
            return name.equals("LENGTH") || name.equals("INSTR") ? ColumnType.NUMBER : ColumnType.VARCHAR2;
        }
        return isOfDates(name, arguments) ? ColumnType.DATE : ColumnType.NUMBER;
    }

    /** TRUNC also takes numbers, and TO_CHAR numbers and text. */
    private boolean isOfDates(String name, List<Expr> arguments) {
        boolean shared = NumberFunctions.NAMES.contains(name) || TextFunctions.NAMES.contains(name);
        return DateFunctions.NAMES.contains(name)
                && !arguments.isEmpty()
                && (!shared || exprs.type(arguments.get(0)).isTime());
    }

    Fragment write(Expr expr) {
        Fragment written = expr instanceof Expr.Call call
                ? call(call.function().key(), call.arguments())
                : expr instanceof Expr.Cast cast ? cast(cast) : withKeywords(expr);
        if (written == null) {
            throw ExprWriter.foreign(Sql.of(expr));
        }
        return written;
    }

    private @Nullable Fragment call(String name, List<Expr> arguments) {
        if (arguments.isEmpty()) {
            return name.equals("COUNT") ? sql("count(*)") : null;
        } else if (AGGREGATES.contains(name)) {
            return arguments.size() == 1 ? aggregate(name, arguments.get(0)) : null;
        } else if (CHOICES.contains(name)) {
            return choice(name, arguments);
        }
        boolean ofText = TextFunctions.NAMES.contains(name);
        if (!ofText && !NumberFunctions.NAMES.contains(name) && !DateFunctions.NAMES.contains(name)) {
            return null;
        } else if (exprs.dialect() == Dialect.ORACLE) {
            return sql(
                    name + "(",
                    joined(", ", arguments.stream().map(exprs::write).toList()),
                    ")");
        } else if (isOfDates(name, arguments)) {
            return new DateFunctions(exprs).write(name, arguments);
        }
        return ofText
                ? new TextFunctions(exprs).write(name, arguments)
                : new NumberFunctions(exprs).write(name, arguments);
    }

    /** Oracle's GREATEST and LEAST are null if any argument is, where some engines skip the nulls. */
    private Fragment choice(String name, List<Expr> arguments) {
        ColumnType type = type(name, arguments);
        List<Fragment> values =
                arguments.stream().map(value -> exprs.write(value, type)).toList();
        return name.equals("NVL") || name.equals("COALESCE")
                ? sql("coalesce(", joined(", ", values), ")")
                : sql(
                        sql("case when ", joined(" is not null and ", values), " is not null"),
                        sql(" then " + name + "(", joined(", ", values), ") end"));
    }

    private @Nullable Fragment aggregate(String name, Expr argument) {
        Expr value = withoutDistinct(argument);
        if (value instanceof Expr.Opaque
                && exprs.type(value) == ColumnType.UNKNOWN
                && CaseExpression.of(value) == null) {
            // Such as KEEP, which is clearer to refuse together with its function.
            return null;
        }
        Fragment written =
                switch (name) {
                    case "SUM" -> exprs.write(value, ColumnType.NUMBER);
                    case "AVG" -> exprs.engine().withFraction(exprs.write(value, ColumnType.NUMBER));
                    default -> exprs.write(value);
                };
        return sql(name + (value.equals(argument) ? "(" : "(distinct "), written, ")");
    }

    private static Expr withoutDistinct(Expr argument) {
        return argument instanceof Expr.Opaque opaque
                        && opaque.parts().size() == 1
                        && String.join("", opaque.words()).strip().equals("distinct")
                ? opaque.parts().get(0)
                : argument;
    }

    /** A cast to text is left out, since where it cuts the text depends on the database's character set. */
    private @Nullable Fragment cast(Expr.Cast cast) {
        SqlText type = SqlText.of(cast.typeName());
        String name = typeName(cast);
        ColumnType from = exprs.type(cast.value());
        if (from.isTime()) {
            boolean losesNothing =
                    type.size() == 1 && (name.equals("timestamp") || (name.equals("date") && from == ColumnType.DATE));
            return losesNothing
                    ? exprs.write(cast.value())
                    : name.equals("date") ? exprs.engine().wholeSeconds(exprs.write(cast.value())) : null;
        }
        if (name.equals("number") && type.size() == 1) {
            return exprs.write(cast.value(), ColumnType.NUMBER);
        }
        return NUMBER_TYPES.contains(name) ? scaled(cast.value(), type) : null;
    }

    private static String typeName(Expr.Cast cast) {
        return SqlText.of(cast.typeName()).get(0).text().toLowerCase(Locale.ROOT);
    }

    /** Rounds to the scale of a type such as {@code number(9, 2)}, which is 0 if it is not given. */
    private @Nullable Fragment scaled(Expr value, SqlText type) {
        if (type.size() == 1 || (type.size() == 4 && type.get(1).is("("))) {
            return rounded(value, 0);
        }
        String scale = type.size() == 6 && type.get(3).is(",") ? type.get(4).text() : "";
        return scale.length() == 1 && Character.isDigit(scale.charAt(0))
                ? rounded(value, Integer.parseInt(scale))
                : null;
    }

    private Fragment rounded(Expr value, int scale) {
        return exprs.engine().round(exprs.write(value, ColumnType.NUMBER), scale);
    }

    /** EXTRACT, or TRIM with FROM. */
    private @Nullable Fragment withKeywords(Expr expr) {
        if (!(expr instanceof Expr.Opaque opaque)) {
            return null;
        }
        List<Expr> parts = opaque.parts();
        String field = extractedField(expr);
        String trim = trimmedSide(expr);
        if (field != null) {
            return new DateFunctions(exprs).field(field, exprs.write(parts.get(0)));
        } else if (trim == null) {
            return null;
        }
        TextFunctions texts = new TextFunctions(exprs);
        return TextFunctions.trimmed(
                trim,
                texts.text(parts.get(parts.size() - 1)),
                parts.size() == 1 ? sql("' '") : texts.text(parts.get(0)));
    }

    /** The function that a TRIM with FROM amounts to. */
    private static @Nullable String trimmedSide(Expr expr) {
        return switch (keywords(expr)) {
            case "trim(from)", "trim(bothfrom)" -> "TRIM";
            case "trim(leadingfrom)" -> "LTRIM";
            case "trim(trailingfrom)" -> "RTRIM";
            default -> null;
        };
    }

    private static String keywords(Expr expr) {
        return expr instanceof Expr.Opaque opaque && !opaque.parts().isEmpty()
                ? String.join("", opaque.words()).replace(" ", "").toLowerCase(Locale.ROOT)
                : "";
    }

    private static @Nullable String extractedField(Expr expr) {
        String words = keywords(expr);
        return DATE_FIELDS.stream()
                .filter(field -> words.equals("extract(" + field + "from)"))
                .findFirst()
                .orElse(null);
    }
}
