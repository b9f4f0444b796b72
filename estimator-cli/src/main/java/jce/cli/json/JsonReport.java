package jce.cli.json;

import java.util.ArrayList;
import java.util.List;
import jce.cli.terminal.Output;
import jce.cli.view.Problems;
import jce.cli.view.Report;
import jce.cli.view.SummaryView;
import jce.dsl.internal.script.LeftOut;
import jce.dsl.internal.source.Diagnostic;

/** One JSON object: an array with an object for each part, then any summary, then the errors and warnings. */
abstract class JsonReport<V> implements Report<V> {
    final Json json;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private boolean inParts = true;

    /** @param parts the name of the array */
    JsonReport(Output out, String parts) {
        this.json = new Json(out);
        json.startArray(parts);
    }

    /** Writes the fields of one part. */
    abstract void fields(V view);

    @Override
    public final void add(V view) {
        json.object(() -> fields(view));
    }

    @Override
    public final void addProblems(Problems problems) {
        problems.all().forEach(problem -> diagnostics.add(problem.diagnostic()));
        leftOut.addAll(problems.leftOut());
    }

    @Override
    public final void rank(SummaryView summary) {
        endParts();
        for (SummaryView.Table table : summary.tables()) {
            json.objects(table.key(), table.rows(), row -> row.fields().values().forEach(json::value));
        }
    }

    /** Ends the array of parts, so that a summary can follow. */
    final void endParts() {
        if (inParts) {
            json.endArray();
        }
        inParts = false;
    }

    @Override
    public final void close() {
        try (json) {
            endParts();
            json.objects("leftOut", leftOut, estimate -> {
                EstimateFields.statement(json, estimate);
                json.field("reason", estimate.reason());
            });
            json.objects("diagnostics", diagnostics, diagnostic -> {
                json.field("severity", diagnostic.severity().label());
                json.field("message", diagnostic.message());
                json.field("file", diagnostic.position().file());
                json.whole("line", diagnostic.position().line());
                json.whole("column", diagnostic.position().column());
                json.field("help", diagnostic.help());
            });
        }
    }
}
