@import java.util.List
@import jce.cli.html.StepView
@param List<StepView> steps
!{boolean counted = steps.stream().anyMatch(step -> !step.actual().isEmpty());}
<div class="${counted ? "tree" : "tree estimate-only"}">
<div class="columns">
<span class="name">Step</span><span class="number">Estimated</span>
@if(counted)<span class="number">Actual</span><span class="number">Off by</span>@endif
</div>
@for(StepView step : steps)
<div class="${step.wrong() ? "step wrong" : "step"}">
@for(String guide : step.guides())<span class="branch ${guide}"></span>@endfor
<details open="${step.open()}">
<summary>
<span class="name">${step.name()} @if(step.wrong())<span class="tag enters">the error enters here</span>@endif</span>
<span class="number">${step.rows()}</span>
@if(counted)<span class="number">${step.actual()}</span><span class="${step.far() ? "number bad" : "number good"}">${step.off()}</span>@endif
</summary>
@template.working(step.working())
</details>
</div>
@endfor
</div>
