package jce.cli.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import jce.analysis.truth.Errors;
import jce.cli.view.SummaryView.Cell;
import jce.cli.view.SummaryView.Column;
import jce.cli.view.SummaryView.Fields;
import jce.cli.view.SummaryView.Row;
import jce.cli.view.SummaryView.Table;
import jce.core.internal.explain.Rounding;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/** Ranks estimates by the error of their worst step, then by their failed expects, and then by their rows. */
public final class RunSummary {
    private static final Comparator<Entry> RANK = Comparator.<Entry>comparingDouble(
                    entry -> Objects.requireNonNullElse(entry.factor, 1.0))
            .thenComparingInt(Entry::failed)
            .thenComparingDouble(Entry::rows)
            .reversed();

    private final List<Entry> entries = new ArrayList<>();
    private final CauseCounts gaps = new CauseCounts();

    /**
     * All that is kept of an estimate.
     *
     * @param factor the largest q-error of a step; null if no true rows are known
     * @param partlyCounted whether some steps have true rows, but not the query as a whole or, with data, not every step
     * @param wrongStep the step at which the error enters, if any is wrong
     */
    private record Entry(
            int part,
            String name,
            Position position,
            double rows,
            @Nullable Double actual,
            @Nullable Double factor,
            boolean partlyCounted,
            @Nullable String wrongStep,
            int expects,
            int failed) {
        boolean isWrong() {
            return factor != null && factor >= Errors.THRESHOLD;
        }
    }

    /** Adds the next part of the report. */
    public void add(EstimateView estimate) {
        gaps.addMissingStatistics(estimate);
        Double worst = worstError(estimate);
        entries.add(new Entry(
                entries.size(),
                Heading.label(estimate.heading().task()),
                estimate.heading().position(),
                estimate.top().rows(),
                estimate.top().actual(),
                worst,
                worst != null
                        && (estimate.top().actual() == null
                                || estimate.steps().stream().anyMatch(step -> step.actualUnknown() != null)),
                estimate.steps().stream()
                        .filter(StepView::errorEnters)
                        .map(StepView::name)
                        .findFirst()
                        .orElse(null),
                estimate.checks().size(),
                (int) estimate.checks().stream()
                        .filter(expect -> !expect.check().holds())
                        .count()));
    }

    private static @Nullable Double worstError(EstimateView estimate) {
        Double worst = null;
        for (StepView step : estimate.steps()) {
            Double actual = step.actual();
            if (actual != null) {
                worst = Math.max(worst == null ? 1 : worst, Rounding.qError(step.rows(), actual));
            }
        }
        return worst;
    }

    public SummaryView view(NotEstimated missing) {
        int counted = count(entry -> entry.factor != null);
        int checked = count(entry -> entry.expects > 0);
        List<Column> columns = new ArrayList<>(List.of(Column.text("statement"), Column.number("rows")));
        String headline = SummaryView.statements(entries.size()) + " estimated.";
        if (counted > 0) {
            columns.addAll(List.of(Column.number("actual"), Column.number("worst step")));
            headline += " A step is " + Numbers.plain(Errors.THRESHOLD) + "× off or more in "
                    + SummaryView.some(count(Entry::isWrong)) + " of the " + Numbers.grouped(counted)
                    + " with true rows." + SummaryView.partlyCounted(count(Entry::partlyCounted));
        }
        if (checked > 0) {
            columns.add(Column.number("failed expects"));
            headline += " An expect fails in " + SummaryView.some(count(entry -> entry.failed > 0)) + " of the "
                    + Numbers.grouped(checked) + " with any.";
        }
        if (counted > 0) {
            columns.add(Column.text("error enters at"));
        }
        List<Row> rows = entries.stream()
                .sorted(RANK)
                .map(entry -> new Row(cells(entry, counted > 0, checked > 0), fields(entry), "", List.of(entry.part)))
                .toList();
        return new SummaryView(
                headline + gaps.missingStatisticsSentence() + missing.sentence(),
                List.of(new Table("summary", "", columns, rows), gaps.missingStatisticsTable(), missing.table()));
    }

    private int count(Predicate<Entry> which) {
        return (int) entries.stream().filter(which).count();
    }

    private static List<Cell> cells(Entry entry, boolean counted, boolean checked) {
        List<Cell> cells = new ArrayList<>(List.of(Cell.of(entry.name), Cell.of(entry.rows)));
        if (counted) {
            cells.add(entry.actual == null ? Cell.of("") : Cell.of(entry.actual));
            cells.add(
                    entry.factor == null
                            ? Cell.of("")
                            : Cell.factor(entry.factor)
                                    .atLeastIf(entry.partlyCounted)
                                    .alarmingIf(entry.isWrong()));
        }
        if (checked) {
            cells.add(
                    entry.expects == 0
                            ? Cell.of("")
                            : new Cell(entry.failed + " of " + entry.expects, (double) entry.failed, entry.failed > 0));
        }
        if (counted) {
            cells.add(Cell.of(Objects.requireNonNullElse(entry.wrongStep, "")));
        }
        return cells;
    }

    private static Fields fields(Entry entry) {
        return new Fields()
                .with("name", entry.name)
                .with("file", entry.position.file())
                .with("line", entry.position.line())
                .with("rows", Fields.whole(entry.rows))
                .with("actual", entry.actual == null ? null : Fields.whole(entry.actual))
                .with("factor", entry.factor)
                .with("partlyCounted", entry.partlyCounted)
                .with("errorEnters", entry.wrongStep)
                .with("passed", entry.expects - entry.failed)
                .with("failed", entry.failed);
    }
}
