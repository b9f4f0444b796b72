@import jce.cli.html.Frame
@param Frame frame
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:$unsafe{frame.scriptPolicy()}">
<link rel="icon" href="data:,">
<title>${frame.title()}</title>
@template.style()
</head>
<body>
<main>
<h1>${frame.title()}</h1>
<hr id="body">
</main>
<footer>
Worked out offline by jce, a model of Oracle's optimizer. Each rule is labelled:
<span class="tag reproduced">reproduced</span> a row estimate from a real Oracle depends on it;
<span class="tag published">published</span> a source states it;
<span class="tag assumed">assumed</span> no output of Oracle's confirms it;
<span class="tag user">user</span> supplied by whoever ran jce.
</footer>
@if(frame.sorts())
<script>$unsafe{Frame.SORT_SCRIPT}</script>
@endif
</body>
</html>
