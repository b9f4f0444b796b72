package jce.importer.spool;

import java.util.List;
import java.util.stream.IntStream;
import jce.importer.dictionary.Field;
import jce.importer.dictionary.Headings;
import jce.importer.dictionary.RowSubject;
import jce.importer.dictionary.WantedTables;
import jce.importer.input.MemoryBudget;
import jce.importer.input.Page;
import jce.importer.input.Texts;
import org.jspecify.annotations.Nullable;

/** The columns of a result set whose rows are cut one at a time, as they stream past. */
final class ExportLayout {
    private final String heading;
    private final List<Field> fields;
    private final @Nullable RowSubject subject;
    private final boolean references;
    private final @Nullable DelimitedReader delimited;
    private final @Nullable FixedColumns columns;

    private ExportLayout(
            String heading,
            List<String> headings,
            @Nullable DelimitedReader delimited,
            @Nullable FixedColumns columns) {
        this.heading = heading;
        this.fields = Headings.fields(headings);
        this.subject = delimited == null && columns == null ? null : RowSubject.of(fields);
        this.references = WantedTables.hasReferences(fields);
        this.delimited = delimited;
        this.columns = columns;
    }

    /** The layout whose headings are the first of some lines; null if they are not. */
    static @Nullable ExportLayout at(String file, List<String> text) {
        Page page = new Page(file, 1, String.join("\n", text) + "\n", new MemoryBudget(Long.MAX_VALUE));
        SpoolLines lines = SpoolLines.at(page, 0);
        SpoolLayout ruled = SpoolLayout.ruled(lines, 0, 0);
        if (ruled != null) {
            boolean oneLine = ruled.columnSets().size() == 1;
            return new ExportLayout(
                    text.get(0),
                    ruled.headings(),
                    null,
                    oneLine ? ruled.columnSets().get(0) : null);
        }
        DelimitedReader delimited = DelimitedReader.at(lines, 0);
        return delimited == null ? null : new ExportLayout(text.get(0), delimited.headings(), delimited, null);
    }

    String heading() {
        return heading;
    }

    List<Field> fields() {
        return fields;
    }

    /** Null if its rows name no table, or are folded over several lines. */
    @Nullable
    RowSubject subject() {
        return subject;
    }

    boolean hasReferences() {
        return references;
    }

    boolean isDelimited() {
        return delimited != null;
    }

    /** One cell for each heading; null if the text is no row. */
    @Nullable
    List<String> cut(String text) {
        String line = Texts.withoutTabs(text);
        List<String> cells = delimited != null
                ? delimited.row(SpoolLines.plain(text))
                : columns != null && columns.aligns(line) ? columns.cut(line) : null;
        boolean loneName = cells != null
                && subject != null
                && FixedWidthReader.isLoneName(CollapsedRow.of(String.join(" ", cells)));
        return cells != null && (loneName || CollapsedRow.areRow(cells, fields)) ? cells : null;
    }

    /** Whether cells hold a number, as no heading does. */
    boolean hasNumber(List<String> cells) {
        return IntStream.range(0, cells.size()).anyMatch(i -> fields.get(i).isNumeric() && !Field.isNull(cells.get(i)));
    }

    /** The cells of a line that holds only the rest of values that filled their columns on the line above; else null. */
    @Nullable
    List<String> rest(String above, String next) {
        String line = Texts.withoutTabs(next);
        if (columns == null || line.isBlank() || !columns.aligns(line)) {
            return null;
        }
        List<String> cells = columns.cut(line);
        return FixedWidthReader.areWrapped(columns, fields, columns.cut(Texts.withoutTabs(above)), cells)
                ? cells
                : null;
    }
}
