package jce.cli.text;

import java.util.List;
import java.util.stream.IntStream;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.cli.view.Report;
import jce.cli.view.SummaryView;
import jce.cli.view.SummaryView.Cell;
import jce.cli.view.SummaryView.Column;
import jce.cli.view.SummaryView.Table;

/** Prints the tables of {@code --summary}, in place of a report's parts. */
public record SummaryText<V>(Output out) implements Report<V> {
    private static final int GAP = 2;

    /** A longer cell shifts the rest of its own line, and not every line. */
    private static final int WIDEST_COLUMN = 40;

    private static final int LEAST_ROOM_TO_WRAP = 24;

    @Override
    public void add(V view) {}

    @Override
    public void rank(SummaryView summary) {
        out.paragraph(0, Style.STRONG, withTimesSign(summary.headline()));
        summary.tables().stream().filter(table -> !table.rows().isEmpty()).forEach(this::table);
    }

    @Override
    public void endWith(String script) {
        if (!script.isEmpty()) {
            out.blank();
            out.paragraph(0, Style.FAINT, "--sql in place of --summary prints the script that makes these changes.");
        }
    }

    private void table(Table table) {
        out.blank();
        if (!table.title().isEmpty()) {
            out.print(Line.of(Style.STRONG, table.title()));
        }
        List<Column> columns = table.columns();
        int[] widths = IntStream.range(0, columns.size())
                .map(column -> table.rows().stream()
                        .mapToInt(row -> Words.width(row.cells().get(column).text()))
                        .filter(width -> width <= WIDEST_COLUMN)
                        .reduce(Words.width(columns.get(column).heading()), Math::max))
                .toArray();
        line(
                Style.FAINT,
                columns.stream().map(column -> Cell.of(column.heading())).toList(),
                columns,
                widths);
        table.rows().forEach(row -> line(Style.PLAIN, row.cells(), columns, widths));
    }

    private void line(Style plain, List<Cell> cells, List<Column> columns, int[] widths) {
        Line line = new Line();
        int start = 0;
        for (int column = 0; column < cells.size(); column++) {
            String text = withTimesSign(cells.get(column).text());
            Style style = cells.get(column).alarming() ? Style.CAUTION : plain;
            boolean numeric = columns.get(column).numeric();
            line.add(column == 0 ? "" : " ".repeat(GAP))
                    .padTo(numeric ? start + widths[column] - Words.width(text) : start);
            if (column < cells.size() - 1 || numeric) {
                line.add(style, text);
            } else {
                List<String> wrapped = Words.hang(text, Math.max(LEAST_ROOM_TO_WRAP, out.width() - line.width()));
                for (int part = 0; part < wrapped.size(); part++) {
                    if (part > 0) {
                        out.print(line);
                        line = Line.indented(start);
                    }
                    line.add(style, wrapped.get(part));
                }
            }
            start += widths[column] + GAP;
        }
        out.print(line);
    }

    private String withTimesSign(String text) {
        return text.replace("×", out.timesSign());
    }
}
