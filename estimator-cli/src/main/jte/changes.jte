@import java.util.List
@param List<String> changes
<div class="card">
<p><b>What if</b></p>
<ul>
@for(String change : changes)
<li>${change}</li>
@endfor
</ul>
</div>
