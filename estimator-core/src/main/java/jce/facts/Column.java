package jce.facts;

import java.util.List;
import java.util.function.Supplier;
import jce.core.internal.consult.OnDemand;
import org.jspecify.annotations.Nullable;

/**
 * A column as rules see it, within other facts. Names are as the dictionary has them: upper case unless quoted.
 *
 * @param table the table's name, or a view's alias
 * @param alias the table's alias in the query
 * @param name the column's name
 * @param type {@code number}, {@code date}, {@code timestamp}, {@code varchar2}, {@code char} or {@code unknown}
 * @param tableRows the table's rows before any filter
 * @param hasNdv whether its number of distinct values is known
 * @param ndv that number, or 0
 * @param nulls its null rows
 * @param notNull whether a constraint forbids nulls
 * @param hasRange whether its low and high values are known
 * @param histogram {@code none}, {@code frequency}, {@code top frequency}, {@code height balanced} or {@code hybrid}
 * @param partialHistogram whether the histogram is known only in part
 * @param userStats whether its statistics were set by hand
 * @param details builds the rest of its statistics, which its own methods give too
 */
public record Column(
        String table,
        String alias,
        String name,
        String type,
        double tableRows,
        boolean hasNdv,
        double ndv,
        double nulls,
        boolean notNull,
        boolean hasRange,
        String histogram,
        boolean partialHistogram,
        boolean userStats,
        Supplier<Details> details) {

    private static final Details NO_DETAILS = new Details() {};

    /**
     * A value of a column.
     *
     * @param value a number's digits, text without quotes, or a date as {@code 2024-01-31T00:00}; empty if unknown
     * @param position for distances: the number itself, days since 1970, or the first 15 bytes of text as one number
     */
    public record Point(String value, double position) {}

    /**
     * An endpoint of a histogram.
     *
     * @param value as in {@link Point}
     * @param position as in {@link Point}
     * @param count its own count, the buckets that it spans, or its repeat count
     * @param size its endpoint number less the one before
     * @param share its count as a share of all that the histogram counts
     * @param popular whether its count is above 1, and in a hybrid histogram above the average bucket
     */
    public record Entry(String value, double position, double count, double size, double share, boolean popular) {}

    /** The statistics that are built only if a rule reads them. Each is empty or 0 if it is not known. */
    public interface Details {
        /** Its low value. */
        default Point low() {
            return new Point("", 0);
        }

        /** Its high value. */
        default Point high() {
            return new Point("", 0);
        }

        /** See {@link Column#density}. */
        default double density() {
            return 0;
        }

        /** See {@link Column#sampleSize}. */
        default double sampleSize() {
            return 0;
        }

        /** See {@link Column#entries}. */
        default List<Entry> entries() {
            return List.of();
        }

        /** See {@link Column#filteredRows}. */
        default double filteredRows() {
            return 0;
        }

        /** See {@link Column#filteredNdv}. */
        default double filteredNdv() {
            return 0;
        }

        /** See {@link Column#keys}. */
        default List<TableKey> keys() {
            return List.of();
        }
    }

    /** A column without details. */
    public Column(
            String table,
            String alias,
            String name,
            String type,
            double tableRows,
            boolean hasNdv,
            double ndv,
            double nulls,
            boolean notNull,
            boolean hasRange,
            String histogram,
            boolean partialHistogram,
            boolean userStats) {
        this(
                table,
                alias,
                name,
                type,
                tableRows,
                hasNdv,
                ndv,
                nulls,
                notNull,
                hasRange,
                histogram,
                partialHistogram,
                userStats,
                new OnDemand<>(() -> NO_DETAILS));
    }
    /** A column whose statistics were gathered. */
    public Column(
            String table,
            String alias,
            String name,
            String type,
            double tableRows,
            boolean hasNdv,
            double ndv,
            double nulls,
            boolean notNull,
            boolean hasRange,
            String histogram,
            boolean partialHistogram) {
        this(
                table,
                alias,
                name,
                type,
                tableRows,
                hasNdv,
                ndv,
                nulls,
                notNull,
                hasRange,
                histogram,
                partialHistogram,
                false);
    }

    /** Whether this is the column {@code name}, {@code table.name} or {@code alias.name}, in any letter case. */
    public boolean is(String column) {
        return column.equalsIgnoreCase(name)
                || column.equalsIgnoreCase(table + "." + name)
                || column.equalsIgnoreCase(alias + "." + name);
    }

    /** The {@link Point position} of its low value, or 0. */
    public double low() {
        return details.get().low().position();
    }

    /** The {@link Point position} of its high value, or 0. */
    public double high() {
        return details.get().high().position();
    }

    /** Its low value as text, or empty. */
    public String lowValue() {
        return details.get().low().value();
    }

    /** Its high value as text, or empty. */
    public String highValue() {
        return details.get().high().value();
    }

    /** Its declared density, or 0. */
    public double density() {
        return details.get().density();
    }

    /** Its declared sample size, or 0. */
    public double sampleSize() {
        return details.get().sampleSize();
    }

    /** The endpoints of its histogram, in ascending order. */
    public List<Entry> entries() {
        return details.get().entries();
    }

    /** Its table's rows after that table's own filters. While those are being estimated, all its rows. */
    public double filteredRows() {
        return details.get().filteredRows();
    }

    /** The distinct values expected among those rows, rounded up. */
    public double filteredNdv() {
        return details.get().filteredNdv();
    }

    /** All the indexes, column groups and the primary key of its table. */
    public List<TableKey> keys() {
        return details.get().keys();
    }

    // Spelt out, since remembering the rules' answers compares columns more than anything else.

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column that
                && name.equals(that.name)
                && alias.equals(that.alias)
                && table.equals(that.table)
                && type.equals(that.type)
                && Double.compare(tableRows, that.tableRows) == 0
                && hasNdv == that.hasNdv
                && Double.compare(ndv, that.ndv) == 0
                && Double.compare(nulls, that.nulls) == 0
                && notNull == that.notNull
                && hasRange == that.hasRange
                && histogram.equals(that.histogram)
                && partialHistogram == that.partialHistogram
                && userStats == that.userStats
                && details.equals(that.details);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * (31 * name.hashCode() + alias.hashCode()) + Double.hashCode(tableRows))
                + Double.hashCode(ndv);
    }

    /** Whether it has a histogram. */
    public boolean hasHistogram() {
        return !histogram.equals("none");
    }

    /** Whether it holds character strings. */
    public boolean textual() {
        return type.equals("varchar2") || type.equals("char");
    }

    /** Whether it holds dates or timestamps. */
    public boolean temporal() {
        return type.equals("date") || type.equals("timestamp");
    }

    /** The share of the table's rows in which it is null. */
    public double nullShare() {
        return tableRows == 0 ? 0 : Math.min(1, nulls / tableRows);
    }
}
