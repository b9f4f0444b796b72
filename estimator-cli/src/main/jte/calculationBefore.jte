@import jce.cli.view.CalculationView
@import jce.cli.view.RowChange
@param RowChange change
!{CalculationView before = change == null ? null : change.calculationBefore();}
@if(before != null)
<div class="earlier">
<p class="calculation soft">Before the changes:</p>
@template.calculation(before, false)
</div>
@endif
