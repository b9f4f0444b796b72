@import jce.cli.view.WhyNotView
@param WhyNotView whyNot
<p><b>${whyNot.title()}</b></p>
<ul>
@for(WhyNotView.Group group : whyNot.groups())
@for(WhyNotView.Item item : group.items())
<li>@if(!group.name().isEmpty())<b>${group.name()}</b> · @endif${item.text()}</li>
@endfor
@endfor
</ul>
