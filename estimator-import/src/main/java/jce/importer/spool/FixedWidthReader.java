package jce.importer.spool;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.importer.dictionary.Field;
import jce.importer.dictionary.Headings;
import jce.importer.input.PrintedTable;
import org.jspecify.annotations.Nullable;

/** Reads the rows under the headings of a SQL*Plus or SQLcl result set. */
final class FixedWidthReader {
    /** More than the longest text of a dictionary view takes in a narrow column. */
    static final int MOST_LINES_IN_A_ROW = 1_000;

    private final SpoolLayout layout;
    private final SpoolLines lines;
    private final List<Field> fields;
    private final RowLines rowLines;
    private final RowCollector records;

    private FixedWidthReader(SpoolLayout layout) {
        this.layout = layout;
        this.lines = layout.lines();
        this.fields = Headings.fields(layout.headings());
        this.rowLines = new RowLines(layout);
        this.records = new RowCollector(layout.headings());
    }

    /**
     * Reads a result set.
     *
     * @throws InputException if a row's values cannot be told apart
     */
    static ResultSetLines read(SpoolLayout layout) {
        PrintedTable.checkWidth(layout.headings().size(), layout.lines().position(layout.from()));
        FixedWidthReader reader = new FixedWidthReader(layout);
        int used = layout.columnSets().size() > 1 ? reader.readFolded() : reader.readRows();
        return new ResultSetLines(
                layout.from(),
                used == 0 ? layout.to() : reader.rowLines.place(used - 1) + 1,
                layout.headings(),
                reader.records.rows());
    }

    /** Reads records that take one line, and returns how many lines they take. */
    private int readRows() {
        int used = 0;
        for (int at = 0; rowLines.has(at); at++) {
            String line = rowLines.line(at);
            if (line.isEmpty()) {
                continue;
            }
            Position position = lines.position(rowLines.place(at));
            if (lines.isEllipsis(rowLines.place(at))) {
                records.addEllipsis(position);
                used = at + 1;
                continue;
            }
            FixedColumns columns =
                    layout.columnSets().isEmpty() ? null : layout.columnSets().get(0);
            List<String> cells = columns == null ? null : aligned(columns, line, fields);
            List<String> tokens = CollapsedRow.of(line);
            boolean adjoins = at == used;
            if (columns != null && cells != null) {
                if (!CollapsedRow.areRow(cells, fields) && !(adjoins ? !isProse(tokens) : isLoneName(tokens))) {
                    break;
                }
                at = joinAll(cells, columns, fields, at, Integer.MAX_VALUE);
            } else {
                cells = CollapsedRow.place(tokens, fields);
                if (cells == null || !CollapsedRow.areRow(cells, fields)) {
                    if (isProse(tokens)
                            || (!adjoins
                                    && !tokens.stream().allMatch(token -> token.equals(token.toUpperCase(Locale.ROOT))))
                            || (tokens.stream().noneMatch(Field::isNumber) && !adjoins)) {
                        break;
                    } else if (cells == null) {
                        throw CollapsedRow.misalignedRow(tokens.size(), fields.size(), position);
                    }
                }
            }
            records.add(position, cells.stream().map(String::strip).toList());
            used = at + 1;
        }
        return used;
    }

    static boolean isLoneName(List<String> tokens) {
        return tokens.size() == 1 && tokens.get(0).matches("[A-Z][A-Z0-9_$#]*");
    }

    /** Whether a line is a sentence or a statement that follows the rows with no empty line between. */
    private boolean isProse(List<String> tokens) {
        long words = tokens.stream()
                .filter(token -> token.matches("\\p{L}?\\p{Ll}+[.,:;]?"))
                .count();
        return tokens.get(0).matches("(?i)select|with")
                || (words * 2 > tokens.size()
                        && fields.stream().noneMatch(field -> field.form() == Field.Form.SQL || field == Field.NAME));
    }

    /** A line's cells by their places; null if they have moved. */
    private static @Nullable List<String> aligned(FixedColumns columns, String line, List<Field> fields) {
        if (!columns.aligns(line)) {
            return null;
        }
        List<String> cells = columns.cut(line);
        boolean crowded = false;
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i).strip();
            if (cell.contains(" ") && CollapsedRow.of(cell).size() > 1 && !columns.hasSeparators()) {
                if (fields.get(i).isNumeric() && !cell.matches("\\d{1,3}( \\d{3})++")) {
                    return null;
                }
                crowded |= fields.get(i).form() != Field.Form.SQL;
            }
        }
        // A cell may hold blanks, as a quoted name does; but not if that leaves all after it empty.
        boolean collapsed =
                !line.strip().contains("  ") && cells.get(cells.size() - 1).isEmpty();
        return crowded
                        && (collapsed
                                || (cells.contains("")
                                        && CollapsedRow.of(line).size() == cells.size()
                                        && fields.get(cells.lastIndexOf("")).isNumeric()))
                ? null
                : cells;
    }

    /** Whether the next line holds only the rest of values that filled their columns. */
    private boolean continues(FixedColumns columns, List<Field> own, int at) {
        String next = rowLines.line(at + 1);
        if (next.isEmpty() || !columns.aligns(next) || lines.isEllipsis(rowLines.place(at + 1))) {
            return false;
        }
        List<String> above = columns.cut(rowLines.line(at));
        List<String> cells = columns.cut(next);
        if (!areWrapped(columns, own, above, cells)) {
            return false;
        }
        // A line with a value in every column that has one above is a row, unless it ends a wrapped record.
        boolean sparser = IntStream.range(0, cells.size())
                .anyMatch(i -> cells.get(i).isEmpty() && !above.get(i).isEmpty());
        boolean alone = IntStream.range(0, cells.size())
                .noneMatch(i -> !cells.get(i).isEmpty() && own.get(i).form() == Field.Form.NAME);
        return alone
                || (sparser && (rowLines.line(at + 2).isEmpty() || own.stream().anyMatch(Field::isNumeric)))
                || (cells.contains("")
                        && above.get(0).isEmpty()
                        && rowLines.line(at + 2).isEmpty());
    }

    /** Whether each cell that is filled could be the rest of the one above it. */
    static boolean areWrapped(FixedColumns columns, List<Field> own, List<String> above, List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            Field field = own.get(i);
            boolean full = above.get(i).length() >= columns.width(i) - (field.form() == Field.Form.NAME ? 0 : 1);
            boolean flows = field == Field.SEARCH_CONDITION || field == Field.DATA_DEFAULT || field == Field.BANNER;
            boolean fresh = field == Field.EXTENSION
                    && cells.get(i).startsWith("(\"")
                    && above.get(i).endsWith(")");
            if (!cells.get(i).isEmpty() && (field.isNumeric() || fresh || !(full || flows))) {
                return false;
            }
        }
        return true;
    }

    /** Adds to a line's cells at most so many lines that continue them, and returns the last line taken. */
    private int joinAll(List<String> cells, FixedColumns columns, List<Field> own, int first, int most) {
        int at = first;
        while (at - first < most && continues(columns, own, at)) {
            if (at - first == MOST_LINES_IN_A_ROW) {
                throw new InputException(
                        "this row runs over more than the limit of " + MOST_LINES_IN_A_ROW + " lines",
                        lines.position(rowLines.place(first)),
                        "spool again with wider columns");
            }
            join(cells, columns, own, at++);
        }
        return at;
    }

    private void join(List<String> cells, FixedColumns columns, List<Field> own, int at) {
        List<String> above = columns.cut(rowLines.line(at));
        List<String> rest = columns.cut(rowLines.line(at + 1));
        for (int i = 0; i < rest.size(); i++) {
            boolean spaced = above.get(i).length() < columns.width(i)
                    && own.get(i).form() != Field.Form.NAME
                    && !above.get(i).matches("(\\p{XDigit}{2})++");
            cells.set(i, cells.get(i) + (spaced && !rest.get(i).isEmpty() ? " " : "") + rest.get(i));
        }
    }

    /** Reads records that are folded over a line for each set of columns, and returns how many lines they take. */
    private int readFolded() {
        int used = 0;
        int count = layout.columnSets().size();
        int blank = 0;
        for (int at = 0; rowLines.has(at); ) {
            if (rowLines.line(at).isEmpty()) {
                at++;
                continue;
            }
            Position position = lines.position(rowLines.place(at));
            // Only the lines before the next empty one can continue the record.
            blank = Math.max(blank, at + count);
            while (!rowLines.line(blank).isEmpty()) {
                blank++;
            }
            int spare = blank - at - count;
            List<String> record = new ArrayList<>();
            for (FixedColumns columns : layout.columnSets()) {
                List<Field> own = fields.subList(record.size(), record.size() + columns.size());
                List<String> cells = aligned(columns, rowLines.line(at), own);
                cells = cells == null ? CollapsedRow.place(CollapsedRow.of(rowLines.line(at)), own) : cells;
                if (record.isEmpty()
                        && (cells == null || !CollapsedRow.areRow(cells, own))
                        && isProse(CollapsedRow.of(rowLines.line(at)))) {
                    return used;
                } else if (cells == null) {
                    throw CollapsedRow.misalignedRow(
                            CollapsedRow.of(rowLines.line(at)).size(), own.size(), lines.position(rowLines.place(at)));
                }
                int last = joinAll(cells, columns, own, at, spare);
                spare -= last - at;
                cells.forEach(cell -> record.add(cell.strip()));
                at = last + 1;
            }
            records.add(position, record);
            used = at;
            while (!rowLines.has(used - 1)) {
                used--;
            }
        }
        return used;
    }
}
