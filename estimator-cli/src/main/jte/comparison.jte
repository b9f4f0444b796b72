@import jce.cli.html.ComparisonView
@param ComparisonView view
<section>
@template.heading(view.heading())
<div class="wide">
<table>
<tr><th>Step</th>@for(String column : view.columns())<th>${column}</th>@endfor</tr>
@for(ComparisonView.Row row : view.rows())
<tr class="${row.differs() ? "differs" : "same"}"><td>${row.name()}</td>@for(String figure : row.figures())<td>${figure}</td>@endfor</tr>
@endfor
</table>
</div>
<div class="charts">
@template.chart(view.chart())
</div>
@for(ComparisonView.Between change : view.changes())
<h3>${change.title()}</h3>
@for(ComparisonView.Differing step : change.steps())
<div class="card">
<p><b>${step.title()}</b></p>
@for(ComparisonView.Reason reason : step.reasons())
<p>@if(!reason.rule().isEmpty())<code>${reason.rule()}</code> <span class="tag ${reason.evidence()}">${reason.evidence()}</span> @endif${reason.text()}</p>
@endfor
@for(ComparisonView.Undo undo : step.undos())
<h4>${undo.effect()}</h4>
<pre>${undo.statement()}</pre>
@endfor
@for(ComparisonView.Side side : step.sides())
<details open>
<summary><span class="name">The working in ${side.label()}</span></summary>
@template.working(side.working())
</details>
@endfor
</div>
@endfor
@for(String input : change.inputs())
<p>Changed, with no difference traced to it: ${input}</p>
@endfor
@endfor
</section>
