package jce.cli.render;

import java.util.Locale;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.text.Numbers;
import jce.sources.truth.Diagnosis;

/** Says where an estimate leaves the truth, and why. */
public record DiagnosisText(Output out) {
    /** Two errors that differ by less than this are shown as one. */
    private static final double SAME = 1.1;

    /** Prints the verdict, and under it each cause with its evidence. */
    public void print(WorkedEstimate estimate, Diagnosis diagnosis) {
        Integer step = diagnosis.step();
        String limit = Numbers.plain(Diagnosis.THRESHOLD) + out.symbol("×", "x");
        if (step == null) {
            if (diagnosis.verdict() == Diagnosis.Verdict.CLOSE) {
                say(0, Style.GOOD, "Every step is within " + limit + " of its true rows.");
            } else {
                say(0, Style.CAUTION, "Not every step could be counted. None that was is " + limit + " off.");
            }
            return;
        }
        String name = StepNames.of(estimate, estimate.steps().get(step));
        String own = times(diagnosis.ownError());
        String whole = times(diagnosis.qError());
        say(
                0,
                Style.STRONG,
                diagnosis.ownError() < Diagnosis.THRESHOLD
                        ? "Small errors add up to more than " + limit + ". The largest is at " + name + ": " + own + "."
                        : "First wrong step: " + name + ", " + whole + " off"
                                + (Rounding.qError(diagnosis.ownError(), diagnosis.qError()) < SAME
                                        ? "."
                                        : " (" + own + " if its inputs were right)."));
        for (Diagnosis.Finding finding : diagnosis.findings()) {
            say(2, Style.CAUTION, finding.cause().words() + " (" + times(finding.factor()) + ")");
            Words.hang(finding.evidence(), out.width() - 4)
                    .forEach(line -> out.print(Line.indented(4).add(line)));
        }
    }

    private void say(int indent, Style style, String text) {
        Words.hang(text, out.width() - indent)
                .forEach(line -> out.print(Line.indented(indent).add(style, line)));
    }

    private String times(double factor) {
        return (factor < 10 ? String.format(Locale.ROOT, "%.1f", factor) : Numbers.grouped(factor))
                + out.symbol("×", "x");
    }
}
