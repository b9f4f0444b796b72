@import java.util.List
@import jce.analysis.truth.Diagnosis
@import jce.cli.terminal.Words
@import jce.cli.view.CheckView
@import jce.cli.view.DiagnosisView
@import jce.cli.view.EstimateView
@import jce.cli.view.StepView
@import jce.cli.view.WhyNotView
@param EstimateView estimate
@param boolean withDiagnosis
!{DiagnosisView diagnosis = estimate.diagnosis();}
@template.heading(estimate.title(), estimate.heading().optimizer() + " · " + estimate.heading().place(), List.of(estimate.heading().sql()))
@template.warnings(estimate.warnings())
@if(withDiagnosis && diagnosis != null)
<div class="${diagnosis.step() != null ? "finding" : diagnosis.diagnosis().verdict() == Diagnosis.Verdict.CLOSE ? "good" : "care"}">
<b>${diagnosis.summary("×")}</b>
@if(!diagnosis.diagnosis().findings().isEmpty())
<ul>
@for(Diagnosis.Finding finding : diagnosis.diagnosis().findings())
<li>${Words.sentence(DiagnosisView.cause(finding, "×"))}. ${finding.evidence()}</li>
@endfor
</ul>
@endif
</div>
@endif
@template.tree(estimate.steps())
@if(!estimate.droppedSteps().isEmpty())
<p class="soft">No longer a step: ${String.join("; ", estimate.droppedSteps())}.</p>
@endif
@for(CheckView expect : estimate.checks())
<p class="${expect.check().holds() ? "good" : "bad"}">${expect.statement()}: ${expect.result()}</p>
@endfor
@for(StepView step : estimate.steps())
@if(step.actualUnknown() != null)
<p class="care">The true rows of ${step.name()} are unknown: ${step.actualUnknown()}</p>
@endif
@endfor
@for(String caveat : estimate.caveats())
<p class="care">${Words.sentence(caveat)}</p>
@endfor
@for(WhyNotView whyNot : estimate.whyNot())
@template.whyNot(whyNot)
@endfor
