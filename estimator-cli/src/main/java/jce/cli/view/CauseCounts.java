package jce.cli.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.cli.view.SummaryView.Cell;
import jce.cli.view.SummaryView.Column;
import jce.cli.view.SummaryView.Fields;
import jce.cli.view.SummaryView.Row;
import jce.cli.view.SummaryView.Table;
import jce.dsl.internal.script.EstimateStatement;

/** Statements counted by what is wrong with them, for a table of a summary. */
final class CauseCounts {
    private final Map<String, List<Named>> byCause = new LinkedHashMap<>();
    private final Set<Named> statements = new HashSet<>();

    private record Named(String name, String withPlace) {}

    void add(EstimateStatement statement, String cause) {
        Named named = new Named(Heading.label(statement), Heading.identify(statement));
        byCause.computeIfAbsent(cause, unused -> new ArrayList<>()).add(named);
        statements.add(named);
    }

    /** Adds an estimate under each statistic that it lacks. */
    void addMissingStatistics(EstimateView estimate) {
        estimate.estimate().steps().stream()
                .flatMap(step -> step.missing().stream())
                .distinct()
                .forEach(missing -> add(estimate.heading().task(), missing));
    }

    /** What a headline says of the estimates that lack statistics, after a space; empty if there are none. */
    String missingStatisticsSentence() {
        return statements.isEmpty()
                ? ""
                : " Statistics are missing for " + SummaryView.statements(statements.size()) + ".";
    }

    Table missingStatisticsTable() {
        return table("missingStatistics", "Estimated with missing statistics");
    }

    /** A row for each cause, the commonest first. */
    Table table(String key, String title) {
        return new Table(
                key,
                title,
                List.of(Column.number("statements"), Column.text("cause")),
                byCause.entrySet().stream()
                        .sorted(Comparator.comparingInt(
                                cause -> -cause.getValue().size()))
                        .map(cause -> row(cause.getKey(), cause.getValue()))
                        .toList());
    }

    private static Row row(String cause, List<Named> alike) {
        List<String> names = alike.stream().map(Named::name).toList();
        return new Row(
                List.of(Cell.of(alike.size()), Cell.of(cause + " (" + SummaryView.firstOf(names) + ")")),
                new Fields().with("cause", cause).with("count", alike.size()).with("statements", names),
                alike.stream().map(Named::withPlace).collect(Collectors.joining("\n")),
                List.of());
    }
}
