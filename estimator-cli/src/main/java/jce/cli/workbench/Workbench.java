package jce.cli.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import jce.analysis.explain.Explainer;
import jce.cli.html.HtmlReport;
import jce.cli.view.PlanView;
import jce.core.Release;
import jce.core.RuleSet;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.KnownReleases;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.importer.Importer;
import org.jspecify.annotations.Nullable;

/** Answers the page's requests. Any number of threads may share it. */
public final class Workbench {
    private final RuleSet rules;
    private final Options options;
    private final @Nullable Charset encoding;

    /** @param options give the release and the join order; their includes are never used */
    public Workbench(RuleSet rules, Options options, @Nullable Charset encoding) {
        this.encoding = encoding;
        this.rules = rules;
        this.options = options;
    }

    /**
     * Reads the files of the command line.
     *
     * @throws jce.dsl.internal.source.InputException if one cannot be read
     */
    public WorkbenchStart start(List<Path> files) {
        return new WorkbenchStart(
                files.stream().map(Workbench::read).toList(),
                List.of(),
                KnownReleases.lastOfEachLine().stream().map(Release::toString).toList(),
                rules.rules().stream()
                        .map(rule -> new WorkbenchStart.RuleSummary(rule.name(), rule.summary()))
                        .toList());
    }

    private static WorkbenchFile read(Path file) {
        try (InputStream in = SourceText.open(file)) {
            return new WorkbenchFile(file.toString(), in.readAllBytes());
        } catch (IOException e) {
            throw SourceText.unreadable(file.toString(), e);
        }
    }

    /** Bad input comes back among the diagnostics; only what the cancellation throws is thrown. */
    public WorkbenchAnswer answer(WorkbenchRequest request, Cancellation cancellation) {
        Importer importer = new Importer();
        importer.encoding(encoding);
        request.files().forEach(file -> importer.read(file.name(), file.open()));
        StringBuilder html = new StringBuilder();
        for (var plan : importer.plans(options.oracle(), rules)) {
            cancellation.check();
            html.append(HtmlReport.text("plan", new PlanView(Explainer.explain(plan, rules), null)));
        }
        return new WorkbenchAnswer(
                html.toString(),
                importer.imported().diagnostics().stream()
                        .map(WorkbenchAnswer.Message::of)
                        .toList(),
                "",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                "",
                "");
    }

    /** The standalone page of {@code --format html}. */
    public String page(WorkbenchRequest request, Cancellation cancellation) {
        return HtmlReport.page("jce serve", answer(request, cancellation).html());
    }
}
