package jce.cli.json;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import jce.analysis.compare.Comparison;
import jce.analysis.compare.Difference;
import jce.analysis.compare.InputChange;
import jce.cli.terminal.Output;
import jce.cli.view.ChangeView;
import jce.cli.view.ComparisonReport;
import jce.cli.view.ComparisonView;
import jce.cli.view.DifferenceView;
import jce.cli.view.EstimateView;

/** The JSON of {@code compare}. */
public final class ComparisonJson extends JsonReport<ComparisonView> implements ComparisonReport {
    public ComparisonJson(Output out) {
        super(out, "comparisons");
    }

    @Override
    void fields(ComparisonView view) {
        Comparison comparison = view.comparison();
        json.objects("estimates", view.statements(), this::statement);
        json.field("differs", comparison.differs());
        json.objects("columns", indexes(comparison.columns()), index -> {
            Comparison.Column column = comparison.columns().get(index);
            json.field("label", view.label(index));
            json.field("oracle", column.first().estimate().release().toString());
            json.field("through", column.last().estimate().release().toString());
            json.whole("rows", column.first().estimate().rows());
        });
        json.objects("steps", comparison.rows(), row -> {
            EstimateFields.step(json, row.firstStep());
            json.objects("figures", List.copyOf(new TreeMap<>(row.steps()).entrySet()), cell -> {
                json.field("column", view.label(cell.getKey()));
                json.whole("rows", cell.getValue().rows());
                json.field("computed", cell.getValue().computed());
            });
        });
        List<ChangeView> changes = view.changes();
        json.objects("changes", indexes(changes), index -> {
            json.field("from", view.label(index));
            json.field("to", view.label(index + 1));
            json.objects("inputs", changes.get(index).change().inputs(), this::input);
            json.objects("differences", changes.get(index).differences(), this::difference);
            if (!changes.get(index).allFixControls().isEmpty()) {
                json.field("fixControls", changes.get(index).allFixControls());
            }
        });
        json.strings("warnings", view.warnings());
    }

    @Override
    public void addUnpaired(List<ComparisonView.Unpaired> unpaired) {
        endParts();
        json.objects("unpaired", unpaired, each -> statement(each.estimate()));
    }

    private void statement(EstimateView estimate) {
        EstimateFields.statement(json, estimate.heading().task());
        json.strings("warnings", estimate.warnings());
    }

    private void input(InputChange input) {
        json.field("kind", input.kind().label());
        json.field("subject", input.subject());
        json.field("before", input.before());
        json.field("after", input.after());
    }

    private void difference(DifferenceView view) {
        Difference difference = view.difference();
        EstimateFields.step(json, difference.after());
        json.whole("before", difference.before().rows());
        json.whole("after", difference.after().rows());
        json.field("own", difference.own());
        json.objects("inherited", difference.inherited(), step -> EstimateFields.step(json, step));
        json.objects("inputs", difference.inputs(), this::input);
        json.objects("rules", difference.causes(), cause -> {
            json.field("rule", cause.rule().name());
            json.field("evidence", cause.rule().evidence().label());
            json.field("effect", cause.effect().label());
            json.field("boundary", Objects.toString(cause.boundary(), null));
            json.field("guess", cause.guess());
        });
        EstimateFields.adjustments(json, "workingBefore", view.before().adjustments());
        EstimateFields.adjustments(json, "workingAfter", view.after().adjustments());
        json.objects("undo", difference.undos(), undo -> {
            json.field("statement", undo.statement());
            json.whole("rows", undo.rows());
            json.whole("queryRows", undo.queryRows());
            json.field("restores", undo.restores());
        });
    }

    private static List<Integer> indexes(List<?> items) {
        return IntStream.range(0, items.size()).boxed().toList();
    }
}
