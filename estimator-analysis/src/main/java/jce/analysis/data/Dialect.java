package jce.analysis.data;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import jce.analysis.data.DataColumn.Form;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** What differs between the engines, apart from their {@link EngineFunctions}. */
public enum Dialect {
    DUCKDB,
    POSTGRESQL,
    ORACLE,
    TRINO,
    STANDARD;

    private static final int DECIMAL_DIGITS = 38;

    /** {@code OracleTypes.FIXED_CHAR}: text that is compared as a literal is, so with padding against a CHAR column. */
    private static final int ORACLE_FIXED_CHAR = 999;

    /** The dialect for the word after {@code jdbc:}. */
    static Dialect of(String scheme) {
        return Stream.of(values())
                .filter(dialect -> dialect.name().equalsIgnoreCase(scheme))
                .findFirst()
                .orElse(STANDARD);
    }

    /** Properties for the driver, besides those in its URL. */
    Map<String, String> settings(String url) {
        return switch (this) {
            case DUCKDB -> Map.of("autoinstall_known_extensions", "false", "autoload_known_extensions", "false");
            // Otherwise each statement is two queries, and must fit in an HTTP header.
            case TRINO -> url.contains("explicitPrepare=") ? Map.of() : Map.of("explicitPrepare", "false");
            default -> Map.of();
        };
    }

    /** Statements that make a session independent of this machine's time zone and language. */
    List<String> setUp() {
        return switch (this) {
            // When DuckDB 2.0 makes a left join an anti join, it can lose an IS NULL in the ON, and so count wrongly.
            case DUCKDB -> List.of("SET TimeZone = 'UTC'", "SET disabled_optimizers = 'outer_join_simplification'");
            case POSTGRESQL -> List.of("SET TIME ZONE 'UTC'", "SET SESSION CHARACTERISTICS AS TRANSACTION READ ONLY");
            case ORACLE -> List.of("ALTER SESSION SET TIME_ZONE = 'UTC' NLS_SORT = BINARY NLS_COMP = BINARY");
            case TRINO -> List.of("SET TIME ZONE 'UTC'");
            case STANDARD -> List.of();
        };
    }

    /** The first rows of a query. Oracle has FETCH FIRST only from 12.1. */
    public Fragment limit(Fragment query, long rows) {
        return switch (this) {
            case ORACLE -> Fragment.sql("SELECT * FROM (", query, ") WHERE ROWNUM <= " + rows);
            case STANDARD -> Fragment.sql(query, " FETCH FIRST " + rows + " ROWS ONLY");
            default -> Fragment.sql(query, " LIMIT " + rows);
        };
    }

    /** The set operator that keeps the rows of its first branch that the others lack. */
    public String minus() {
        return this == ORACLE ? "minus" : "except";
    }

    /**
     * A constant. Times are literals on Oracle, where a bound TIMESTAMP would keep a DATE column from its indexes and
     * partitions, and on Trino, whose older drivers cannot bind them.
     */
    public Fragment constant(Value value) {
        if (!(value instanceof Value.Moment) || (this != ORACLE && this != TRINO)) {
            return Fragment.bound(value);
        }
        return Fragment.sql(
                this == ORACLE && value.type() == ColumnType.DATE ? "cast(" + value + " as date)" : value.toString());
    }

    /** Text that compares and sorts by its bytes. Oracle's session is set up so, and Trino knows no other order. */
    String binary(String text) {
        return switch (this) {
            case POSTGRESQL -> "(" + text + " COLLATE \"C\")";
            case DUCKDB -> "(" + text + " COLLATE \"binary\")";
            default -> text;
        };
    }

    /** A column's values as a script sees them, given SQL that refers to it, such as {@code t."Id"}. */
    public String value(DataColumn column, String reference) {
        return switch (column.form()) {
            case BOOLEAN -> "CASE WHEN " + reference + " THEN 1 WHEN NOT " + reference + " THEN 0 END";
            // Oracle has no empty text: it is null.
            case TEXT -> this == ORACLE ? reference : binary("NULLIF(" + reference + ", '')");
            case LABEL -> binary("CAST(" + reference + " AS VARCHAR)");
            case ZONED ->
                switch (this) {
                    case ORACLE -> "SYS_EXTRACT_UTC(" + reference + ")";
                    case DUCKDB, POSTGRESQL -> "CAST(" + reference + " AS TIMESTAMP)";
                    default -> "CAST(" + reference + " AT TIME ZONE 'UTC' AS TIMESTAMP(9))";
                };
            default -> reference;
        };
    }

    /** A condition that a {@link #value} is one that a script can spell, or null if all are. */
    public @Nullable String finite(DataColumn column, String value) {
        if (column.type().isTime()) {
            return "EXTRACT(YEAR FROM " + value + ") BETWEEN 1 AND 9999";
        }
        if (column.form() != Form.FLOATING) {
            return null;
        }
        // Oracle's range for a NUMBER. In no engine is NaN below a number.
        return "(" + value + " = 0 OR (ABS(" + value + ") >= 1E-130 AND ABS(" + value + ") < 9.99999999999999E125))";
    }

    /** What starts a recursive query, or null if the engine cannot be relied on to recurse deeply. */
    public @Nullable String recursiveWith() {
        return switch (this) {
            case DUCKDB, POSTGRESQL -> "WITH RECURSIVE";
            case ORACLE -> "WITH";
            default -> null;
        };
    }

    /** How a column is stored, from what the driver says of it. */
    Form form(int jdbcType, String typeName) {
        String name = typeName.toLowerCase(Locale.ROOT);
        if (name.matches("(?s).*[]]|(struct|map|union|row|array)\\b.*|money|json|bit")) {
            return Form.OTHER;
        } else if (name.matches("timestamptz.*|timestamp.* with (local )?time zone.*")) {
            return Form.ZONED;
        } else if (name.matches("bool(ean)?")) {
            return Form.BOOLEAN;
        } else if (name.matches("binary_(float|double)") || (this == POSTGRESQL && name.equals("numeric"))) {
            return Form.FLOATING;
        } else if (name.matches("u?(tiny|small|big|huge)int|uinteger")) {
            return Form.EXACT;
        } else if (name.matches("(?s)uuid|enum\\b.*")) {
            return Form.LABEL;
        }
        return switch (jdbcType) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.NUMERIC, Types.DECIMAL -> Form.EXACT;
            case Types.REAL, Types.FLOAT, Types.DOUBLE -> Form.FLOATING;
            // PostgreSQL's driver passes an enumeration off as text.
            case Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR ->
                this == POSTGRESQL && !name.matches("text|varchar") ? Form.LABEL : Form.TEXT;
            case Types.DATE -> Form.DATE;
            case Types.TIMESTAMP -> name.equals("date") ? Form.DATE : Form.TIMESTAMP;
            default -> Form.OTHER;
        };
    }

    /** Whether a number is best bound as a double. The 38 digits of 10 / 3 are more than an engine's own quotient has. */
    private boolean isTooLong(BigDecimal number) {
        return this != ORACLE
                && ((number.precision() >= DECIMAL_DIGITS && number.scale() > 0)
                        || (this != POSTGRESQL && Math.max(number.precision(), number.scale()) > DECIMAL_DIGITS));
    }

    /** Binds a value with its own type, and without the JVM's time zone. */
    void bind(PreparedStatement statement, int index, Value value) throws SQLException {
        if (value instanceof Value.Text text) {
            if (this == ORACLE) {
                statement.setObject(index, text.text(), ORACLE_FIXED_CHAR);
            } else {
                statement.setString(index, text.text());
            }
        } else if (value instanceof Value.Moment moment) {
            statement.setObject(index, moment.time());
        } else {
            BigDecimal number =
                    value.position().setScale(Math.max(0, value.position().scale()));
            if (number.scale() == 0 && number.toBigInteger().bitLength() < Long.SIZE) {
                statement.setLong(index, number.longValueExact());
            } else if (isTooLong(number)) {
                statement.setDouble(index, number.doubleValue());
            } else {
                statement.setBigDecimal(index, number);
            }
        }
    }
}
