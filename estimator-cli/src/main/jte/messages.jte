@import java.util.List
@param List<String> messages
@for(String message : messages)
<pre class="${message.startsWith("warning") ? "care" : "finding"}">${message}</pre>
@endfor
