package jce.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import jce.analysis.advice.Advice;
import jce.analysis.advice.Adviser;
import jce.analysis.advice.OracleScript;
import jce.analysis.data.Database;
import jce.analysis.gather.Gatherer;
import jce.analysis.truth.TrueCounts;
import jce.cli.html.HtmlReport;
import jce.cli.html.SummaryHtml;
import jce.cli.json.AdviceJson;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.cli.terminal.Progress;
import jce.cli.text.AdviceText;
import jce.cli.text.SummaryText;
import jce.cli.view.AdviceSummary;
import jce.cli.view.AdviceView;
import jce.cli.view.Report;
import jce.core.RuleSet;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jce advise}. */
@Command(
        name = "advise",
        description = "Propose the statistics, rewording or hint that would fix an estimate.",
        footer = {
            "  jce advise plan.txt statistics.csv",
            "  jce advise slow.jce --data data/ --sql -o fix.sql",
            "  jce advise statements/ schema.csv --data data/ --summary",
            "  jce advise slow.jce --data data/ --apply -o fixed.jce"
        })
final class AdviseCommand implements Subcommand {

    @Mixin
    private DataOptions data = new DataOptions();

    @Option(
            names = "--apply",
            description = "Print the script with the chosen statistics in place. No database is changed.")
    private boolean apply;

    @Option(names = "--sql", description = "Print only the SQL*Plus script that makes the changes.")
    private boolean sql;

    @Mixin
    private SummaryOption summary = new SummaryOption();

    @Mixin
    private Destination destination = new Destination();

    @Mixin
    private AdviseInput input = new AdviseInput();

    @Mixin
    private PageOption format = new PageOption();

    @Override
    public ExitStatus run(Console console) {
        checkFlags();
        RuleSet loaded = input.prepare();
        if (apply || sql) {
            return apply ? apply(console, loaded) : sql(console, loaded);
        }
        try (Report<AdviceView> report = open(console)) {
            ProblemLog log = new ProblemLog(console, report);
            List<Outcome> outcomes = input.run(console, data, sql || summary.isGiven(), loaded, log)
                    .outcomes();
            Adviser adviser = advise(console, outcomes, loaded, log);
            OracleScript script = OracleScript.of(adviser);
            List<Advice> all = adviser.advice();
            all.forEach(advice -> report.add(AdviceView.of(advice, script)));
            if (summary.isGiven()) {
                report.rank(new AdviceSummary(all, script).view(log.notEstimated()));
            }
            report.endWith(script.text());
            return log.status();
        }
    }

    /** A script with an error is not written again, since the statements with errors would be lost from it. */
    private ExitStatus apply(Console console, RuleSet loaded) {
        ProblemLog log = new ProblemLog(console);
        ScriptResult script = input.run(console, data, sql || summary.isGiven(), loaded, log);
        if (log.status() == ExitStatus.SUCCESS) {
            Adviser adviser = advise(console, script.outcomes(), loaded, log);
            if (log.status() == ExitStatus.SUCCESS) {
                warn(console, adviser);
                destination.write(console, adviser.script(script.tables()));
            }
        }
        return log.status();
    }

    /** As in the report, an error in some statements leaves the script for the others. */
    private ExitStatus sql(Console console, RuleSet loaded) {
        ProblemLog log = new ProblemLog(console);
        Adviser adviser = advise(
                console,
                input.run(console, data, sql || summary.isGiven(), loaded, log).outcomes(),
                loaded,
                log);
        warn(console, adviser);
        String script = OracleScript.of(adviser).text();
        if (!script.isEmpty() || log.status() == ExitStatus.SUCCESS) {
            destination.write(console, script.isEmpty() ? "-- There are no statistics to change.\n" : script);
        }
        return log.status();
    }

    private void checkFlags() {
        if (apply && !data.isGiven()) {
            throw new BadInput("--apply needs the data from which to gather statistics", "add --data SOURCE");
        } else if ((apply && sql) || ((apply || sql) && summary.isGiven())) {
            throw new BadInput("--apply, --sql and --summary print different things", "give only one of them");
        } else if ((apply || sql) && format.format() != PageOption.Format.TEXT) {
            throw new BadInput(
                    (apply ? "--apply" : "--sql") + " prints a script, which has no other format",
                    "leave out --format");
        } else if (!apply && !sql && destination.isGiven()) {
            throw new BadInput("-o names the file for the script that --sql or --apply writes", "add one of them");
        }
        destination.check();
    }

    private Adviser advise(Console console, List<Outcome> outcomes, RuleSet loaded, ProblemLog log) {
        if (!data.isGiven() || outcomes.isEmpty()) {
            return Adviser.withoutData(outcomes, loaded);
        }
        Duration timeout = data.timeout();
        try (Progress progress = new Progress(console);
                Database database = data.open(console, progress)) {
            TrueCounts truth = new TrueCounts(database, timeout);
            // An estimate that names something the data lacks is left out of the search. The search reuses the counts.
            List<Outcome> countable = new ArrayList<>();
            log.attemptAll(
                    outcomes,
                    Outcome::task,
                    outcome -> {
                        truth.count(outcome.task(), outcome.estimate());
                        return outcome;
                    },
                    countable::add);
            return Adviser.withData(countable, loaded, database, new Gatherer(database, loaded), truth);
        }
    }

    /** What the reader of a script alone must still hear. */
    private static void warn(Console console, Adviser adviser) {
        OracleScript script = OracleScript.of(adviser);
        for (Advice advice : adviser.advice()) {
            String prefix = "warning: " + advice.outcome().task().position() + ": ";
            AdviceView.of(advice, script).keyWarnings().forEach(warning -> console.report(prefix + warning));
            if (advice.basis() == Advice.Basis.NONE || advice.differsFromOracle()) {
                advice.notes().forEach(note -> console.report(prefix + note));
            }
        }
    }

    private Report<AdviceView> open(Console console) {
        Output out = console.out();
        String title = PageOption.title("advise", input.files(console));
        return switch (format.format()) {
            case TEXT -> summary.isGiven() ? new SummaryText<>(out) : new AdviceText(out);
            case JSON -> new AdviceJson(out);
            case HTML -> summary.isGiven() ? SummaryHtml.ofAdvice(out, title) : HtmlReport.ofAdvice(out, title);
        };
    }
}
