package jce.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jce.analysis.ruleuse.RuleCoverage;
import jce.cli.json.EstimateJson;
import jce.cli.terminal.Console;
import jce.cli.terminal.Words;
import jce.cli.text.CheckText;
import jce.cli.view.CheckTotals;
import jce.cli.view.EstimateView;
import jce.cli.view.Report;
import jce.core.RuleSet;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.script.LeftOut;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce check}. */
@Command(
        name = "check",
        description = "Run scripts and print only the expects that fail.",
        footer = {"  jce check examples", "  jce check --oracle 19 before-upgrade/"})
final class CheckCommand implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE_OR_FOLDER",
            description = "A script, a folder to search for *.jce, or - for standard input.")
    private List<Path> places = new ArrayList<>();

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private FormatOption format = new FormatOption();

    @Option(names = "--coverage", description = "Also list the rules that no estimate exercises.")
    private boolean listsCoverage;

    private int passed;
    private int failed;
    private int unchecked;
    private int scriptsWithErrors;

    CheckCommand() {}

    CheckCommand(List<Path> places, RuleOptions rules) {
        this.places = places;
        this.rules = rules;
    }

    @Override
    public ExitStatus run(Console console) {
        RuleSet loaded = rules.load();
        RuleCoverage coverage = listsCoverage ? new RuleCoverage(loaded) : null;
        Scripts scripts = new Scripts(console, loaded, oracle.release(), joinOrder.order());
        try (Report.WithSummary<EstimateView, CheckTotals> report = format.format() == FormatOption.Format.TEXT
                ? new CheckText(console.out())
                : new EstimateJson(console.out())) {
            ExitStatus status = check(console, scripts, report, coverage);
            report.summarize(new CheckTotals(passed, failed, unchecked, status == ExitStatus.SUCCESS, coverage));
            return status;
        }
    }

    private ExitStatus check(
            Console console, Scripts scripts, Report<EstimateView> report, @Nullable RuleCoverage coverage) {
        ProblemLog log = new ProblemLog(console, report);
        ScriptFinder finder = new ScriptFinder(places);
        finder.problems().forEach(log::add);
        List<Path> files = finder.scripts();
        boolean holds = scripts.runAll(files, log, script -> {
            count(script);
            script.outcomes().forEach(outcome -> report.add(EstimateView.of(outcome)));
            if (coverage != null) {
                log.attemptAll(
                        script.outcomes(), Outcome::task, outcome -> coverage.measure(outcome.task()), coverage::add);
            }
        });
        if (scriptsWithErrors > 0 && files.size() > 1) {
            console.error(scriptsWithErrors + " of " + files.size() + " scripts could not be checked in full");
        }
        if (unchecked > 0) {
            console.error(Words.counted(Numbers.grouped(unchecked), "expect") + " could not be checked");
        } else if (passed + failed + scriptsWithErrors == 0 && !files.isEmpty()) {
            console.report("warning: there is no expect statement to check");
        }
        return log.status().orExpects(holds);
    }

    private void count(ScriptResult script) {
        scriptsWithErrors += script.hasErrors() ? 1 : 0;
        unchecked += script.leftOut().stream().mapToInt(LeftOut::expects).sum();
        for (Outcome outcome : script.outcomes()) {
            for (Outcome.Check check : outcome.checks()) {
                if (check.holds()) {
                    passed++;
                } else {
                    failed++;
                }
            }
        }
    }
}
