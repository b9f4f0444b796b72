package jce.cli.text;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import jce.analysis.explain.ExplainedLine;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.cli.view.CalculationView;
import jce.cli.view.PlanLineView;
import jce.cli.view.PlanView;
import jce.cli.view.Report;
import org.jspecify.annotations.Nullable;

/** Prints a plan as Oracle did, with jce's rows and the actual ones beside each line, and then the arithmetic. */
public final class PlanText implements Report<PlanView> {
    private static final int GAP = 2;
    private static final int SQL_LINES = 8;

    /** Deeper lines are indented no further, so that a long plan keeps its columns. */
    private static final int DEEPEST = 40;

    private final Output out;
    private boolean first = true;

    public PlanText(Output out) {
        this.out = out;
    }

    @Override
    public void add(PlanView view) {
        if (!first) {
            out.divider();
        }
        first = false;
        out.print(Line.of(Style.STRONG, view.title())
                .add(Style.FAINT, "  " + view.place() + ", " + view.optimizer("; give it with --oracle")));
        if (!view.sql().isEmpty()) {
            // Oracle breaks a plan's SQL at any word, so its lines are joined, unless a -- comment ends one.
            String sql = view.sql();
            CalculationText.printSql(out, sql.contains("--") ? sql : sql.replaceAll("\\s+", " "), SQL_LINES);
        }
        out.blank();
        table(view);
        if (view.onlyLine() == null) {
            answers(view);
        }
        List<PlanLineView> detailed = view.detailed();
        CalculationText calculations = new CalculationText(
                out,
                detailed.stream()
                        .map(line -> line.explained().step())
                        .filter(Objects::nonNull)
                        .toList(),
                0);
        detailed.forEach(line -> detail(line, calculations));
    }

    private void table(PlanView view) {
        List<PlanLineView> lines = view.lines();
        int id = Math.max(GAP, width(lines, line -> String.valueOf(line.id())));
        int name = id + GAP + Math.max("Operation".length(), width(lines, PlanText::operation)) + GAP;
        int oracle = name
                + Math.max("Name".length(), width(lines, line -> line.line().objectName()))
                + GAP
                + Math.max("Oracle".length(), width(lines, PlanLineView::oracle));
        int ours = oracle + GAP + Math.max("jce".length(), width(lines, PlanLineView::ours));
        int actual = ours
                + GAP
                + width(lines, PlanLineView::verdict)
                + GAP
                + Math.max("Actual".length(), width(lines, PlanLineView::actual));
        Line titles = right(new Line(), id, Style.FAINT, "Id")
                .padTo(id + GAP)
                .add(Style.FAINT, "Operation")
                .padTo(name)
                .add(Style.FAINT, "Name");
        out.print(right(
                right(right(titles, oracle, Style.FAINT, "Oracle"), ours, Style.FAINT, "jce"),
                actual,
                Style.FAINT,
                view.hasActualRows() ? "Actual" : ""));
        for (PlanLineView each : lines) {
            Line line = right(new Line(), id, Style.FAINT, String.valueOf(each.id()))
                    .padTo(id + GAP)
                    .add(operation(each))
                    .padTo(name)
                    .add(each.line().objectName());
            right(right(line, oracle, Style.PLAIN, each.oracle()), ours, Style.PLAIN, each.ours())
                    .padTo(ours + GAP)
                    .add(style(each.explained().verdict()), each.verdict());
            right(line, actual, each.explained().actual().isComparable() ? Style.PLAIN : Style.FAINT, each.actual());
            if (each.isWrong()) {
                line.add(Style.BAD, "  " + each.distance(out.timesSign()));
            }
            out.print(
                    each.errorEnters()
                            ? line.add(Style.BAD, "  " + out.symbol("◀", "<") + " the error enters here")
                            : line);
        }
    }

    private static String operation(PlanLineView line) {
        return " ".repeat(Math.min(DEEPEST, line.explained().depth()))
                + line.line().printedOperation();
    }

    private static int width(List<PlanLineView> lines, Function<PlanLineView, String> text) {
        return lines.stream().map(text).mapToInt(Words::width).max().orElse(0);
    }

    private static Line right(Line line, int end, Style style, String text) {
        return line.padTo(end - Words.width(text)).add(style, text);
    }

    private static Style style(ExplainedLine.@Nullable Verdict verdict) {
        return verdict == null
                ? Style.PLAIN
                : switch (verdict) {
                    case MATCH -> Style.GOOD;
                    case DIFFERS -> Style.BAD;
                    case INHERITED, OUT_OF_REACH -> Style.CAUTION;
                };
    }

    private void answers(PlanView view) {
        heading("Does jce reproduce Oracle?");
        out.paragraph(GAP, Style.PLAIN, view.reproduction());
        view.outOfReach().forEach(reason -> out.paragraph(GAP, Style.FAINT, reason));
        view.plan().warnings().forEach(warning -> out.paragraph(GAP, Style.CAUTION, "Warning: " + warning));
        heading("Is Oracle near the truth?");
        out.paragraph(GAP, Style.PLAIN, view.truth(out.timesSign()));
        if (!view.causes().isEmpty()) {
            out.paragraph(GAP, Style.PLAIN, "Likely causes:");
        }
        view.causes().forEach(cause -> out.paragraph(2 * GAP, Style.PLAIN, cause));
        if (!view.missing().isEmpty()) {
            heading("Statistics to fetch");
            view.missing().forEach(table -> out.paragraph(GAP, Style.PLAIN, table));
            out.paragraph(GAP, Style.PLAIN, "This prints a script that spools them:");
            out.print(Line.indented(2 * GAP).add(view.collectCommand()));
        }
    }

    private void heading(String text) {
        out.blank();
        out.print(Line.of(Style.STRONG, text));
    }

    private void detail(PlanLineView line, CalculationText calculations) {
        out.blank();
        out.print(Line.of(Style.STRONG, line.question()).add(Style.FAINT, "  " + line.name()));
        CalculationView calculation = line.calculation();
        if (calculation != null) {
            calculations.print(calculation);
        }
        if (calculation != null
                && line.explained().verdict() != null
                && line.explained().verdict() != ExplainedLine.Verdict.MATCH) {
            out.paragraph(GAP, style(line.explained().verdict()), "jce gets " + line.ours() + ".");
        }
        line.remarks().forEach(remark -> out.paragraph(GAP, Style.PLAIN, remark));
    }
}
