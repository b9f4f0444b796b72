@import jce.cli.html.Charts
@import jce.cli.html.ComparisonHtml
@import jce.cli.view.ChangeView
@import jce.cli.view.ComparisonView
@import jce.cli.view.DifferenceView
@param ComparisonView view
<section>
@template.heading(ComparisonHtml.title(view), String.join("; ", view.places()) + " " + view.settings(), view.queries())
@template.warnings(view.warnings())
<div class="wide">
<table>
<tr><th>Step</th>@for(String label : view.labels())<th>${label}</th>@endfor</tr>
@for(ComparisonView.StepRow row : view.steps())
<tr class="${row.differs() ? "differs" : "same"}"><td>${row.name()} <span class="aside">${row.note()}</span></td>@for(String cell : row.cells())<td>${cell}</td>@endfor</tr>
@endfor
</table>
</div>
@if(!view.agreement().isEmpty())
<p class="good">${view.agreement()}</p>
@endif
<div class="charts">
@template.chart(Charts.of(view))
</div>
@for(ChangeView change : view.shownChanges())
@if(!change.title(" → ").isEmpty())
<h3>${change.title(" → ")}</h3>
@endif
@for(DifferenceView difference : change.differences())
@template.difference(change, difference)
@endfor
@if(!change.allFixControls().isEmpty())
<p>To use these fix controls together, set them in one statement:</p>
<pre>${change.allFixControls()}</pre>
@endif
@if(!change.otherInputs().isEmpty())
<p>${change.otherInputsTitle()}</p>
<ul>
@for(var input : change.otherInputs())
<li>${input.toString()}</li>
@endfor
</ul>
@endif
@endfor
</section>
