package jce.cli.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jce.cli.terminal.Output;
import jce.cli.view.AdviceView;
import jce.cli.view.ComparisonView;
import jce.cli.view.EstimateView;
import jce.cli.view.Problems;
import jce.cli.view.Report;
import jce.cli.view.SummaryView;

/** The page of {@code --summary}: tables that sort, with rows that open to the report's parts. */
public final class SummaryHtml<V> implements Report<V> {
    private final HtmlReport<V> page;
    private final List<V> parts = new ArrayList<>();
    private final List<String> messages = new ArrayList<>();

    private SummaryHtml(Output out, String title, String template) {
        this.page = new HtmlReport<>(out, new Frame(title, true), template);
    }

    public static Report<EstimateView> ofEstimates(Output out, String title) {
        return new SummaryHtml<>(out, title, "estimate");
    }

    public static Report<ComparisonView> ofComparisons(Output out, String title) {
        return new SummaryHtml<>(out, title, "comparison");
    }

    public static Report<AdviceView> ofAdvice(Output out, String title) {
        return new SummaryHtml<>(out, title, "advice");
    }

    /** One row, with the columns of its table. */
    public record TableRow(List<SummaryView.Column> columns, SummaryView.Row row) {}

    @Override
    public void add(V view) {
        parts.add(view);
    }

    @Override
    public void addProblems(Problems problems) {
        messages.addAll(problems.messagesOutsideEstimates());
    }

    @Override
    public void rank(SummaryView summary) {
        page.write("summaryHeadline", summary.headline());
        for (SummaryView.Table table : summary.tables()) {
            if (!table.rows().isEmpty()) {
                page.around("summaryTable", table, () -> table.rows().forEach(row -> row(table, row)));
            }
        }
    }

    @Override
    public void endWith(String script) {
        page.endWith(script);
    }

    private void row(SummaryView.Table table, SummaryView.Row row) {
        page.around(
                "summaryRow",
                new TableRow(table.columns(), row),
                () -> row.parts().forEach(part -> page.add(Objects.requireNonNull(parts.get(part)))));
    }

    @Override
    public void close() {
        if (!messages.isEmpty()) {
            page.write("summaryMessages", messages);
        }
        page.close();
    }
}
