@import jce.cli.html.Heading
@param Heading heading
<h2>${heading.title()}</h2>
<p class="soft">${heading.place()}</p>
@if(!heading.sql().isEmpty())
<pre>${heading.sql()}</pre>
@endif
