package jce.cli;

import java.util.List;
import jce.analysis.explain.Explainer;
import jce.cli.html.HtmlReport;
import jce.cli.json.PlanJson;
import jce.cli.terminal.Console;
import jce.cli.text.PlanText;
import jce.cli.view.PlanView;
import jce.cli.view.Problems;
import jce.cli.view.Report;
import jce.core.RuleSet;
import jce.importer.ImportedPlan;
import jce.importer.Importer;
import jce.importer.plan.PlanLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jce explain}. */
@Command(
        name = "explain",
        description = "Set jce's row estimate beside each line of a real plan, and show the arithmetic.",
        footer = {
            "  jce explain plan.txt statistics.csv",
            "  jce explain plan.txt schema.jce --line 7",
            "  jce explain jdbc:oracle:thin:@//db:1521/shop --user sales --sql-id 7h35uxf5uhmm1"
        })
final class ExplainCommand implements Subcommand {
    @Mixin
    private ImportSources sources = new ImportSources();

    @Mixin
    private LoginOptions login = new LoginOptions();

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(names = "--line", paramLabel = "ID", description = "Show the arithmetic of this plan line alone.")
    private @Nullable Integer line;

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private PageOption format = new PageOption();

    @Override
    public ExitStatus run(Console console) {
        sources.check("explain");
        RuleSet ruleSet = rules.load();
        Importer importer = sources.read(console, login, encoding);
        List<ImportedPlan> plans = importer.plans(oracle.release(), ruleSet);
        if (line != null
                && !plans.isEmpty()
                && plans.stream().flatMap(plan -> plan.plan().lines().stream()).noneMatch(each -> each.id() == line)) {
            List<PlanLine> lines = plans.get(0).plan().lines();
            throw new BadInput(
                    "the plan has no line " + line,
                    "its lines are " + lines.get(0).id() + " to "
                            + lines.get(lines.size() - 1).id());
        }
        try (Report<PlanView> report = open(console)) {
            ProblemLog log = new ProblemLog(console, report);
            log.add(Problems.of(importer.imported().diagnostics()));
            for (ImportedPlan plan : plans) {
                report.add(new PlanView(Explainer.explain(plan, ruleSet), line));
            }
            return log.status();
        }
    }

    private Report<PlanView> open(Console console) {
        return switch (format.format()) {
            case TEXT -> new PlanText(console.out());
            case JSON -> new PlanJson(console.out());
            case HTML -> HtmlReport.ofPlans(console.out(), "jce explain");
        };
    }
}
