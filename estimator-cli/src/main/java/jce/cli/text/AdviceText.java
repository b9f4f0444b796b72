package jce.cli.text;

import java.nio.charset.StandardCharsets;
import jce.analysis.advice.Advice;
import jce.analysis.advice.SqlPlus;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.view.AdviceView;
import jce.cli.view.Report;

/** Prints advice. Statements are never wrapped, so that they can be copied. */
public final class AdviceText implements Report<AdviceView> {
    private static final int INDENT = 3;

    private final Output out;
    private final EstimateText estimates;

    public AdviceText(Output out) {
        this.out = out;
        this.estimates = new EstimateText(out);
    }

    @Override
    public void add(AdviceView view) {
        Advice advice = view.advice();
        estimates.start(view.estimate());
        String now = view.now(out.timesSign());
        if (!now.isEmpty()) {
            out.paragraph(0, Style.STRONG, now);
            out.blank();
        }
        advice.suspects().forEach(suspect -> suspect(view, suspect));
        for (int index = 0; index < advice.fixes().size(); index++) {
            fix(view, index);
        }
        advice.notes().forEach(note -> out.paragraph(0, Style.PLAIN, note));
        view.keyWarnings().forEach(warning -> out.paragraph(0, Style.CAUTION, "warning: " + warning));
        if (!view.footnote().isEmpty()) {
            out.paragraph(0, Style.FAINT, view.footnote());
        }
    }

    @Override
    public void endWith(String script) {
        if (!script.isEmpty()) {
            out.divider();
            out.print(Line.of(Style.STRONG, "The script to review and run").add("  (--sql prints it alone)"));
            out.blank();
            out.print(script);
        }
    }

    private void fix(AdviceView view, int index) {
        Advice.Fix fix = view.advice().fixes().get(index);
        out.paragraph(0, Style.STRONG, view.title(index));
        out.paragraph(INDENT, Style.GOOD, view.effect(fix, out.symbol(" → ", " -> "), out.timesSign()));
        if (!view.caution(fix).isEmpty()) {
            out.paragraph(INDENT, Style.CAUTION, view.caution(fix));
        }
        for (String text : view.outsideScript(fix.statements())) {
            code(INDENT, text);
            if (!out.isUnicode() && !StandardCharsets.US_ASCII.newEncoder().canEncode(text)) {
                out.paragraph(
                        INDENT,
                        Style.CAUTION,
                        "This locale shows some characters as '?'. To copy it, use a UTF-8 locale or --format html.");
            }
        }
        out.blank();
    }

    private void suspect(AdviceView view, Advice.Suspect suspect) {
        out.paragraph(0, Style.STRONG, view.title(suspect, out.timesSign()));
        for (Advice.Cause cause : suspect.causes()) {
            out.paragraph(2, Style.CAUTION, "Untested: " + cause.title() + ".");
            code(4, SqlPlus.query(cause.check(), out.isUnicode()));
            out.paragraph(4, Style.PLAIN, "Confirmed if " + cause.sign() + ". Fix: " + view.remedy(cause) + ".");
            view.outsideScript(cause.statements()).forEach(statement -> code(4, statement));
        }
        out.blank();
    }

    private void code(int indent, String statement) {
        statement.lines().forEach(line -> out.print(Line.indented(indent).add(Style.RULE, line)));
    }
}
