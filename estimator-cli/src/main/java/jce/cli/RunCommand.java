package jce.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import jce.analysis.data.Database;
import jce.analysis.ruleuse.WhyNot;
import jce.analysis.truth.TrueCounts;
import jce.cli.html.HtmlReport;
import jce.cli.html.SummaryHtml;
import jce.cli.json.EstimateJson;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.cli.terminal.Progress;
import jce.cli.text.EstimateText;
import jce.cli.text.SummaryText;
import jce.cli.view.EstimateView;
import jce.cli.view.Report;
import jce.cli.view.RunSummary;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleInventory;
import jce.dsl.internal.script.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce run}. */
@Command(
        name = "run",
        description = "Run scripts and show each estimate step by step.",
        footer = {"  jce run examples/tour.jce", "  jce run examples/tour.jce --oracle 10g --format json"})
final class RunCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A script, or - for standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private PageOption format = new PageOption();

    @Mixin
    private SummaryOption summary = new SummaryOption();

    @Mixin
    private DataOptions data = new DataOptions();

    @Option(names = "--watch", description = "Run again whenever a script, an include or a file of rules is saved.")
    private boolean watch;

    @Option(
            names = "--why-not",
            paramLabel = "RULE",
            description = "Say for each step why this rule did not decide it, or that it did. May be repeated.")
    private List<String> whyNot = new ArrayList<>();

    RunCommand() {}

    RunCommand(List<Path> files, RuleOptions rules) {
        this.files = files;
        this.rules = rules;
    }

    @Override
    public ExitStatus run(Console console) {
        if (!whyNot.isEmpty() && summary.isGiven()) {
            throw new BadInput("--why-not explains steps, which --summary leaves out, so they cannot go together");
        }
        data.refuseUnusedEncoding();
        Watch.Run once = (loaded, including) -> runOnce(console, loaded, including);
        return watch ? new Watch(console, files, rules).repeat(once) : once.run(rules.load(), path -> {});
    }

    private ExitStatus runOnce(Console console, RuleSet loaded, Consumer<Path> including) {
        Scripts scripts = new Scripts(console, loaded, oracle.release(), joinOrder.order(), including).with(summary);
        List<RuleInventory.Entry> asked = whyNot.stream()
                .distinct()
                .map(name -> RuleNames.find(name, RuleInventory.of(loaded), RuleInventory.Entry::rule))
                .toList();
        Function<Outcome, List<WhyNot>> reasons = outcome -> asked.stream()
                .map(rule -> WhyNot.of(rule, outcome.task(), loaded))
                .toList();
        try (Progress progress = new Progress(console)) {
            if (!data.isGiven()) {
                return show(
                        console,
                        scripts,
                        progress,
                        outcome -> EstimateView.of(outcome).with(reasons.apply(outcome)));
            }
            Duration timeout = data.timeout();
            try (Database database = data.open(console, progress)) {
                TrueCounts truth = new TrueCounts(database, timeout);
                // The database takes one query at a time, so more threads would only wait for it.
                return show(console, scripts, progress, outcome -> {
                    console.out().flush();
                    return EstimateView.counted(
                                    outcome,
                                    truth.count(outcome.task(), outcome.estimate()),
                                    truth.diagnose(outcome.task(), outcome.estimate(), loaded))
                            .with(reasons.apply(outcome));
                });
            }
        }
    }

    private ExitStatus show(Console console, Scripts scripts, Progress progress, Function<Outcome, EstimateView> view) {
        try (Report<EstimateView> report = open(console.out())) {
            ProblemLog log = new ProblemLog(console, report);
            RunSummary ranking = new RunSummary();
            boolean holds = scripts.runAll(files, log, script -> {
                log.warnIfEmpty(script, "show");
                List<Outcome> outcomes = script.outcomes();
                for (int index = 0; index < outcomes.size(); index++) {
                    Outcome outcome = outcomes.get(index);
                    progress.at(index, outcomes.size());
                    log.attempt(outcome.task(), () -> view.apply(outcome)).ifPresent(estimate -> {
                        report.add(estimate);
                        if (summary.isGiven()) {
                            ranking.add(estimate);
                        }
                    });
                }
            });
            if (summary.isGiven()) {
                report.rank(ranking.view(log.notEstimated()));
            }
            return log.status().orExpects(holds);
        }
    }

    private Report<EstimateView> open(Output out) {
        String title = PageOption.title("run", files);
        return switch (format.format()) {
            case TEXT -> summary.isGiven() ? new SummaryText<>(out) : new EstimateText(out);
            case JSON -> new EstimateJson(out);
            case HTML -> summary.isGiven() ? SummaryHtml.ofEstimates(out, title) : HtmlReport.ofEstimates(out, title);
        };
    }
}
