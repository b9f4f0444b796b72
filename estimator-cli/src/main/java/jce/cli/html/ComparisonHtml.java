package jce.cli.html;

import java.util.List;
import jce.cli.terminal.Output;
import jce.cli.terminal.Words;
import jce.cli.view.ComparisonReport;
import jce.cli.view.ComparisonView;
import jce.core.internal.text.Numbers;

/** The page of {@code compare}. */
public final class ComparisonHtml extends HtmlReport<ComparisonView> implements ComparisonReport {
    public ComparisonHtml(Output out, String title) {
        super(out, title, "comparison");
    }

    /** Such as {@code late: from 3,000 to 36,750 rows}. */
    public static String title(ComparisonView view) {
        List<Double> totals = view.totals();
        String result = view.comparison().differs()
                ? "from " + Numbers.grouped(totals.get(0)) + " to " + Words.rows(totals.get(totals.size() - 1))
                : Words.rows(totals.get(0));
        return view.name() == null ? Words.sentence(result) : view.name() + ": " + result;
    }

    @Override
    public void addUnpaired(List<ComparisonView.Unpaired> unpaired) {
        write("unpaired", unpaired);
    }
}
