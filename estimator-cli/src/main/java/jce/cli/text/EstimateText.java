package jce.cli.text;

import java.util.List;
import jce.analysis.truth.Diagnosis;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.cli.view.CheckView;
import jce.cli.view.DiagnosisView;
import jce.cli.view.Distance;
import jce.cli.view.EstimateView;
import jce.cli.view.Heading;
import jce.cli.view.Report;
import jce.cli.view.StepView;
import jce.cli.view.WhyNotView;
import jce.core.internal.text.Numbers;

/** Prints estimates: what was asked, each step with its calculation, and how far to trust the result. */
public final class EstimateText implements Report<EstimateView> {
    private static final int SQL_LINES = 30;
    private static final int NOTE_LINES = 6;
    private static final int ROOM_FOR_ACTUAL = 38;
    private static final int LEAST_ROWS_COLUMN = 44;

    private final Output out;
    private boolean first = true;

    public EstimateText(Output out) {
        this.out = out;
    }

    @Override
    public void add(EstimateView estimate) {
        start(estimate);
        CalculationText calculations =
                new CalculationText(out, estimate.estimate().steps(), 0);
        for (StepView step : estimate.steps()) {
            heading(step);
            if (step.actualUnknown() != null) {
                out.paragraph(
                        CalculationText.indent(step.step()) + 2,
                        Style.CAUTION,
                        "actual unknown: " + step.actualUnknown());
            }
            calculations.print(step.calculation());
        }
        footer(estimate);
        DiagnosisView diagnosis = estimate.diagnosis();
        if (diagnosis != null) {
            diagnosis(diagnosis);
        }
        estimate.whyNot().forEach(this::whyNot);
    }

    private void whyNot(WhyNotView view) {
        out.blank();
        out.paragraph(0, Style.STRONG, view.title());
        for (WhyNotView.Group group : view.groups()) {
            boolean named = !group.name().isEmpty();
            if (named) {
                out.paragraph(2, Style.STRONG, group.name());
            }
            for (WhyNotView.Item item : group.items()) {
                Words.abridge(Words.hang(item.text(), out.width() - 4), NOTE_LINES)
                        .forEach(line -> out.print(
                                Line.indented(named ? 4 : 2).add(item.decided() ? Style.GOOD : Style.PLAIN, line)));
            }
        }
    }

    /** Prints what was asked and its result, set off from any estimate before it. */
    void start(EstimateView estimate) {
        if (!first) {
            out.divider();
        }
        first = false;
        Heading heading = estimate.heading();
        out.print(Line.of(Style.STRONG, estimate.title())
                .add(" on Oracle " + estimate.release())
                .add(Style.FAINT, "  (" + heading.place() + ")"));
        if (!heading.settings().isEmpty()) {
            out.paragraph(0, Style.CAUTION, heading.settings());
        }
        CalculationText.printSql(out, heading.sql(), SQL_LINES);
        out.blank();
    }

    private void heading(StepView step) {
        String rows = Words.rowsInColumn(Numbers.grouped(step.rows()));
        int column = Math.max(LEAST_ROWS_COLUMN, out.width() - ROOM_FOR_ACTUAL) - rows.length();
        Line line = Line.indented(CalculationText.indent(step.step()))
                .add(Style.STRONG, step.name())
                .add("  ")
                .padTo(column)
                .add(Style.STRONG, rows);
        Double actual = step.actual();
        if (actual != null) {
            String note = Distance.fromActual(step.rows(), actual, out.timesSign());
            if (line.width() + 2 + note.length() > out.width()) {
                out.print(line);
                line = Line.indented(out.width() - 2 - note.length());
            }
            line.add("  ").add(step.isWrong() ? Style.CAUTION : Style.GOOD, note);
        }
        out.print(line);
    }

    private void footer(EstimateView estimate) {
        List<String> caveats = estimate.caveats();
        if (!estimate.checks().isEmpty() || !caveats.isEmpty()) {
            out.blank();
        }
        for (CheckView expect : estimate.checks()) {
            boolean holds = expect.check().holds();
            out.print(new Line()
                    .add(expect.statement() + ": ")
                    .add(holds ? Style.GOOD : Style.BAD, expect.result())
                    .add(
                            Style.FAINT,
                            holds ? "" : " (line " + expect.check().position().line() + ")"));
        }
        for (String caveat : caveats) {
            Words.abridge(Words.hang("note: " + caveat, out.width()), NOTE_LINES)
                    .forEach(line -> out.print(Line.of(Style.CAUTION, line)));
        }
    }

    private void diagnosis(DiagnosisView view) {
        Style style =
                switch (view.diagnosis().verdict()) {
                    case CLOSE -> Style.GOOD;
                    case UNKNOWN -> Style.CAUTION;
                    case WRONG -> Style.STRONG;
                };
        out.blank();
        out.paragraph(0, style, view.summary(out.timesSign()));
        for (Diagnosis.Finding finding : view.diagnosis().findings()) {
            out.paragraph(2, Style.CAUTION, DiagnosisView.cause(finding, out.timesSign()));
            out.paragraph(4, Style.PLAIN, finding.evidence());
        }
    }
}
