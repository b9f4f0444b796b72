package jce.cli.view;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jce.cli.view.SummaryView.Cell;
import jce.cli.view.SummaryView.Column;
import jce.cli.view.SummaryView.Fields;
import jce.cli.view.SummaryView.Row;
import jce.cli.view.SummaryView.Table;
import jce.dsl.internal.script.LeftOut;

/**
 * The statements that a summary cannot rank, counted by their causes.
 *
 * @param errors whether there was any error. One may hide statements altogether, as a file that cannot be read does
 */
public record NotEstimated(List<LeftOut> statements, boolean errors) {
    /** What a headline adds, after a space; empty if all went well. */
    public String sentence() {
        if (statements.isEmpty()) {
            return errors ? " The input has errors, so statements may be missing." : "";
        }
        return " " + SummaryView.statements(statements.size()) + " could not be estimated.";
    }

    /** A row for each cause, the commonest first. */
    public Table table() {
        Map<String, List<LeftOut>> byCause = statements.stream()
                .collect(Collectors.groupingBy(LeftOut::cause, LinkedHashMap::new, Collectors.toList()));
        return new Table(
                "notEstimated",
                "Not estimated",
                List.of(Column.number("statements"), Column.text("cause")),
                byCause.values().stream()
                        .sorted(Comparator.comparingInt(alike -> -alike.size()))
                        .map(NotEstimated::row)
                        .toList());
    }

    private static Row row(List<LeftOut> alike) {
        String cause = alike.get(0).cause();
        List<String> names = alike.stream().map(Heading::label).toList();
        return new Row(
                List.of(Cell.of(alike.size()), Cell.of(cause + " (" + SummaryView.firstOf(names) + ")")),
                new Fields().with("cause", cause).with("count", alike.size()).with("statements", names),
                alike.stream().map(Heading::identify).collect(Collectors.joining("\n")),
                List.of());
    }
}
