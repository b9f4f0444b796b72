@param String script
<section>
<h2>The script to review and run</h2>
<pre class="script">${script}</pre>
</section>
