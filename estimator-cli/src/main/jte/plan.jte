@import java.util.List
@import jce.cli.view.PlanLineView
@import jce.cli.view.PlanView
@param PlanView view
!{boolean counted = view.hasActualRows(); boolean whatIf = view.before() != null; int drawn = 0;}
<section>
@template.heading(view.title(), view.place() + ", " + view.optimizer(""), List.of(view.sql()))
@if(whatIf)
<h3>What do the changes do?</h3>
<p>${view.effect()}</p>
@endif
<h3>Does jce reproduce Oracle?</h3>
!{String reproduction = view.unchanged().reproduction();}
<p>${reproduction}@if(!reproduction.equals(view.reproduction())) <span class="soft">With the changes: ${view.reproduction()}</span>@endif</p>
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
<div class="to-fetch">
<h3>Statistics to fetch</h3>
<p>${String.join("; ", view.missing())}. This prints a script that spools them:</p>
<pre>${view.collectCommand()}</pre>
</div>
@endif
<div class="plan">
<div class="columns">
<span class="id">Id</span><span class="name">Operation</span><span class="number">Oracle</span>
@if(whatIf)<span class="number">Before</span><span class="number">After</span><span class="number">Change</span>@else<span class="number">jce</span><span class="number">Verdict</span>@endif
@if(counted)<span class="number">Actual</span><span class="number">${whatIf ? "After is" : "Oracle is"}</span>@endif
</div>
@for(PlanLineView line : view.lines())
!{boolean open = view.onlyLine() == null ? line.errorEnters() : view.onlyLine() == line.id(); drawn++;}
<div class="${(line.errorEnters() ? "step wrong" : "step") + (whatIf && line.change().differs() ? " changed" : "")}">
<details open="${open}">
<summary>
<span class="id">${line.id()}</span>
<span class="name depth-${Math.min(line.explained().depth(), 24)}">${line.line().printedOperation()} <span class="aside">${line.line().objectName()}</span>@if(line.errorEnters()) <span class="tag enters">the error enters here</span>@endif</span>
<span class="number">${line.oracle()}</span>
@if(whatIf)
@template.rowChange(line.change())
@else
<span class="number">${line.ours()}</span>
<span class="number">@if(!line.verdict().isEmpty())<span class="tag ${line.verdict()}">${line.verdict()}</span>@endif</span>
@endif
@if(counted)<span class="${line.explained().actual().isComparable() ? "number" : "number soft"}">${line.actual()}</span><span class="number bad">${whatIf ? line.ourDistance("×") : line.distance("×")}</span>@endif
</summary>
@for(String predicate : line.predicates())
<p class="calculation"><code>${predicate}</code></p>
@endfor
@if(line.calculation() != null)
@template.calculation(line.calculation(), open || drawn < 200)
@endif
@template.calculationBefore(line.change())
@for(String remark : line.remarks())
<p class="calculation soft">${remark}</p>
@endfor
</details>
</div>
@endfor
</div>
</section>
