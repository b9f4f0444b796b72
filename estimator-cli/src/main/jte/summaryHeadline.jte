@param String headline
<p class="headline">${headline}</p>
