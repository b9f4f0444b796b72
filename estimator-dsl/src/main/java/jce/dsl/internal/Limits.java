package jce.dsl.internal;

/** How large a script may be. Each limit is well above what users bring, and below what would exhaust the JVM. */
public final class Limits {
    /** Bytes in one file, and characters in a script together with all that it includes. */
    public static final int FILE_BYTES = 32 * 1024 * 1024;

    /** Words, numbers and symbols in one statement. */
    public static final int STATEMENT_TOKENS = 500_000;

    /** Files that include one another in a chain. */
    public static final int INCLUDE_DEPTH = 50;

    /** Includes in one script, counting each time that a file is read. */
    public static final int INCLUDES = 10_000;

    /** Brackets and CASE expressions inside one another. */
    public static final int NESTING = 200;

    /** Query blocks inside one another, counting those that WITH views bring. */
    public static final int QUERY_DEPTH = 50;

    /** Tables and views in one statement, counting each use of a WITH view. */
    public static final int TABLES = 1_000;

    /** Expressions in one statement once its WITH views and stars are expanded. */
    public static final int EXPRESSIONS = 1_000_000;

    /** Errors in one script, after which reading stops. */
    public static final int ERRORS = 100;

    private Limits() {}
}
