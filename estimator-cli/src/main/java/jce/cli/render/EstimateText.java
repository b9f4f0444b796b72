package jce.cli.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.core.Adjustment;
import jce.core.Evidence;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.Outcome;
import jce.dsl.internal.Task;
import jce.sources.truth.Count;
import org.jspecify.annotations.Nullable;

/** Prints estimates for a person to read: what was asked, each step with its working, and how far to trust it. */
public final class EstimateText {
    private static final int SQL_LINES = 30;
    private static final int NOTE_LINES = 6;
    private static final int ROOM_FOR_ACTUAL = 38;
    private static final int LEAST_ROWS_COLUMN = 44;

    private final Output out;
    private boolean first = true;

    /** Starts a report. */
    public EstimateText(Output out) {
        this.out = out;
    }

    /** Prints one estimate. */
    public void print(Outcome outcome) {
        print(outcome, List.of());
    }

    /** Prints one estimate with its true rows, and where it leaves them. */
    public void print(Counted counted) {
        print(counted.outcome(), counted.counts());
        out.blank();
        new DiagnosisText(out).print(counted.outcome().estimate(), counted.diagnosis());
    }

    private void print(Outcome outcome, List<Count> counts) {
        start(outcome);
        WorkedEstimate estimate = outcome.estimate();
        Working working = new Working(out, estimate.steps());
        for (int index = 0; index < estimate.steps().size(); index++) {
            WorkedStep step = estimate.steps().get(index);
            heading(estimate, step, outcome.actuals().get(index));
            if (!counts.isEmpty() && counts.get(index) instanceof Count.Unknown unknown) {
                int indent = Working.indent(step) + 2;
                Words.hang("actual unknown: " + unknown.reason(), out.width() - indent)
                        .forEach(line -> out.print(Line.indented(indent).add(Style.CAUTION, line)));
            }
            working.print(step);
        }
        footer(outcome);
    }

    /** Prints what was asked and its result, set off from any estimate before it. */
    void start(Outcome outcome) {
        if (!first) {
            out.blank();
            out.print(Line.of(Style.FAINT, out.symbol("─", "-").repeat(out.width())));
        }
        first = false;
        header(outcome.task(), outcome.estimate());
        out.blank();
    }

    /** The true rows, and how far a figure is from them. */
    String againstActual(double rows, double actual) {
        String off = Distance.of(rows, actual, out.symbol("×", "x"));
        return "actual " + Numbers.grouped(actual) + (off.isEmpty() ? "" : ", " + off);
    }

    private void header(Task task, WorkedEstimate estimate) {
        String name = task.name();
        out.print(Line.of(Style.STRONG, name == null ? "" : name + ": ")
                .add(Style.STRONG, rows(estimate.rows()).strip())
                .add(" on Oracle " + estimate.release())
                .add(
                        Style.FAINT,
                        "  (" + task.position().file() + ":" + task.position().line() + ")"));
        Map<String, String> settings = task.environment().optimizer().settings();
        if (!settings.isEmpty()) {
            String changed = settings.entrySet().stream()
                    .map(setting -> setting.getKey() + "=" + setting.getValue())
                    .collect(Collectors.joining(", ", "with ", ""));
            Words.hang(changed, out.width()).forEach(line -> out.print(Line.of(Style.CAUTION, line)));
        }
        for (String line : Words.abridge(Working.sqlLines(dedented(task.sql()), out.width() - 2), SQL_LINES)) {
            out.print(Line.indented(2).add(line));
        }
    }

    /** The first line has lost its indent already, so the others lose the indent that they share. */
    public static String dedented(String sql) {
        String text = sql.strip().replace("\t", "    ");
        int rest = text.indexOf('\n') + 1;
        return rest == 0 ? text : text.substring(0, rest) + text.substring(rest).stripIndent();
    }

    private void heading(WorkedEstimate estimate, WorkedStep step, @Nullable Double actual) {
        String rows = rows(step.rows());
        int column = Math.max(LEAST_ROWS_COLUMN, out.width() - ROOM_FOR_ACTUAL) - rows.length();
        Line line = Line.indented(Working.indent(step))
                .add(Style.STRONG, StepNames.of(estimate, step))
                .add("  ")
                .padTo(column)
                .add(Style.STRONG, rows);
        if (actual != null) {
            String note = againstActual(step.rows(), actual);
            if (line.width() + 2 + note.length() > out.width()) {
                out.print(line);
                line = Line.indented(out.width() - 2 - note.length());
            }
            line.add("  ").add(Distance.isFar(step.rows(), actual) ? Style.CAUTION : Style.GOOD, note);
        }
        out.print(line);
    }

    /** The singular is padded, so that digits line up. */
    private static String rows(double rows) {
        return Numbers.grouped(rows) + (rows == 1 ? " row " : " rows");
    }

    private void footer(Outcome outcome) {
        List<String> caveats = caveats(outcome.estimate());
        if (!outcome.checks().isEmpty() || !caveats.isEmpty()) {
            out.blank();
        }
        outcome.checks().forEach(check -> out.print(Verdicts.line(check)));
        caveats.forEach(this::note);
    }

    /** The assumed rules and the missing statistics that an estimate rests on, a sentence for each kind. */
    public static List<String> caveats(WorkedEstimate estimate) {
        List<WorkedStep> steps = estimate.steps();
        List<String> assumed = steps.stream()
                .flatMap(step -> step.adjustments().stream())
                .filter(adjustment -> adjustment.evidence() == Evidence.ASSUMED)
                .map(Adjustment::rule)
                .distinct()
                .toList();
        List<String> missing = steps.stream()
                .flatMap(step -> step.missing().stream())
                .distinct()
                .toList();
        List<String> caveats = new ArrayList<>();
        if (!assumed.isEmpty()) {
            caveats.add("this rests on the assumed rule" + (assumed.size() == 1 ? " " : "s ") + Words.list(assumed)
                    + ", which no Oracle figure confirms.");
        }
        if (!missing.isEmpty()) {
            caveats.add("this rests on missing statistics: " + String.join("; ", missing) + ".");
        }
        return caveats;
    }

    private void note(String text) {
        Words.abridge(Words.hang("note: " + text, out.width()), NOTE_LINES)
                .forEach(line -> out.print(Line.of(Style.CAUTION, line)));
    }
}
