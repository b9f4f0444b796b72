package jce.cli.render;

import java.util.Locale;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.core.internal.text.Numbers;
import jce.sources.advice.Advice;
import jce.sources.advice.Advice.Cause;
import jce.sources.advice.Advice.Fix;
import jce.sources.advice.Advice.Reliance;
import jce.sources.advice.Advice.Suspect;
import org.jspecify.annotations.Nullable;

/** Prints advice. Statements are never wrapped, so that they can be copied. */
public final class AdviceText {
    private static final int INDENT = 3;

    private final Output out;
    private final EstimateText estimates;

    /** Starts a report. */
    public AdviceText(Output out) {
        this.out = out;
        this.estimates = new EstimateText(out);
    }

    /** Prints the advice on one estimate. */
    public void print(Advice advice) {
        estimates.start(advice.outcome());
        Double actual = advice.actual();
        if (actual != null) {
            paragraph(
                    0,
                    Style.STRONG,
                    "Now: " + against(advice.outcome().estimate().rows(), actual) + ".");
            out.blank();
        }
        advice.suspects().forEach(suspect -> suspect(advice, suspect));
        for (int i = 0; i < advice.fixes().size(); i++) {
            // Without data, the remedies of the causes above come first.
            fix(
                    advice.basis() == Advice.Basis.DATA ? (i + 1) + ". " : "",
                    advice.fixes().get(i),
                    actual);
        }
        advice.notes().forEach(note -> paragraph(0, Style.PLAIN, note));
        advice.reliances().forEach(reliance -> paragraph(0, Style.CAUTION, "warning: " + warning(reliance)));
        if (advice.fixes().stream().anyMatch(fix -> fix.kind() == Advice.Kind.STATISTICS)) {
            paragraph(0, Style.FAINT, "Each figure includes the statistics above it. --apply puts them in the script.");
        }
    }

    /** A reliance as a sentence. */
    public static String warning(Reliance reliance) {
        return "the estimate leans on the " + reliance.key() + " of " + reliance.table() + ". It would be "
                + Numbers.grouped(reliance.dropped()) + " if that were dropped, and "
                + Numbers.grouped(reliance.nonUnique()) + " with a non-unique index in its place.";
    }

    private String against(double rows, @Nullable Double actual) {
        return Numbers.grouped(rows) + (actual == null ? "" : ", " + estimates.againstActual(rows, actual));
    }

    private void fix(String number, Fix fix, @Nullable Double actual) {
        paragraph(0, Style.STRONG, number + sentence(fix.title()));
        paragraph(
                INDENT,
                Style.GOOD,
                Numbers.grouped(fix.before()) + out.symbol(" → ", " -> ") + against(fix.after(), actual));
        if (fix.cancels()) {
            paragraph(
                    INDENT,
                    Style.CAUTION,
                    "The total improves only because errors cancel, so other values may do worse.");
        }
        fix.statements().forEach(statement -> code(INDENT, statement));
        out.blank();
    }

    private void suspect(Advice advice, Suspect suspect) {
        paragraph(
                0,
                Style.STRONG,
                String.format(
                        Locale.ROOT,
                        "Error enters at %s: %,.1f%s %s, net of its inputs.",
                        StepNames.of(advice.outcome().estimate(), suspect.step()),
                        suspect.ownError(),
                        out.symbol("×", "x"),
                        suspect.factor() > 1 ? "over" : "under"));
        for (Cause cause : suspect.causes()) {
            paragraph(2, Style.CAUTION, "Untested: " + cause.title() + ".");
            code(4, cause.check() + ";");
            paragraph(4, Style.PLAIN, "Confirmed if " + cause.sign() + ". Fix: " + cause.remedy() + ".");
            cause.statements().forEach(statement -> code(4, statement));
        }
        out.blank();
    }

    private static String sentence(String title) {
        return title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1);
    }

    private void code(int indent, String statement) {
        out.print(Line.indented(indent).add(Style.RULE, statement));
    }

    private void paragraph(int indent, Style style, String text) {
        Words.hang(text, out.width() - indent)
                .forEach(line -> out.print(Line.indented(indent).add(style, line)));
    }
}
