package jce.cli.view;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import jce.analysis.advice.Advice;
import jce.analysis.advice.OracleScript;
import jce.analysis.advice.StatisticsChange;
import jce.analysis.truth.Errors;
import jce.cli.terminal.Words;
import jce.cli.view.SummaryView.Cell;
import jce.cli.view.SummaryView.Column;
import jce.cli.view.SummaryView.Fields;
import jce.cli.view.SummaryView.Row;
import jce.cli.view.SummaryView.Table;
import jce.core.internal.text.Numbers;

/**
 * Ranks the changes of statistics by how many statements each helps, and lists the wrong estimates that none helps.
 *
 * @param advice in the order of the report's parts
 */
public record AdviceSummary(List<Advice> advice, OracleScript script) {
    /** A change, and the statements that it helps, by their place in the report. */
    private record Helped(StatisticsChange change, List<Integer> parts) {}

    public SummaryView view(NotEstimated missing) {
        List<Helped> ranked = script.changes().stream()
                .map(change -> new Helped(
                        change,
                        parts().filter(part -> script.helps(change, advice.get(part)))
                                .boxed()
                                .toList()))
                .sorted(Comparator.comparingInt(helped -> -helped.parts.size()))
                .toList();
        List<Integer> helped =
                ranked.stream().flatMap(each -> each.parts.stream()).distinct().toList();
        List<Row> unhelped = parts().filter(part -> !helped.contains(part) && isWrong(advice.get(part)))
                .boxed()
                .sorted(Comparator.comparingDouble(part -> -before(advice.get(part))))
                .map(this::unhelped)
                .toList();
        return new SummaryView(
                headline(helped.size()) + missing.sentence(),
                List.of(
                        new Table(
                                "summary",
                                "",
                                List.of(
                                        Column.number(script.tested() ? "helps" : "may help"),
                                        Column.text("statistics")),
                                ranked.stream().map(this::row).toList()),
                        new Table(
                                "notHelped",
                                "Wrong, and helped by none of these statistics",
                                List.of(
                                        Column.text("statement"),
                                        Column.number("worst step"),
                                        Column.text("other fixes")),
                                unhelped),
                        partlyCounted(),
                        missing.table()));
    }

    private Table partlyCounted() {
        return new Table(
                "partlyCounted",
                "Only partly counted",
                List.of(Column.text("statement"), Column.number("worst step")),
                parts().filter(part -> advice.get(part).isPartlyCounted())
                        .mapToObj(part -> new Row(
                                List.of(Cell.of(name(part)), worstStep(advice.get(part))),
                                fields(part),
                                "",
                                List.of(part)))
                        .toList());
    }

    private static Cell worstStep(Advice advice) {
        return Cell.factor(before(advice)).atLeastIf(advice.isPartlyCounted());
    }

    private Fields fields(int part) {
        return new Fields().with("name", name(part)).with("factor", before(advice.get(part)));
    }

    private String headline(int helped) {
        int counted = count(one -> !one.outcome().actuals().isEmpty());
        String headline = SummaryView.statements(advice.size()) + " estimated. ";
        if (counted == 0) {
            return headline + "None has true rows: add 'actual' counts, or give --data.";
        }
        headline += "A step is " + Numbers.plain(Errors.THRESHOLD) + "× off or more in "
                + Numbers.grouped(count(AdviceSummary::isWrong)) + " of the "
                + Numbers.grouped(counted) + " with true rows.";
        String changes = Words.counted(Numbers.grouped(script.changes().size()), "change") + " of statistics";
        if (script.tested()) {
            int left = count(one -> !one.oracleIsNear()
                    && new Errors(one.improved(), one.outcome().actuals()).worst() >= Errors.THRESHOLD);
            headline += " " + changes + " would help " + Numbers.grouped(helped) + ", and leave "
                    + Numbers.grouped(left) + " that far off.";
        } else if (!script.changes().isEmpty()) {
            headline += " " + changes + " may help " + Numbers.grouped(helped) + "; --data would test that.";
        }
        headline += SummaryView.partlyCounted(count(Advice::isPartlyCounted));
        int differing = count(Advice::differsFromOracle);
        return headline
                + (differing == 0
                        ? ""
                        : " An expect fails in " + Numbers.grouped(differing)
                                + ", so there jce's estimate is not Oracle's.");
    }

    private Row row(Helped helped) {
        List<String> names = helped.parts.stream().map(this::name).toList();
        String title = helped.change.title();
        return new Row(
                List.of(
                        Cell.of(names.size()),
                        Cell.of(title + (names.isEmpty() ? "" : " (for " + SummaryView.firstOf(names) + ")"))),
                new Fields()
                        .with("title", title)
                        .with("helps", names.size())
                        .with("statements", names)
                        .with("tested", script.tested()),
                "",
                helped.parts);
    }

    private Row unhelped(int part) {
        Advice one = advice.get(part);
        List<String> others = one.fixes().stream()
                .filter(fix -> fix.kind() != Advice.Kind.STATISTICS)
                .map(fix -> fix.kind() == Advice.Kind.HINT ? "a hint" : "a rewording")
                .toList();
        return new Row(
                List.of(Cell.of(name(part)), worstStep(one), Cell.of(String.join(", ", others))),
                fields(part),
                "",
                List.of(part));
    }

    private int count(Predicate<Advice> which) {
        return (int) advice.stream().filter(which).count();
    }

    private IntStream parts() {
        return IntStream.range(0, advice.size());
    }

    private String name(int part) {
        return Heading.label(advice.get(part).outcome().task());
    }

    private static boolean isWrong(Advice advice) {
        return !advice.oracleIsNear() && before(advice) >= Errors.THRESHOLD;
    }

    private static double before(Advice advice) {
        return new Errors(advice.outcome().estimate(), advice.outcome().actuals()).worst();
    }
}
