@import jce.cli.html.EstimateView
@param EstimateView estimate
<section>
@template.worked(estimate)
</section>
