package jce.cli.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.compare.Comparison;
import jce.analysis.compare.Difference;
import jce.analysis.compare.Impact;
import jce.analysis.compare.InputChange;
import jce.analysis.truth.Errors;
import jce.cli.view.SummaryView.Cell;
import jce.cli.view.SummaryView.Column;
import jce.cli.view.SummaryView.Fields;
import jce.cli.view.SummaryView.Row;
import jce.cli.view.SummaryView.Table;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.source.Position;

/** Ranks comparisons by how much their row estimates change, and rules by how many statements they change. */
public final class CompareSummary {
    private final boolean everyRelease;
    private final List<Entry> entries = new ArrayList<>();
    private final CauseCounts gaps = new CauseCounts();
    private List<String> sides = List.of();
    private int parts;

    /** All that is kept of one statement's comparison, which has a label and a row estimate for each column. */
    private record Entry(
            int part,
            String name,
            Position position,
            List<String> labels,
            List<Double> rows,
            boolean differs,
            Impact impact) {}

    /**
     * An empty summary.
     *
     * @param everyRelease if so, each statement has columns of its own, and the table shows the first and the last
     */
    public CompareSummary(boolean everyRelease) {
        this.everyRelease = everyRelease;
    }

    /** Adds the next part of the report. Statements that share a comparison get a line for each of their names. */
    public void add(ComparisonView view) {
        Comparison comparison = view.comparison();
        List<Comparison.Column> columns = comparison.columns();
        sides = everyRelease
                ? Stream.of(
                                columns.get(0).first(),
                                columns.get(columns.size() - 1).last())
                        .map(side -> side.estimate().release().toString())
                        .toList()
                : view.labels();
        Impact impact = Impact.of(comparison);
        for (EstimateView statement : view.named()) {
            Heading heading = statement.heading();
            entries.add(new Entry(
                    parts,
                    Heading.label(heading.task()),
                    heading.position(),
                    view.labels(),
                    view.totals(),
                    comparison.differs(),
                    impact));
            gaps.addMissingStatistics(statement);
        }
        parts++;
    }

    /** The summary of what was added. */
    public SummaryView view(List<ComparisonView.Unpaired> unpaired, NotEstimated missing) {
        List<Entry> ranked = entries.stream()
                .sorted(Comparator.<Entry>comparingDouble(entry -> entry.impact.factor())
                        .thenComparing(Entry::differs)
                        .reversed())
                .toList();
        List<Column> columns = new ArrayList<>(List.of(Column.text("statement")));
        sides.forEach(side -> columns.add(Column.number(side)));
        columns.addAll(List.of(Column.number("largest change"), Column.text("because of")));
        String alone = unpaired.isEmpty()
                ? ""
                : " In one script only: "
                        + SummaryView.firstOf(unpaired.stream()
                                .map(each ->
                                        Heading.label(each.estimate().heading().task()))
                                .toList())
                        + ".";
        return new SummaryView(
                headline() + alone + gaps.missingStatisticsSentence() + missing.sentence(),
                List.of(
                        new Table(
                                "summary",
                                "",
                                columns,
                                ranked.stream().map(this::row).toList()),
                        byRule(ranked),
                        gaps.missingStatisticsTable(),
                        missing.table()));
    }

    private String headline() {
        long changed = entries.stream().filter(Entry::differs).count();
        long much = entries.stream().filter(CompareSummary::changesMuch).count();
        String compared = SummaryView.statements(entries.size()) + " compared.";
        if (changed == 0) {
            return compared + (entries.isEmpty() ? "" : " No row estimate changes.");
        }
        return compared + " A row estimate changes in " + SummaryView.some(changed) + ", and by "
                + Numbers.plain(Errors.THRESHOLD) + "× or more in " + SummaryView.some(much)
                + ".";
    }

    private static boolean changesMuch(Entry entry) {
        return entry.impact.factor() >= Errors.THRESHOLD;
    }

    private Row row(Entry entry) {
        Impact impact = entry.impact;
        List<Cell> cells = new ArrayList<>(List.of(Cell.of(entry.name)));
        (everyRelease ? List.of(entry.rows.get(0), entry.rows.get(entry.rows.size() - 1)) : entry.rows)
                .forEach(rows -> cells.add(Cell.of(rows)));
        cells.add(change(entry));
        cells.add(Cell.of(SummaryView.firstOf(Stream.concat(
                        impact.inputs().stream().map(InputChange::what),
                        deciding(impact).map(cause -> cause.rule().name()))
                .distinct()
                .toList())));
        Fields fields = new Fields()
                .with("name", entry.name)
                .with("file", entry.position.file())
                .with("line", entry.position.line())
                .with("columns", entry.labels)
                .with("rows", entry.rows.stream().map(Fields::whole).toList())
                .with("factor", impact.factor())
                .with(
                        "rules",
                        impact.causes().stream()
                                .map(cause -> cause.rule().name())
                                .toList())
                .with(
                        "inputs",
                        impact.inputs().stream().map(InputChange::toString).toList());
        return new Row(cells, fields, "", List.of(entry.part));
    }

    private static Cell change(Entry entry) {
        double factor = entry.impact.factor();
        if (factor == 1) {
            return new Cell(entry.differs ? "other steps" : "none", factor, false);
        }
        return Distance.factor(factor).equals("1.0")
                ? new Cell("under 5%", factor, false)
                : Cell.factor(factor).alarmingIf(changesMuch(entry));
    }

    /** The rules to name. Where an input has changed, a rule that merely works on the new value is not one. */
    private static Stream<Difference.Cause> deciding(Impact impact) {
        return impact.causes().stream()
                .filter(cause -> cause.switched() || impact.inputs().isEmpty());
    }

    private static Table byRule(List<Entry> ranked) {
        Map<String, Difference.Cause> rules = new LinkedHashMap<>();
        Map<String, List<Entry>> changed = new LinkedHashMap<>();
        for (Entry entry : ranked) {
            deciding(entry.impact).forEach(cause -> {
                rules.putIfAbsent(cause.rule().name(), cause);
                changed.computeIfAbsent(cause.rule().name(), unused -> new ArrayList<>())
                        .add(entry);
            });
        }
        return new Table(
                "byRule",
                "By rule",
                List.of(
                        Column.text("rule"),
                        Column.number("statements"),
                        Column.number("largest change"),
                        Column.text("evidence"),
                        Column.text("changes at")),
                changed.entrySet().stream()
                        .sorted(Comparator.comparingInt(rule -> -rule.getValue().size()))
                        .map(rule -> ruleRow(Objects.requireNonNull(rules.get(rule.getKey())), rule.getValue()))
                        .toList());
    }

    private static Row ruleRow(Difference.Cause cause, List<Entry> ranked) {
        String evidence = cause.rule().evidence().label();
        return new Row(
                List.of(
                        Cell.of(cause.rule().name()),
                        Cell.of(ranked.size()),
                        change(ranked.get(0)),
                        Cell.of(evidence),
                        Cell.of(Objects.toString(cause.boundary(), "") + (cause.guess() == null ? "" : " (a guess)"))),
                new Fields()
                        .with("rule", cause.rule().name())
                        .with("evidence", evidence)
                        .with("boundary", Objects.toString(cause.boundary(), null))
                        .with("guess", cause.guess())
                        .with("factor", ranked.get(0).impact.factor())
                        .with("statements", ranked.stream().map(Entry::name).toList()),
                ranked.stream().map(Entry::name).collect(Collectors.joining(", ")),
                List.of());
    }
}
