@import jce.cli.html.SummaryHtml
@import jce.cli.view.SummaryView
@param SummaryHtml.TableRow line
!{SummaryView.Row row = line.row();}
<tbody>
<tr>
@for(int column = 0; column < row.cells().size(); column++)
!{SummaryView.Cell cell = row.cells().get(column);}
<td class="${(line.columns().get(column).numeric() ? "numeric" : "words") + (cell.alarming() ? " bad" : "")}" data-value="${cell.value() == null ? null : cell.value().toString()}">@if(column == 0 && row.opens())<details><summary>${cell.text()}</summary></details>@else${cell.text()}@endif</td>
@endfor
</tr>
<tr class="opened"><td colspan="${row.cells().size()}">
@if(!row.text().isEmpty())
<pre>${row.text()}</pre>
@endif
<hr id="body">
</td></tr>
</tbody>
