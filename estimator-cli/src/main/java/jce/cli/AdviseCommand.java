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
            return write(console, loaded);
        }
        try (Report<AdviceView> report = open(console)) {
            ProblemLog log = new ProblemLog(console, report);
            List<Outcome> outcomes =
                    input.run(console, data.login(), loaded, log).outcomes();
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

    /** Nothing is written after an error, since the statements with errors would have had no say in it. */
    private ExitStatus write(Console console, RuleSet loaded) {
        ProblemLog log = new ProblemLog(console);
        ScriptResult script = input.run(console, data.login(), loaded, log);
        if (log.status() == ExitStatus.SUCCESS) {
            Adviser adviser = advise(console, script.outcomes(), loaded, log);
            if (log.status() == ExitStatus.SUCCESS) {
                OracleScript changes = OracleScript.of(adviser);
                adviser.advice().forEach(advice -> warn(console, AdviceView.of(advice, changes)));
                if (apply) {
                    destination.write(console, adviser.script(script.tables()));
                } else {
                    destination.write(
                            console,
                            changes.changes().isEmpty() ? "-- There are no statistics to change.\n" : changes.text());
                }
            }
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
            for (Outcome outcome : outcomes) {
                log.attempt(outcome.task(), () -> {
                            try {
                                return truth.count(outcome.task(), outcome.estimate());
                            } finally {
                                progress.clear();
                            }
                        })
                        .ifPresent(counts -> countable.add(outcome));
            }
            return Adviser.withData(countable, loaded, database, new Gatherer(database, loaded), truth);
        }
    }

    /** What the reader of a script alone must still hear. */
    private static void warn(Console console, AdviceView view) {
        Advice advice = view.advice();
        String prefix = "warning: " + advice.outcome().task().position() + ": ";
        view.keyWarnings().forEach(warning -> console.report(prefix + warning));
        if (advice.basis() == Advice.Basis.NONE || advice.differsFromOracle()) {
            advice.notes().forEach(note -> console.report(prefix + note));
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
