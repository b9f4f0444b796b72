@import jce.cli.html.Chart
@import jce.cli.html.WorkingView
@param WorkingView working
<div class="working">
@for(WorkingView.Line line : working.lines())
<div class="rule">
<div><b title="${line.summary()}">${line.rule()}</b> <span class="tag ${line.evidence()}">${line.evidence()}</span></div>
<div class="formula"><code>${line.subject()}</code>${line.formula()}</div>
</div>
@endfor
@if(working.more() > 0)
<div class="rule soft">${working.more()} lines are left out of the middle.</div>
@endif
<div class="rule"><div>rows</div><div class="formula">${working.arithmetic()}</div></div>
@if(!working.missing().isEmpty())
<p class="care">Missing: ${String.join("; ", working.missing())}.</p>
@endif
@if(!working.charts().isEmpty())
<div class="charts">
@for(Chart chart : working.charts())
@template.chart(chart)
@endfor
</div>
@endif
</div>
