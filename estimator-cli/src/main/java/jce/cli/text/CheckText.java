package jce.cli.text;

import jce.analysis.ruleuse.RuleCoverage;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.view.CheckTotals;
import jce.cli.view.CheckView;
import jce.cli.view.EstimateView;
import jce.cli.view.Heading;
import jce.cli.view.Report;
import jce.dsl.internal.script.Outcome;

/** Prints the {@code expect} statements that fail, each after {@code file:line:} so that an editor can go there. */
public record CheckText(Output out) implements Report.WithSummary<EstimateView, CheckTotals> {
    @Override
    public void add(EstimateView estimate) {
        for (CheckView expect : estimate.checks()) {
            Outcome.Check check = expect.check();
            if (!check.holds()) {
                String name = estimate.heading().name();
                out.print(Line.of(Style.STRONG, Heading.place(check.position()) + ":")
                        .add(" expected " + check.expected() + ", ")
                        .add(Style.BAD, "got " + check.got())
                        .add(check.aliases().isEmpty() ? "" : " for " + expect.aliases())
                        .add(
                                Style.FAINT,
                                " (" + (name == null ? "" : name + ", ") + "Oracle " + estimate.release() + ")"));
            }
        }
    }

    @Override
    public void summarize(CheckTotals totals) {
        RuleCoverage coverage = totals.coverage();
        if (coverage != null) {
            RulesText.print(out, coverage);
        }
        out.print(Line.of(
                totals.success() ? Style.GOOD : Style.BAD,
                totals.passed() + " passed, " + totals.failed() + " failed"));
    }
}
