package jce.cli.json;

import jce.analysis.ruleuse.RuleCoverage;
import jce.analysis.ruleuse.WhyNot;
import jce.analysis.truth.Diagnosis;
import jce.cli.terminal.Output;
import jce.cli.view.CheckTotals;
import jce.cli.view.DiagnosisView;
import jce.cli.view.EstimateView;
import jce.cli.view.Report;
import jce.cli.view.StepView;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.value.Name;
import jce.dsl.internal.script.Outcome;

/** The JSON of {@code run}, and with its summary that of {@code check}. */
public final class EstimateJson extends JsonReport<EstimateView>
        implements Report.WithSummary<EstimateView, CheckTotals> {
    public EstimateJson(Output out) {
        super(out, "estimates");
    }

    @Override
    void fields(EstimateView estimate) {
        EstimateFields.result(json, estimate);
        DiagnosisView diagnosis = estimate.diagnosis();
        if (diagnosis != null && diagnosis.fromData()) {
            json.object("diagnosis", () -> diagnosis(diagnosis));
        }
        json.objects("steps", estimate.steps(), this::step);
        json.objects("expectations", estimate.checks(), expect -> expectation(expect.check()));
        json.strings("warnings", estimate.warnings());
        if (!estimate.whyNot().isEmpty()) {
            json.objects("whyNot", estimate.whyNot(), view -> whyNot(view.whyNot()));
        }
    }

    private void whyNot(WhyNot whyNot) {
        json.field("rule", whyNot.rule().name());
        json.objects("findings", whyNot.findings(), finding -> {
            json.value("step", finding.step());
            json.field("reason", finding.reason().label());
            json.field("subject", finding.subject());
            json.field("by", finding.by());
            json.field("explanation", finding.explanation());
        });
    }

    private void step(StepView view) {
        WorkedStep step = view.step();
        json.field("kind", EstimateFields.lowerCase(step.kind()));
        EstimateFields.step(json, step);
        json.integers("inputs", step.inputs());
        EstimateFields.rows(json, view);
        if (view.errorEnters()) {
            json.field("errorEnters", true);
        }
        json.field("selectivity", step.selectivity());
        EstimateFields.adjustments(json, "adjustments", step.adjustments());
        json.strings("missing", step.missing());
    }

    private void expectation(Outcome.Check check) {
        json.whole("line", check.position().line());
        json.strings("tables", check.aliases().stream().map(Name::text).toList());
        json.field("expected", check.expected());
        json.field("got", check.got());
        json.field("holds", check.holds());
    }

    private void diagnosis(DiagnosisView view) {
        Diagnosis diagnosis = view.diagnosis();
        json.field("verdict", EstimateFields.lowerCase(diagnosis.verdict()));
        Integer index = diagnosis.step();
        WorkedStep step = view.step();
        if (index != null && step != null) {
            json.whole("step", index);
            json.strings("tables", step.tables());
            json.field("qError", diagnosis.qError());
            json.field("ownError", diagnosis.ownError());
        }
        json.objects("causes", diagnosis.findings(), finding -> {
            json.field("cause", finding.cause().label());
            json.field("factor", finding.factor());
            json.strings(
                    "columns", finding.columns().stream().map(Object::toString).toList());
            json.field("evidence", finding.evidence());
        });
    }

    @Override
    public void summarize(CheckTotals totals) {
        endParts();
        json.whole("passed", totals.passed());
        json.whole("failed", totals.failed());
        json.whole("unchecked", totals.unchecked());
        RuleCoverage coverage = totals.coverage();
        if (coverage != null) {
            json.object("coverage", () -> RulesJson.coverage(json, coverage));
        }
    }
}
