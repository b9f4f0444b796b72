@import java.util.List
@param List<String> messages
<h2>Errors and warnings</h2>
@template.messages(messages)
