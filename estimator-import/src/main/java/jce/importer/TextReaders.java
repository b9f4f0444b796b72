package jce.importer;

import java.util.function.Consumer;
import jce.dsl.internal.source.SourceText;
import jce.importer.collect.CollectedSpool;
import jce.importer.input.Boxes;
import jce.importer.input.ImportedInput;
import jce.importer.input.Page;
import jce.importer.input.PastedBinds;
import jce.importer.input.PastedSql;
import jce.importer.input.QuoteMarks;
import jce.importer.input.QuotedPrintable;
import jce.importer.input.UnreadLines;
import jce.importer.plan.PlanDraft;
import jce.importer.plan.export.IdePlan;
import jce.importer.plan.export.JsonExport;
import jce.importer.plan.export.PlanGrid;
import jce.importer.plan.export.PlanXml;
import jce.importer.plan.text.PlanReader;
import jce.importer.report.AwrReport;
import jce.importer.report.HtmlReportReader;
import jce.importer.spool.SpoolReader;
import jce.importer.trace.SqlTrace;
import jce.importer.trace.Tkprof;
import jce.importer.trace.TraceFragment;

/** Hands a text to each reader in turn. Each takes what it understands, and what one cannot read does not stop the others. */
final class TextReaders {
    private TextReaders() {}

    static void read(SourceText source, ImportedInput imported) {
        String name = source.name();
        String text = PlanXml.read(
                SourceText.of(name, JsonExport.read(name, QuotedPrintable.decode(source.text()), imported)), imported);
        if (HtmlReportReader.recognises(text)) {
            HtmlReportReader.read(SourceText.of(name, text), imported, page -> read(page, imported));
        } else {
            read(new Page(name, 1, text, imported.budget()), imported);
        }
    }

    static void read(Page page, ImportedInput imported) {
        QuoteMarks.remove(page);
        CollectedSpool.read(page, imported);
        Boxes.remove(page);
        SqlTrace.read(page, imported);
        Tkprof.read(page, imported);
        TraceFragment.read(page, imported);
        PastedBinds.read(page, imported);
        Consumer<PlanDraft> around = AwrReport.read(page, imported);
        PlanGrid.read(page, imported);
        PlanReader.read(page, around, imported);
        IdePlan.read(page, imported);
        SpoolReader.read(page, imported);
        UnreadLines.reportErrors(page, imported);
        PastedSql.read(page, imported);
        UnreadLines.report(page, imported);
    }
}
