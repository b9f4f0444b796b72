@import jce.cli.view.RowChange
@param RowChange change
<span class="number before">${change.rowsBefore()}</span><span class="number after">${change.rowsAfter()}</span><span class="number factor">${change.factor()}</span>
