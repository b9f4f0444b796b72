package jce.cli.workbench;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import jce.analysis.explain.ExplainedLine;
import jce.cli.html.HtmlReport;
import jce.cli.view.EstimateView;
import jce.cli.view.PlanView;
import jce.cli.view.Problems;
import jce.core.Release;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Source;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Position;
import jce.importer.collect.CollectRequest;
import jce.importer.collect.CollectScript;
import jce.importer.collect.TableName;
import org.jspecify.annotations.Nullable;

/** What a request comes to, gathered part by part, and then made into an answer or a page. */
final class Findings {
    /** A browser is slow with more plans or estimates than this, and they are shown again at each edit. */
    private static final int MOST_SHOWN = 200;

    private record Part(String template, Object view) {}

    private final WhatIf whatIf;
    private final List<Part> parts = new ArrayList<>();
    private final List<Problems> problems = new ArrayList<>();
    private final Set<String> rulesUsed = new TreeSet<>();
    private final Map<TableId, Set<Name>> missing = new LinkedHashMap<>();
    private final Set<String> sqlIds = new TreeSet<>();
    private @Nullable Release release;
    private String script = "";

    Findings(WhatIf whatIf) {
        this.whatIf = whatIf;
        this.release = whatIf.release();
        rulesUsed.addAll(whatIf.rulesOff());
        report(whatIf.diagnostics());
    }

    void add(PlanView view) {
        parts.add(new Part("plan", view));
        noteRelease(view.plan().source().environment().optimizer().release());
        view.plan().missing().forEach((table, columns) -> missingIn(table).addAll(columns));
        String sqlId = view.plan().source().plan().sqlId();
        if (sqlId != null && !view.plan().missing().isEmpty() && CollectRequest.isSqlId(sqlId)) {
            sqlIds.add(sqlId);
        }
        view.plan().lines().stream()
                .map(ExplainedLine::step)
                .filter(Objects::nonNull)
                .forEach(this::noteRules);
    }

    void add(EstimateView view) {
        parts.add(new Part("estimate", view));
        noteRelease(view.estimate().release());
        for (WorkedStep step : view.estimate().steps()) {
            noteRules(step);
            for (MissingStat gap : step.missingStats()) {
                if (gap.source().relation() instanceof Source.Stored stored) {
                    missingIn(stored.table()).add(gap.column());
                }
            }
        }
    }

    void report(List<Diagnostic> diagnostics) {
        report(Problems.of(diagnostics));
    }

    void report(Problems more) {
        problems.add(more);
    }

    void script(String text) {
        script = text;
    }

    private void noteRelease(Release used) {
        release = release == null ? used : release;
    }

    private void noteRules(WorkedStep step) {
        step.adjustments().forEach(adjustment -> rulesUsed.add(adjustment.rule()));
    }

    private Set<Name> missingIn(TableId table) {
        return missing.computeIfAbsent(table, unused -> new LinkedHashSet<>());
    }

    /** @param usual the release to name if nothing was estimated */
    WorkbenchAnswer answer(Release usual, Cancellation cancellation) {
        List<TableStats> tables = whatIf.tables();
        tables.stream().filter(table -> !table.rowsKnown()).forEach(table -> missing.putIfAbsent(table.id(), Set.of()));
        return new WorkbenchAnswer(
                html(parts.subList(0, Math.min(MOST_SHOWN, parts.size())), cancellation),
                diagnostics().stream().map(WorkbenchAnswer.Message::of).toList(),
                Objects.requireNonNullElse(release, usual).toString(),
                tables.stream().map(Findings::table).toList(),
                List.copyOf(rulesUsed),
                List.copyOf(whatIf.titles()),
                PlanView.missing(missing),
                fetchScript(),
                script);
    }

    /** A SQL_ID finds the tables of the plan's indexes too, and the tables' names serve if the cursor is gone. */
    private String fetchScript() {
        List<TableName> tables = missing.keySet().stream()
                .map(table -> new TableName(table.schema(), table.name()))
                .toList();
        return tables.isEmpty()
                ? ""
                : CollectScript.of(new CollectRequest(
                        tables, sqlIds.size() == 1 ? sqlIds.iterator().next() : null, null));
    }

    private Set<Diagnostic> diagnostics() {
        Set<Diagnostic> all = new LinkedHashSet<>();
        for (Problems some : problems) {
            some.all().forEach(problem -> all.add(problem.diagnostic()));
            some.leftOut().stream()
                    .filter(estimate -> !estimate.hasOwnError())
                    .forEach(estimate -> all.add(Diagnostic.warning(
                            "this estimate is left out, because " + estimate.reason(), estimate.position(), null)));
        }
        if (parts.size() > MOST_SHOWN) {
            all.add(Diagnostic.warning(
                    "only the first " + MOST_SHOWN + " of " + Numbers.grouped(parts.size()) + " results are shown",
                    Position.of("the input"),
                    "the page that you can download has them all"));
        }
        return all;
    }

    private static WorkbenchAnswer.Table table(TableStats table) {
        return new WorkbenchAnswer.Table(
                table.id().toString(),
                count(table.rowsKnown() ? table.rows() : null),
                table.columns().values().stream()
                        .map(column -> new WorkbenchAnswer.Column(column.name().toString(), count(column.ndv())))
                        .toList());
    }

    private static String count(@Nullable Double count) {
        return count == null
                ? ""
                : BigDecimal.valueOf(count).stripTrailingZeros().toPlainString();
    }

    /** The standalone page, which also has the messages and the changes. */
    String page(Cancellation cancellation) {
        List<Part> all = new ArrayList<>();
        problems.forEach(some -> all.add(new Part("messages", some.messagesOutsideEstimates())));
        if (!whatIf.made().isEmpty()) {
            all.add(new Part("changes", whatIf.made()));
        }
        all.addAll(parts);
        return HtmlReport.page("jce serve", html(all, cancellation));
    }

    private static String html(List<Part> shown, Cancellation cancellation) {
        StringBuilder html = new StringBuilder();
        for (Part part : shown) {
            cancellation.check();
            html.append(HtmlReport.text(part.template, part.view));
        }
        return html.toString();
    }
}
