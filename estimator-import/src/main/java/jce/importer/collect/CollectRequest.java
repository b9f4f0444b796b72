package jce.importer.collect;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What to collect from a database.
 *
 * @param tables tables, views or synonyms; the tables beneath a view or synonym are collected too
 * @param sqlId a statement in the cursor cache, whose plan is collected with the statistics of the objects in it
 * @param child its child cursor; null for the one that was active last
 */
public record CollectRequest(
        List<TableName> tables,
        @Nullable String sqlId,
        @Nullable Integer child) {
    private static final Pattern SQL_ID = Pattern.compile("[0-9a-z]{13}");

    /**
     * Checks the request.
     *
     * @throws IllegalArgumentException if it asks for nothing, or the SQL_ID is none
     */
    public CollectRequest {
        tables = List.copyOf(tables);
        sqlId = sqlId == null ? null : sqlId.strip().toLowerCase(Locale.ROOT);
        if (sqlId != null && !isSqlId(sqlId)) {
            throw new IllegalArgumentException(
                    "'" + sqlId + "' is not a SQL_ID, which has 13 letters and digits, like 7h35uxf5uhmm1");
        } else if (child != null && (sqlId == null || child < 0)) {
            throw new IllegalArgumentException("a child number is 0 or more, and goes with a SQL_ID");
        } else if (sqlId == null && tables.isEmpty()) {
            throw new IllegalArgumentException("there is neither a table nor a SQL_ID to collect");
        }
    }

    /** Whether a text has the form of a SQL_ID, in lower case. */
    public static boolean isSqlId(String text) {
        return SQL_ID.matcher(text).matches();
    }
}
