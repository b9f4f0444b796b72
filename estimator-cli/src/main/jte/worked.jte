@import jce.cli.html.EstimateView
@param EstimateView estimate
@template.heading(estimate.heading())
@if(!estimate.finding().isEmpty())
<div class="finding">
<b>${estimate.finding()}</b>
@if(!estimate.causes().isEmpty())
<ul>
@for(String cause : estimate.causes())
<li>${cause}</li>
@endfor
</ul>
@endif
</div>
@endif
@template.tree(estimate.steps())
@for(EstimateView.Check check : estimate.checks())
<p class="${check.holds() ? "good" : "bad"}">${check.text()}</p>
@endfor
@for(String note : estimate.notes())
<p class="care">${note}</p>
@endfor
