@import jce.cli.html.Chart
@param Chart chart
<figure>
<b>${chart.title()}</b>
<svg viewBox="0 0 ${Chart.WIDTH} ${chart.height()}" role="img" aria-label="${chart.title()}">
@for(Chart.Shape shape : chart.shapes())
<path class="${shape.kind()}" d="${shape.path()}"></path>
@endfor
@for(Chart.Label label : chart.labels())
<text class="${label.kind()}" transform="${label.transform()}">${label.text()}</text>
@endfor
</svg>
<figcaption>
@for(Chart.Key key : chart.legend())
<div><svg class="swatch" viewBox="0 0 10 10" aria-hidden="true"><path class="${key.kind()}" d="M0 0H10V10H0Z"></path></svg>${key.text()}</div>
@endfor
${chart.caption()}
</figcaption>
</figure>
