package jce.cli.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.analysis.compare.Difference;
import jce.analysis.compare.InputChange;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.cli.view.CalculationView;
import jce.cli.view.ChangeView;
import jce.cli.view.ComparisonReport;
import jce.cli.view.ComparisonView;
import jce.cli.view.DifferenceView;
import jce.core.Adjustment;
import jce.core.Evidence;

/** Prints comparisons: the steps side by side, and then why each differs. */
public final class ComparisonText implements ComparisonReport {
    private static final int GAP = 2;
    private static final int TEXT_COLUMN = 14;
    private static final int MOST_LINES = 8;
    private static final String ARROW = " -> ";

    private final Output out;
    private boolean first = true;

    public ComparisonText(Output out) {
        this.out = out;
    }

    @Override
    public void add(ComparisonView view) {
        if (!first) {
            out.divider();
        }
        first = false;
        header(view);
        out.blank();
        table(view);
        if (!view.agreement().isEmpty()) {
            out.blank();
            out.print(Line.of(Style.GOOD, view.agreement()));
        }
        view.shownChanges().forEach(this::change);
    }

    @Override
    public void addUnpaired(List<ComparisonView.Unpaired> unpaired) {
        if (!first && !unpaired.isEmpty()) {
            out.blank();
        }
        unpaired.forEach(estimate -> out.print(Line.of(Style.CAUTION, estimate.sentence())));
    }

    private void header(ComparisonView view) {
        String name = view.name();
        Line title = Line.of(Style.STRONG, name == null ? "" : name + "  ");
        if (!view.twoScripts()) {
            out.print(title.add(Style.FAINT, view.places().get(0)));
        } else {
            if (name != null) {
                out.print(title);
            }
            view.places().forEach(out::print);
        }
        if (!view.settings().isEmpty()) {
            out.paragraph(0, Style.CAUTION, view.settings());
        }
        view.queries().forEach(sql -> CalculationText.printSql(out, sql, MOST_LINES));
    }

    private void table(ComparisonView view) {
        List<ComparisonView.StepRow> steps = view.steps();
        List<List<String>> lines = new ArrayList<>();
        lines.add(cells("step", view.labels()));
        steps.forEach(row ->
                lines.add(cells(" ".repeat(CalculationText.indent(row.step())) + row.name(), row.cells())));
        int[] widths = IntStream.range(0, lines.get(0).size())
                .map(column -> lines.stream()
                        .mapToInt(cells -> Words.width(cells.get(column)))
                        .max()
                        .orElse(0))
                .toArray();
        out.print(aligned(Style.FAINT, lines.get(0), widths));
        for (int index = 0; index < steps.size(); index++) {
            ComparisonView.StepRow row = steps.get(index);
            out.print(aligned(row.differs() ? Style.STRONG : Style.PLAIN, lines.get(index + 1), widths)
                    .add(Style.CAUTION, row.differs() ? "  " + row.note() : ""));
        }
    }

    private static List<String> cells(String name, List<String> others) {
        return Stream.concat(Stream.of(name), others.stream()).toList();
    }

    private static Line aligned(Style style, List<String> cells, int[] widths) {
        Line line = Line.of(style, cells.get(0));
        int end = widths[0];
        for (int column = 1; column < cells.size(); column++) {
            end += GAP + widths[column];
            line.padTo(end - Words.width(cells.get(column))).add(style, cells.get(column));
        }
        return line;
    }

    private void change(ChangeView change) {
        if (!change.title(ARROW).isEmpty()) {
            out.blank();
            out.print(Line.of(Style.STRONG, change.title(ARROW)));
        }
        change.differences().forEach(difference -> difference(change, difference));
        if (!change.allFixControls().isEmpty()) {
            out.blank();
            out.print("To use these fix controls together, set them in one statement:");
            out.print(Line.indented(GAP).add(Style.GOOD, change.allFixControls()));
        }
        List<InputChange> others = change.otherInputs();
        if (!others.isEmpty()) {
            out.blank();
            out.print(change.otherInputsTitle());
            others.forEach(input -> entry("input", Style.PLAIN, input.toString()));
        }
    }

    private void difference(ChangeView change, DifferenceView view) {
        Difference difference = view.difference();
        out.blank();
        out.print(Line.of(Style.STRONG, view.name()).add(": " + view.rows(ARROW)));
        entry("inherits", Style.PLAIN, view.inherits());
        if (!difference.own()) {
            return;
        }
        view.inputs().forEach(input -> entry("input", Style.PLAIN, input.toString()));
        difference.causes().forEach(this::cause);
        calculation(change.from(), view.before());
        calculation(change.to(), view.after());
        for (Difference.Undo undo : difference.undos()) {
            out.print(label(undo.restores() ? "undo" : "in part").add(Style.GOOD, undo.statement()));
            entry("", Style.PLAIN, view.result(undo));
        }
        entry("undo", Style.PLAIN, view.noUndo());
    }

    private void cause(Difference.Cause cause) {
        Evidence evidence = cause.rule().evidence();
        out.print(label("rule")
                .add(Style.RULE, cause.rule().name())
                .add(RulesText.style(evidence), " [" + evidence.label() + "] ")
                .add(DifferenceView.effect(cause)));
        entry("", cause.guess() == null ? Style.PLAIN : Style.CAUTION, DifferenceView.boundary(cause));
    }

    private void calculation(String side, CalculationView calculation) {
        String label = side;
        for (CalculationView.Entry shown : calculation.entries()) {
            Adjustment adjustment = shown.adjustment();
            String head = adjustment.rule() + "  " + adjustment.subject() + ":";
            String formula = CalculationText.withTimesSigns(out, adjustment.formula());
            boolean fits = TEXT_COLUMN + Words.width(head + formula) + GAP <= out.width();
            entry(label, Style.PLAIN, head + (fits ? "  " : "\n  ") + formula.replace("\n", "\n  "));
            label = "";
            if (shown.omitted() > 0) {
                entry(label, Style.FAINT, adjustment.rule() + "  " + shown.more());
            }
        }
        entry(label, Style.PLAIN, "rows:  " + CalculationText.withTimesSigns(out, calculation.arithmetic()));
    }

    /** Prints text beside a label. Empty text prints no line. */
    private void entry(String label, Style style, String text) {
        Line line = label(label);
        for (String part : Words.abridge(Words.hang(text, out.width() - TEXT_COLUMN, "="), MOST_LINES)) {
            out.print(line.add(style, part));
            line = label("");
        }
    }

    private static Line label(String label) {
        return Line.indented(GAP).add(Style.FAINT, label + " ").padTo(TEXT_COLUMN);
    }
}
