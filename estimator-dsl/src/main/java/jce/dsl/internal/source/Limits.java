package jce.dsl.internal.source;

/** How large a script may be. Each limit is well above what users bring, and below what would exhaust the JVM. */
public final class Limits {
    /** Bytes in one file, and characters in a script together with all that it includes. */
    public static final int FILE_BYTES = 32 * 1024 * 1024;

    /** Words, numbers and symbols in one statement. */
    public static final int STATEMENT_TOKENS = 400_000;

    /** Files that include one another in a chain. */
    public static final int INCLUDE_DEPTH = 50;

    /** Includes in one script, counting each time that a file is read. */
    public static final int INCLUDES = 10_000;

    /** Brackets, CASE expressions and WITH views inside one another. */
    public static final int NESTING = 200;

    /** Arithmetic operators above one operand. A longer chain is still read, but its value is not worked out. */
    public static final int OPERATORS = 200;

    /** Tables and views in one statement, counting each use of a WITH view. */
    public static final int TABLES = 1_000;

    /** Expressions in one statement once its WITH views and stars are expanded. */
    public static final int EXPRESSIONS = 500_000;

    /** Estimates in one script, which are all held in memory until they are shown. */
    public static final int ESTIMATES = 50_000;

    /** Indexes, column groups and constraints on one table. */
    public static final int KEYS = 5_000;

    /** Partitions of one table. */
    public static final int PARTITIONS = 20_000;

    /** Grouping sets in one GROUP BY, once those side by side are multiplied out. */
    public static final int GROUPING_SETS = 4_096;

    /** Expressions in a GROUP BY that has ROLLUP, CUBE or GROUPING SETS. */
    public static final int SUBTOTAL_EXPRESSIONS = 1_000;

    /** Parameters and fix controls that are set at one time. */
    public static final int PARAMETERS = 5_000;

    /** Errors in one script, after which reading stops. */
    public static final int ERRORS = 100;

    private Limits() {}
}
