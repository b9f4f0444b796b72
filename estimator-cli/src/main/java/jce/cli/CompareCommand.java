package jce.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jce.analysis.compare.Comparer;
import jce.analysis.compare.Comparison;
import jce.cli.html.ComparisonHtml;
import jce.cli.html.SummaryHtml;
import jce.cli.json.ComparisonJson;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.cli.terminal.Progress;
import jce.cli.text.ComparisonText;
import jce.cli.text.SummaryText;
import jce.cli.view.CompareSummary;
import jce.cli.view.ComparisonReport;
import jce.cli.view.ComparisonView;
import jce.cli.view.EstimateView;
import jce.cli.view.NotEstimated;
import jce.cli.view.Problems;
import jce.cli.view.Report;
import jce.core.Release;
import jce.core.RuleSet;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.script.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce compare}. */
@Command(
        name = "compare",
        description = "Explain why estimates differ between releases, or between two scripts.",
        footer = {
            "  jce compare query.jce",
            "  jce compare query.jce --oracle 10.2.0.4,11.2.0.4,19",
            "  jce compare workload.jce --oracle 11.2,19 --summary",
            "  jce compare before.jce after.jce"
        })
final class CompareCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "One script or two; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--oracle",
            split = ",",
            paramLabel = "RELEASE",
            description = "For one script, the releases to compare (default: all). For two, the one release of both.")
    private List<Release> releases = new ArrayList<>();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private PageOption format = new PageOption();

    @Mixin
    private SummaryOption summary = new SummaryOption();

    @Override
    public ExitStatus run(Console console) {
        checkArguments();
        RuleSet ruleSet = rules.load();
        Scripts scripts = new Scripts(console, ruleSet, releases.isEmpty() ? null : releases.get(0), joinOrder.order())
                .with(summary);
        Comparer comparer = new Comparer(ruleSet);
        try (Report<ComparisonView> report = open(console.out())) {
            ProblemLog log = new ProblemLog(console, report);
            List<ScriptResult> results = scripts.runAll(files, log);
            results.forEach(script -> log.warnIfEmpty(script, "compare"));
            Pairing pairing = results.size() == 1
                    ? Pairing.ofRepeats(results.get(0))
                    : Pairing.of(results.get(0), results.get(1));
            log.add(new Problems(List.of(), pairing.leftOut()));

            CompareSummary ranking = new CompareSummary(files.size() == 1 && releases.isEmpty());
            try (Progress progress = new Progress(console)) {
                Runnable step = progress.counter("comparing", pairing.groups().size());
                log.attemptAll(
                        pairing.groups(), group -> group.get(0).task(), group -> compare(comparer, group), view -> {
                            view.releaseWarnings()
                                    .forEach(warning -> console.report(
                                            "warning: " + view.first().position() + " " + warning));
                            report.add(view);
                            if (summary.isGiven()) {
                                ranking.add(view);
                            }
                            step.run();
                        });
            }
            List<ComparisonView.Unpaired> unpaired = pairing.unpaired().stream()
                    .map(outcome -> new ComparisonView.Unpaired(EstimateView.of(outcome)))
                    .toList();
            if (report instanceof ComparisonReport full) {
                full.addUnpaired(unpaired);
            }
            if (summary.isGiven()) {
                NotEstimated missing = log.notEstimated();
                report.rank(ranking.view(unpaired, files.size() == 2 ? missing.oncePerName() : missing));
            }
            return log.status();
        }
    }

    private Report<ComparisonView> open(Output out) {
        String title = PageOption.title("compare", files);
        return switch (format.format()) {
            case TEXT -> summary.isGiven() ? new SummaryText<>(out) : new ComparisonText(out);
            case JSON -> new ComparisonJson(out);
            case HTML -> summary.isGiven() ? SummaryHtml.ofComparisons(out, title) : new ComparisonHtml(out, title);
        };
    }

    private void checkArguments() {
        int distinct = Set.copyOf(releases).size();
        if (files.size() > 2) {
            throw new BadInput("jce compare takes one script or two, not " + files.size());
        }
        if (files.size() == 2 && distinct > 1) {
            throw new BadInput(
                    "two scripts are compared on one release, and --oracle names " + distinct,
                    "give one release, or none to keep each script's own");
        }
        if (files.size() == 1 && distinct == 1) {
            throw new BadInput(
                    "one script on one release leaves nothing to compare",
                    "name two releases, as in --oracle 11.2.0.4,19, or leave --oracle out to try them all");
        }
    }

    /** Compares the two scripts' estimates of a pair, or one script's query across releases. */
    private ComparisonView compare(Comparer comparer, List<Outcome> group) {
        boolean twoScripts = files.size() == 2;
        Task first = group.get(0).task();
        Comparison comparison;
        if (twoScripts) {
            comparison = comparer.versions(first, group.get(1).task());
        } else if (releases.isEmpty()) {
            comparison = comparer.history(first);
        } else {
            comparison = comparer.releases(first, releases);
        }
        return new ComparisonView(group.stream().map(EstimateView::of).toList(), twoScripts, comparison);
    }
}
