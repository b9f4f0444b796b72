@import jce.cli.terminal.Words
@import jce.cli.view.SummaryView
@param SummaryView.Table table
@if(!table.title().isEmpty())
<h2>${table.title()}</h2>
@endif
<div class="wide">
<table class="ranked">
<thead><tr>@for(SummaryView.Column column : table.columns())<th scope="col" class="${column.numeric() ? "numeric" : "words"}">${Words.sentence(column.heading())}</th>@endfor</tr></thead>
<hr id="body">
</table>
</div>
