package jce.sources.report;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jce.core.Release;
import jce.dsl.internal.Diagnostic;
import jce.dsl.internal.Position;
import jce.dsl.internal.SourceText;
import jce.sources.LooseSql;
import jce.sources.harvest.Grid;
import jce.sources.harvest.Harvest;
import jce.sources.harvest.Page;
import jce.sources.plan.Plans;
import jce.sources.spool.Spools;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Reads an HTML report from top to bottom, keeping track of the titles that its tables and listings stand under. */
public final class Reports {
    private static final Pattern HTML = Pattern.compile("(?is)<(!doctype html|html|body|table|pre)[\\s>]");
    private static final Pattern RELEASE =
            Pattern.compile("(?m)^[^\\w\\n]*+RDBMS(?: Version| Release)? *: *(\\d+(?:\\.\\d+)++)");
    private static final Pattern FEATURES =
            Pattern.compile("(?m)^[^\\w\\n]*+(?:OFE|Optimizer Features Enable) *: *(\\d+(?:\\.\\d+)++)");
    private static final int SNIFFED = 2000;

    private final String file;
    private final Harvest harvest;
    private final Plans plans;
    private final Document document;
    private final ReportStatistics statistics;
    private final ReportPlans tabular;
    private final boolean namesItsQuery;
    private final StringBuilder listing = new StringBuilder();
    private int listingLine;
    private String section = "";
    private String title = "";

    private Reports(SourceText source, Harvest harvest, Plans plans) {
        this.file = source.name();
        this.harvest = harvest;
        this.plans = plans;
        this.document = Jsoup.parse(source.text(), "", Parser.htmlParser().setTrackPosition(true));
        this.statistics = new ReportStatistics(harvest, this::position);
        this.tabular = new ReportPlans(document, this::position);
        this.namesItsQuery = document.select("h2, summary").stream().anyMatch(heading -> isSqlText(heading.text()));
    }

    /** Whether a text is HTML. */
    public static boolean recognises(String text) {
        return HTML.matcher(text).region(0, Math.min(text.length(), SNIFFED)).find();
    }

    /** Adds a report's statistics, plans and query. */
    public static void read(SourceText source, Harvest harvest, Plans plans) {
        Reports report = new Reports(source, harvest, plans);
        for (Element element : report.document.select("h1, h2, h3, h4, summary, pre, table")) {
            report.visit(element);
        }
        report.endListing();
    }

    private static boolean isSqlText(String heading) {
        return heading.strip().equalsIgnoreCase("SQL Text");
    }

    private void visit(Element element) {
        if (element.nameIs("pre")) {
            listing(element);
        } else if (element.nameIs("table")) {
            if (element.parents().stream().noneMatch(parent -> parent.nameIs("span"))) {
                table(element);
            }
        } else if (element.id().equals("summary4") && !listing.isEmpty()) {
            // Oracle's own report folds each part of a plan away under its heading.
            listing.append('\n')
                    .append(element.text())
                    .append('\n')
                    .append("-".repeat(element.text().length()))
                    .append("\n\n");
        } else {
            endListing();
            boolean minor = element.nameIs("h3") || element.nameIs("h4");
            section = minor ? section : element.text();
            title = minor ? element.text() : "";
        }
    }

    private void listing(Element pre) {
        String text = HtmlTable.text(pre);
        if (isSqlText(section) && title.isEmpty()) {
            harvest.addQuery(text.strip(), position(pre));
            section = "";
        } else {
            environment(text, pre);
            listingLine = listing.isEmpty() ? position(pre).line() : listingLine;
            listing.append(text.stripTrailing()).append('\n');
        }
    }

    private void endListing() {
        Page page = new Page(file, listingLine, listing.toString());
        listing.setLength(0);
        plans.read(page, harvest);
        // A report's other listings hold its own scripts and metadata; a web page's hold what somebody pasted.
        if (!namesItsQuery) {
            Spools.read(page, harvest);
            LooseSql.read(page, harvest);
        }
    }

    private void table(Element element) {
        HtmlTable table = HtmlTable.of(element);
        if (isSqlText(section)
                && table.headings().size() == 1
                && !table.records().isEmpty()) {
            harvest.addQuery(table.cell(table.records().get(0), table.headings().get(0)), position(element));
        } else if (table.has("ID", "OPERATION")) {
            tabular.add(element, table, title, plans, harvest);
        } else if (table.headings().isEmpty()) {
            table.rows()
                    .forEach(row ->
                            environment(row.stream().map(Element::text).collect(Collectors.joining(" ")), element));
        } else if (section.isEmpty() && title.isEmpty()) {
            // SQL*Plus with MARKUP HTML prints a dictionary view as it is.
            List<Grid.Row> rows = table.records().stream()
                    .map(record -> new Grid.Row(
                            position(record.get(0)),
                            record.stream()
                                    .map(cell -> HtmlTable.text(cell).strip())
                                    .toList()))
                    .toList();
            harvest.add(new Grid(position(element), table.headings(), rows, null, false));
        } else {
            statistics.read(element, table, section, title);
        }
    }

    private void environment(String text, Element element) {
        Matcher release = RELEASE.matcher(text);
        Matcher features = FEATURES.matcher(text);
        try {
            if (release.find()) {
                harvest.release(Release.parse(release.group(1)));
            }
        } catch (IllegalArgumentException e) {
            harvest.add(Diagnostic.warning(String.valueOf(e.getMessage()), position(element), null));
        }
        if (features.find()) {
            harvest.set("optimizer_features_enable", features.group(1));
        }
    }

    private Position position(Element element) {
        String text = element.nameIs("td") && element.parent() != null
                ? element.parent().text()
                : "";
        return new Position(file, Math.max(1, element.sourceRange().start().lineNumber()), 1, text.length(), text);
    }
}
