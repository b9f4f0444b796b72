@import java.util.List
@import jce.cli.html.TreeLine
@import jce.cli.view.Distance
@import jce.cli.view.StepView
@import jce.core.internal.text.Numbers
@param List<StepView> steps
!{boolean counted = steps.stream().anyMatch(step -> step.actual() != null);}
!{boolean anyWrong = steps.stream().anyMatch(StepView::errorEnters);}
!{boolean whatIf = steps.get(0).change() != null;}
!{List<List<TreeLine>> trees = TreeLine.trees(steps);}
<div class="${counted || whatIf ? "tree" : "tree estimate-only"}">
<div class="columns">
<span class="name">Step</span>
@if(whatIf)<span class="number">Before</span><span class="number">After</span><span class="number">Change</span>@else<span class="number">Estimated</span>@endif
@if(counted)<span class="number">Actual</span><span class="number">Off by</span>@endif
</div>
@for(int tree = 0; tree < trees.size(); tree++)
@if(tree == 1)
<div class="columns"><span class="name">Subqueries and other steps that are estimated separately</span></div>
@endif
@for(TreeLine line : trees.get(tree))
!{StepView step = line.step(); Double actual = step.actual();}
<div class="${(step.errorEnters() ? "step wrong" : "step") + (whatIf && step.change().differs() ? " changed" : "")}">
@for(String guide : line.guides())<span class="branch ${guide}"></span>@endfor
<details open="${anyWrong ? step.errorEnters() : tree == 0 && line.guides().isEmpty()}">
<summary>
<span class="name">${step.name()} @if(step.errorEnters())<span class="tag enters">the error enters here</span>@endif</span>
@if(whatIf)
@template.rowChange(step.change())
@else
<span class="number">${Numbers.grouped(step.rows())}</span>
@endif
@if(counted)<span class="number">${actual == null ? "" : Numbers.grouped(actual)}</span><span class="${step.isWrong() ? "number bad" : "number good"}">${actual == null ? "" : Distance.of(step.rows(), actual, "×")}</span>@endif
</summary>
@template.calculation(step.calculation(), true)
@template.calculationBefore(step.change())
</details>
</div>
@endfor
@endfor
</div>
