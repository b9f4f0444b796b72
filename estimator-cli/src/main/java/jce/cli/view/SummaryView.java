package jce.cli.view;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jce.cli.terminal.Words;
import jce.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --summary} shows of a workload, in every format: a sentence or two, and ranked tables.
 *
 * @param headline the result as a whole, such as how many estimates change
 * @param tables text and pages leave out one that has no rows, while JSON gives an empty list
 */
public record SummaryView(String headline, List<Table> tables) {
    private static final int MOST_NAMED = 3;

    /**
     * Rows in the order of their rank.
     *
     * @param key the name of its list in JSON
     * @param title empty if the headline says enough
     * @param columns in text only the last one wraps, so it is the place for long cells
     */
    public record Table(String key, String title, List<Column> columns, List<Row> rows) {}

    /** A column's heading, and whether it holds numbers. */
    public record Column(String heading, boolean numeric) {
        public static Column text(String heading) {
            return new Column(heading, false);
        }

        public static Column number(String heading) {
            return new Column(heading, true);
        }
    }

    /**
     * One cell.
     *
     * @param value what a numeric column sorts by; a cell without one goes last
     * @param alarming whether it should stand out
     */
    public record Cell(String text, @Nullable Double value, boolean alarming) {
        public static Cell of(String text) {
            return new Cell(text, null, false);
        }

        /** A count of rows or statements. */
        public static Cell of(double count) {
            return new Cell(Numbers.grouped(count), count, false);
        }

        /** A ratio of at least 1, such as {@code 2.5×}. */
        public static Cell factor(double factor) {
            return new Cell(Distance.factor(factor) + "×", factor, false);
        }

        /** The same value as a lower bound, such as {@code at least 2.5×}. */
        Cell atLeastIf(boolean condition) {
            return condition ? new Cell("at least " + text, value, alarming) : this;
        }

        public Cell alarmingIf(boolean condition) {
            return new Cell(text, value, condition);
        }
    }

    /**
     * One ranked line.
     *
     * @param fields its object in JSON
     * @param text what a page opens it to, line by line, such as names or SQL; may be empty
     * @param parts the parts of the report that a page opens it to, counted from 0 in the order they were added
     */
    public record Row(List<Cell> cells, Fields fields, String text, List<Integer> parts) {
        public boolean opens() {
            return !text.isEmpty() || !parts.isEmpty();
        }
    }

    /** The fields of a JSON object, in order. A value is null, a string, a number, a boolean, or a list of those. */
    public static final class Fields {
        private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

        /** A row count as a value that JSON gives in full, however large. */
        public static BigInteger whole(double rows) {
            return BigDecimal.valueOf(rows).toBigInteger();
        }

        public Fields with(String name, @Nullable Object value) {
            values.put(name, value);
            return this;
        }

        public Map<String, @Nullable Object> values() {
            return Collections.unmodifiableMap(values);
        }
    }

    /** The first few items for a cell: {@code a, b, c and 4 more}. */
    public static String firstOf(List<String> items) {
        return items.size() <= MOST_NAMED
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, MOST_NAMED)) + " and " + Numbers.grouped(items.size() - MOST_NAMED)
                        + " more";
    }

    /** What a headline adds for the statements that have true rows for only some steps, after a space. */
    static String partlyCounted(int count) {
        return count == 0
                ? ""
                : " " + statements(count) + (count == 1 ? " was" : " were")
                        + " only partly counted, and may be further off.";
    }

    /** A count, or {@code none}. */
    static String some(long count) {
        return count == 0 ? "none" : Numbers.grouped((double) count);
    }

    /** Such as {@code 1,200 statements}. */
    public static String statements(int count) {
        return Words.counted(Numbers.grouped(count), "statement");
    }
}
