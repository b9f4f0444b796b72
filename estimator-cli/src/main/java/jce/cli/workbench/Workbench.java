package jce.cli.workbench;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import jce.analysis.explain.ExplainedPlan;
import jce.analysis.explain.Explainer;
import jce.cli.live.CheckedScript;
import jce.cli.live.LiveScript;
import jce.cli.view.EstimateView;
import jce.cli.view.PlanView;
import jce.cli.view.Problems;
import jce.core.Release;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleInventory;
import jce.core.internal.consult.WrappedRules;
import jce.core.internal.stats.TableStats;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.script.ScriptRunner;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.KnownReleases;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.importer.ImportedPlan;
import org.jspecify.annotations.Nullable;

/**
 * Answers the page's requests. Any number of threads may share it. A request reads no file but its own, loads no rule and
 * opens no database. Bad input comes back among the diagnostics; only what the cancellation throws is thrown.
 */
public final class Workbench {
    /** What the editor's text is called in messages. */
    private static final String EDITED = "script.jce";

    private final RuleSet rules;
    private final Options options;
    private final @Nullable Charset encoding;

    /** The estimates of the last script. A request takes them for itself, so that none waits for another. */
    private final AtomicReference<@Nullable LiveScript> lastScript = new AtomicReference<>();

    private volatile @Nullable ImportedFiles lastFiles;
    private volatile @Nullable FewerRules lastRules;

    private record FewerRules(Set<String> off, RuleSet rules) {}

    /**
     * A workbench with the flags of the command line.
     *
     * @param options give the release and the join order; their includes are never used
     * @param encoding the code page of the files; null to find it out
     */
    public Workbench(RuleSet rules, Options options, @Nullable Charset encoding) {
        this.rules = rules;
        this.options = options;
        this.encoding = encoding;
    }

    /**
     * Reads the files and folders of the command line.
     *
     * @throws InputException if one cannot be read
     */
    public WorkbenchStart start(List<Path> files) {
        return new WorkbenchStart(
                StartingFiles.readAll(files, encoding),
                StartingFiles.examples(),
                KnownReleases.lastOfEachLine().stream().map(Release::toString).toList(),
                rules.rules().stream()
                        .map(rule -> new WorkbenchStart.RuleSummary(rule.name(), rule.summary()))
                        .toList());
    }

    /** The plans or estimates, before and after the request's changes. */
    public WorkbenchAnswer answer(WorkbenchRequest request, Cancellation cancellation) {
        return find(request, cancellation)
                .answer(Objects.requireNonNullElse(options.oracle(), Release.DEFAULT), cancellation);
    }

    /** The same as a standalone page of {@code --format html}. */
    public String page(WorkbenchRequest request, Cancellation cancellation) {
        return find(request, cancellation).page(cancellation);
    }

    private Findings find(WorkbenchRequest request, Cancellation cancellation) {
        try {
            if (request.mode() == WorkbenchRequest.Mode.SCRIPT) {
                return estimate(SourceText.of(EDITED, request.script()), request, cancellation);
            } else if (request.files().isEmpty()) {
                return nothing(request, List.of());
            }
            ImportedFiles files = imported(request.files(), cancellation);
            if (files.hasPlans()) {
                return explain(files, request, cancellation);
            } else if (files.diagnostics().stream().anyMatch(Diagnostic::isError)) {
                return nothing(request, files.diagnostics());
            }
            Findings findings = estimate(files.script(), request, cancellation);
            findings.report(files.diagnostics());
            return findings;
        } catch (RuleException e) {
            return nothing(
                    request, List.of(Diagnostic.error(String.valueOf(e.getMessage()), Position.of("the rules"), null)));
        } catch (InputException e) {
            return nothing(request, List.of(e.diagnostic()));
        }
    }

    private Findings nothing(WorkbenchRequest request, List<Diagnostic> reasons) {
        Findings findings = new Findings(new WhatIf(request.changes(), List.of(), rules));
        findings.report(reasons);
        return findings;
    }

    private ImportedFiles imported(List<WorkbenchFile> given, Cancellation cancellation) {
        ImportedFiles files = lastFiles;
        if (files == null || !files.isOf(given)) {
            files = new ImportedFiles(given, rules, options.oracle(), encoding, cancellation);
            lastFiles = files;
        }
        return files;
    }

    private Findings explain(ImportedFiles files, WorkbenchRequest request, Cancellation cancellation) {
        List<ExplainedPlan> before = files.explained(cancellation);
        List<List<TableStats>> tables = before.stream().map(KnownTables::of).toList();
        WhatIf whatIf = new WhatIf(
                request.changes(), tables.stream().flatMap(List::stream).toList(), rules);
        Findings findings = new Findings(whatIf);
        findings.report(files.diagnostics());
        findings.script(files.script().text());
        if (whatIf.made().isEmpty()) {
            before.forEach(plan -> findings.add(new PlanView(plan, null)));
            return findings;
        }
        RuleSet changedRules = WrappedRules.checking(rules(whatIf), cancellation::check);
        List<ImportedPlan> plans = files.plans(whatIf.release(), cancellation);
        for (int index = 0; index < plans.size(); index++) {
            ImportedPlan changed = KnownTables.changed(plans.get(index), tables.get(index), whatIf);
            findings.add(new PlanView(Explainer.explain(changed, changedRules), null, before.get(index)));
        }
        if (!files.script().text().isEmpty()) {
            findings.script(ChangedScript.of(
                    files.script().text(), runChanged(files.script(), request, whatIf, cancellation), whatIf));
        }
        return findings;
    }

    private Findings estimate(SourceText source, WorkbenchRequest request, Cancellation cancellation) {
        CheckedScript checked = run(source, request, cancellation);
        ScriptResult before = checked.result();
        WhatIf whatIf = new WhatIf(request.changes(), KnownTables.of(before), rules);
        Findings findings = new Findings(whatIf);
        if (whatIf.made().isEmpty()) {
            findings.report(Problems.of(before));
            before.outcomes().forEach(outcome -> findings.add(EstimateView.of(outcome)));
            findings.script(source.text());
        } else {
            ScriptResult after = runChanged(source, request, whatIf, cancellation);
            findings.report(Problems.of(after));
            for (int index = 0; index < after.results().size(); index++) {
                cancellation.check();
                if (after.results().get(index) instanceof Outcome outcome) {
                    findings.add(EstimateView.changed(
                            index < before.results().size() && before.results().get(index) instanceof Outcome old
                                    ? old
                                    : null,
                            outcome));
                }
            }
            findings.script(ChangedScript.of(source.text(), after, whatIf));
        }
        if (request.mode() == WorkbenchRequest.Mode.SCRIPT) {
            findings.report(checked.failedChecks());
        } else if (before.results().isEmpty() && !before.hasErrors()) {
            findings.report(List.of(Diagnostic.warning(
                    "the files hold no plan and no query that can be estimated",
                    Position.of("the input"),
                    "add the output of DBMS_XPLAN, or the text of a query")));
        }
        return findings;
    }

    private CheckedScript run(SourceText source, WorkbenchRequest request, Cancellation cancellation) {
        LiveScript last = lastScript.getAndSet(null);
        LiveScript live = last == null ? live(rules, options.oracle()) : last;
        try {
            return live.check(source, new GivenIncludes(request.files()), cancellation);
        } finally {
            lastScript.set(live);
        }
    }

    private ScriptResult runChanged(
            SourceText source, WorkbenchRequest request, WhatIf whatIf, Cancellation cancellation) {
        return live(rules(whatIf), whatIf.release() == null ? options.oracle() : whatIf.release())
                .check(source, new GivenIncludes(request.files()), cancellation, whatIf::apply)
                .result();
    }

    private LiveScript live(RuleSet ruleSet, @Nullable Release release) {
        return new LiveScript(new ScriptRunner(
                ruleSet,
                new Options(
                        release,
                        ruleSet::reads,
                        IncludeResolver.NONE,
                        options.cancellation(),
                        options.joinOrder(),
                        options.mostErrors())));
    }

    private RuleSet rules(WhatIf whatIf) {
        if (whatIf.rulesOff().isEmpty()) {
            return rules;
        }
        FewerRules known = lastRules;
        if (known == null || !known.off.equals(whatIf.rulesOff())) {
            if (!(rules instanceof RuleInventory inventory)) {
                throw new IllegalStateException("only a rule set that Rules made can have rules switched off");
            }
            known = new FewerRules(whatIf.rulesOff(), inventory.without(whatIf.rulesOff()));
            lastRules = known;
        }
        return known.rules;
    }
}
