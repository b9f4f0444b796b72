@import java.util.List
@import jce.cli.view.PlanLineView
@import jce.cli.view.PlanView
@param PlanView view
!{boolean counted = view.hasActualRows(); int drawn = 0;}
<section>
@template.heading(view.title(), view.place() + ", " + view.optimizer(), List.of(view.sql()))
<h3>Does jce reproduce Oracle?</h3>
<p>${view.reproduction()}</p>
@template.warnings(view.plan().warnings())
<h3>Is Oracle near the truth?</h3>
@if(view.causes().isEmpty())
<p>${view.truth("×")}</p>
@else
<div class="finding">
<p>${view.truth("×")} Likely causes:</p>
<ul>
@for(String cause : view.causes())
<li>${cause}</li>
@endfor
</ul>
</div>
@endif
@if(!view.missing().isEmpty())
<h3>Statistics to fetch</h3>
<p>${String.join("; ", view.missing())}. This prints a script that spools them:</p>
<pre>${view.collectCommand()}</pre>
@endif
<div class="plan">
<div class="columns">
<span class="id">Id</span><span class="name">Operation</span><span class="number">Oracle</span><span class="number">jce</span><span class="number">Verdict</span>
@if(counted)<span class="number">Actual</span><span class="number">Oracle is</span>@endif
</div>
@for(PlanLineView line : view.lines())
!{boolean open = view.onlyLine() == null ? line.errorEnters() : view.onlyLine() == line.id(); drawn++;}
<div class="${line.errorEnters() ? "step wrong" : "step"}">
<details open="${open}">
<summary>
<span class="id">${line.id()}</span>
<span class="name depth-${Math.min(line.explained().depth(), 24)}">${line.line().printedOperation()} <span class="aside">${line.line().objectName()}</span>@if(line.errorEnters()) <span class="tag enters">the error enters here</span>@endif</span>
<span class="number">${line.oracle()}</span><span class="number">${line.ours()}</span>
<span class="number">@if(!line.verdict().isEmpty())<span class="tag ${line.verdict()}">${line.verdict()}</span>@endif</span>
@if(counted)<span class="${line.explained().actual().isComparable() ? "number" : "number soft"}">${line.actual()}</span><span class="number bad">${line.distance("×")}</span>@endif
</summary>
@for(String predicate : line.predicates())
<p class="calculation"><code>${predicate}</code></p>
@endfor
@if(line.calculation() != null)
@template.calculation(line.calculation(), open || drawn < 200)
@endif
@for(String remark : line.remarks())
<p class="calculation soft">${remark}</p>
@endfor
</details>
</div>
@endfor
</div>
</section>
