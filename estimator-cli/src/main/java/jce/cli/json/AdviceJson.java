package jce.cli.json;

import jce.analysis.advice.Advice;
import jce.cli.terminal.Output;
import jce.cli.view.AdviceView;

/** The JSON of {@code advise}. */
public final class AdviceJson extends JsonReport<AdviceView> {
    public AdviceJson(Output out) {
        super(out, "estimates");
    }

    @Override
    void fields(AdviceView view) {
        Advice advice = view.advice();
        EstimateFields.result(json, view.estimate());
        json.field("basis", EstimateFields.lowerCase(advice.basis()));
        json.whole("after", advice.improved().rows());
        json.field("differsFromOracle", advice.differsFromOracle());
        json.objects("fixes", advice.fixes(), this::fix);
        json.objects("suspects", advice.suspects(), suspect -> {
            EstimateFields.step(json, suspect.step());
            json.field("factor", suspect.factor());
            json.objects("causes", suspect.causes(), cause -> cause(view, cause));
        });
        json.objects("reliances", advice.keyDependences(), key -> {
            json.field("table", key.table());
            json.field("key", key.key());
            json.whole("dropped", key.dropped());
            json.whole("nonunique", key.nonUnique());
        });
        json.strings("notes", advice.notes());
        json.strings("warnings", view.estimate().warnings());
    }

    @Override
    public void endWith(String script) {
        endParts();
        json.field("script", script.isEmpty() ? null : script);
    }

    private void fix(Advice.Fix fix) {
        json.field("kind", EstimateFields.lowerCase(fix.kind()));
        json.field("title", fix.title());
        json.whole("before", fix.before());
        json.whole("after", fix.after());
        json.field("worstStepBefore", fix.worstBefore());
        json.field("worstStepAfter", fix.worstAfter());
        json.field("cancels", fix.cancels());
        json.strings("statements", fix.statements().texts());
    }

    private void cause(AdviceView view, Advice.Cause cause) {
        json.field("title", cause.title());
        json.field("tested", false);
        json.field("check", cause.check());
        json.field("sign", cause.sign());
        json.field("remedy", cause.remedy());
        json.field("inScript", view.script().covers(cause.statements()));
        json.strings("statements", cause.statements().texts());
    }
}
