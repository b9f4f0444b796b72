package jce.rules.internal.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.drools.drl.ast.descr.AnnotationDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.drl.parser.DrlParser;
import org.drools.drl.parser.DroolsError;
import org.drools.drl.parser.DroolsParserException;
import org.jspecify.annotations.Nullable;

/** Cuts a file into its rules, with Drools' own parser. */
final class DrlReader {
    private static final Pattern PARAGRAPH = Pattern.compile("\\n\\s*\\n");
    private static final Pattern COMMENT_MARKS =
            Pattern.compile("^\\s*(?://+|/\\*+|\\*(?!\\**/)\\**)? ?|(?<!\\*)\\*++/\\s*$");

    private static final String TOO_DEEP = "brackets, calls or conditions are nested too deeply";

    private final DrlFile file;
    private final int position;
    private final String text;
    private final Mistakes mistakes;

    DrlReader(DrlFile file, int position, Mistakes mistakes) {
        this.file = file;
        this.position = position;
        this.text = file.text() + "\n";
        this.mistakes = mistakes;
    }

    /** Returns the file's rules, or none if it has a syntax error, and adds its code to the index. */
    List<RuleText> rules(CodeIndex index) {
        PackageDescr parsed = parse();
        if (parsed == null) {
            return List.of();
        }
        List<RuleDescr> rules =
                parsed.getRules().stream().filter(RuleDescr::isRule).toList();
        var outside = new StringBuilder();
        int end = 0;
        for (RuleDescr rule : rules) {
            outside.append(text, end, commentStart(rule)).append("\n\n");
            end = rule.getEndCharacter();
        }
        outside.append(text, end, text.length());
        addCode(parsed, index);
        index.addOther(outside.toString());
        String shared = PARAGRAPH
                .splitAsStream(new Header(outside.toString()).readable())
                .filter(paragraph -> !Header.COMMENTS.matcher(paragraph).matches())
                .collect(Collectors.joining("\n\n"));

        String fileName = String.valueOf(Path.of(file.name()).getFileName());
        var texts = new ArrayList<RuleText>();
        for (RuleDescr rule : rules) {
            String comment = text.substring(commentStart(rule), rule.getStartCharacter());
            String body = source(rule);
            String drl = shared + "\n\n" + comment + body + "\n";
            texts.add(new RuleText(
                    rule.getName(),
                    position,
                    fileName,
                    rule.getLine(),
                    plain(comment),
                    metadata(rule),
                    body,
                    drl,
                    List.of(),
                    List.of(),
                    List.of(),
                    false));
        }
        return texts;
    }

    private void addCode(PackageDescr parsed, CodeIndex index) {
        parsed.getFunctions().forEach(function -> index.addCallable(function.getName(), function.getText()));
        for (RuleDescr rule : parsed.getRules()) {
            if (rule.isRule()) {
                index.addRule(rule.getName(), source(rule));
            } else {
                index.addCallable(rule.getName(), source(rule));
            }
        }
    }

    private String source(RuleDescr rule) {
        return text.substring(rule.getStartCharacter(), rule.getEndCharacter());
    }

    private @Nullable PackageDescr parse() {
        Optional<StrayText> stray = StrayText.firstIn(text);
        if (stray.isPresent()) {
            mistakes.add(file, stray.get().line(), stray.get().message());
            return null;
        }
        OptionalInt tooDeep = Nesting.tooDeepAt(text);
        if (tooDeep.isPresent()) {
            mistakes.add(file, tooDeep.getAsInt(), TOO_DEEP);
            return null;
        }
        var parser = new DrlParser();
        PackageDescr parsed = null;
        try {
            parsed = parser.parse(false, text);
        } catch (DroolsParserException e) {
            if (!parser.hasErrors()) {
                mistakes.add(file, 1, "this is not DRL");
            }
        } catch (StackOverflowError e) {
            // The trial run had a little more of the stack left.
            mistakes.add(file.name(), TOO_DEEP);
            return null;
        }
        if (parser.hasErrors()) {
            // What follows the first syntax error is mostly caused by it.
            DroolsError first = parser.getErrors().get(0);
            int line = first.getLines().length == 0 ? 0 : first.getLines()[0];
            int last = (int) file.text().stripTrailing().lines().count();
            mistakes.add(file, line < 1 ? last : Math.min(line, last), Mistakes.tidy(first.getMessage()));
            return null;
        }
        return parsed;
    }

    /** Where the comment right above a rule starts: a run of {@code //} lines, or one block. */
    private int commentStart(RuleDescr rule) {
        int start = lineStart(rule.getStartCharacter());
        if (!text.substring(start, rule.getStartCharacter()).isBlank()) {
            return rule.getStartCharacter();
        }
        while (start > 0) {
            int previous = lineStart(start - 1);
            String line = text.substring(previous, start).strip();
            if (!line.startsWith("//")) {
                int open = line.endsWith("*/") ? text.lastIndexOf("/*", start - 1) : -1;
                boolean block =
                        open >= 0 && text.substring(lineStart(open), open).isBlank();
                return block ? lineStart(open) : start;
            }
            start = previous;
        }
        return start;
    }

    private int lineStart(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private static String plain(String comment) {
        return comment.lines()
                .map(line -> COMMENT_MARKS.matcher(line).replaceAll("").stripTrailing())
                .collect(Collectors.joining("\n"))
                .strip();
    }

    private Map<String, String> metadata(RuleDescr rule) {
        var metadata = new LinkedHashMap<String, String>();
        for (AnnotationDescr annotation : rule.getAnnotations()) {
            String key = annotation.getName();
            Object given = annotation.getValue();
            String value = given == null ? "" : unquoted(given.toString().strip());
            // The parser keeps no position for an annotation.
            int offset = Math.max(text.indexOf("@" + key, rule.getStartCharacter()), rule.getStartCharacter());
            int line = 1 + Mistakes.linesBefore(text, offset);
            if (annotation.isDuplicated()) {
                mistakes.add(file, line, "@" + key + " is given twice; list its values in one string");
            }
            Metadata.mistakeIn(key, value).ifPresent(mistake -> mistakes.add(file, line, mistake));
            metadata.put(key, value);
        }
        return metadata;
    }

    private static String unquoted(String value) {
        boolean quoted = value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"");
        return quoted ? value.substring(1, value.length() - 1).replaceAll("\\\\([\"\\\\])", "$1") : value;
    }
}
