package jce.analysis.truth;

import static jce.analysis.data.Fragment.sql;

import java.util.List;
import java.util.Set;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Expr;
import jce.core.internal.value.ColumnType;
import org.jspecify.annotations.Nullable;

/** Oracle's functions of numbers, for another engine. */
record NumberFunctions(ExprWriter exprs) {
    static final Set<String> NAMES = Set.of("ABS", "SIGN", "FLOOR", "CEIL", "ROUND", "TRUNC", "MOD", "TO_NUMBER");

    private static final int MOST_PLACES = 17;

    /** Null if it cannot be written. */
    @Nullable
    Fragment write(String name, List<Expr> arguments) {
        if (arguments.size() > 2 || exprs.type(arguments.get(0)).isTime()) {
            return null;
        }
        Fragment number = exprs.write(arguments.get(0), ColumnType.NUMBER);
        Expr second = arguments.size() == 2 ? arguments.get(1) : null;
        return switch (name) {
            case "ROUND", "TRUNC" -> {
                Integer places = second == null ? Integer.valueOf(0) : exprs.whole(second);
                if (places == null || Math.abs(places) > MOST_PLACES) {
                    yield null;
                }
                yield name.equals("ROUND")
                        ? exprs.engine().round(number, places)
                        : exprs.engine().truncate(number, places);
            }
            case "MOD" -> second == null ? null : mod(number, second);
            case "TO_NUMBER" -> second == null ? number : null;
            default -> second == null ? sql(name + "(", number, ")") : null;
        };
    }

    /** By 0, it is the dividend. */
    private Fragment mod(Fragment dividend, Expr by) {
        Integer whole = exprs.whole(by);
        if (whole != null && whole > 0) {
            return sql("mod(", dividend, ", " + whole + ")");
        }
        Fragment exact = exprs.engine().decimal(dividend);
        Fragment divisor = exprs.engine().decimal(exprs.write(by, ColumnType.NUMBER));
        return sql(
                sql("case when ", divisor, " = 0 then ", exact),
                sql(" else mod(", exact, ", nullif(", divisor, ", 0)) end"));
    }
}
