@import jce.analysis.advice.Advice
@import jce.analysis.advice.SqlPlus
@import jce.cli.html.Charts
@import jce.cli.terminal.Words
@import jce.cli.view.AdviceView
@param AdviceView view
!{Advice advice = view.advice();}
<section>
@template.estimateBody(view.estimate(), advice.suspects().isEmpty())
@for(Advice.Suspect suspect : advice.suspects())
<h3>${view.title(suspect, "×")}</h3>
@for(Advice.Cause cause : suspect.causes())
<div class="card cause">
<p><span class="tag untested">untested</span> <b>${cause.title()}</b></p>
<h4>To confirm it</h4>
<pre>${SqlPlus.query(cause.check(), true)}</pre>
<p>Confirmed if ${cause.sign()}.</p>
<h4>If so</h4>
<p>${Words.sentence(view.remedy(cause))}.</p>
@if(!view.outsideScript(cause.statements()).isEmpty())
<pre>${String.join("\n", view.outsideScript(cause.statements()))}</pre>
@endif
</div>
@endfor
@endfor
@if(!advice.fixes().isEmpty())
<h3>Fixes, best first</h3>
<div class="charts">
@template.chart(Charts.of(view))
</div>
@endif
@for(int i = 0; i < advice.fixes().size(); i++)
!{Advice.Fix fix = advice.fixes().get(i);}
<div class="card fix">
<p><b>${view.title(i)}</b></p>
<p>${view.effect(fix, " → ", "×")}</p>
@if(!view.caution(fix).isEmpty())
<p class="care">${view.caution(fix)}</p>
@endif
@if(!view.outsideScript(fix.statements()).isEmpty())
<pre>${String.join("\n", view.outsideScript(fix.statements()))}</pre>
@endif
</div>
@endfor
@for(String note : advice.notes())
<p>${note}</p>
@endfor
@template.warnings(view.keyWarnings())
@if(!view.footnote().isEmpty())
<p class="soft">${view.footnote()}</p>
@endif
</section>
