package jce.rules.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.drools.io.ByteArrayResource;
import org.kie.api.io.Resource;
import org.kie.api.io.ResourceType;
import org.kie.internal.builder.CompositeKnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilderError;
import org.kie.internal.builder.KnowledgeBuilderFactory;

/**
 * Finds the lines of the mistakes that made a compilation fail. The executable model's own errors point into generated
 * code, so the files go through Drools' classic compiler, which knows their lines.
 */
final class CompileErrors {
    private static final Pattern NO_FIELD =
            Pattern.compile("unable to resolve method using strict-mode: (?:\\w+\\.)*([\\w$]+)\\.([\\w$]+)\\(");
    private static final Pattern NO_TYPE = Pattern.compile("Unable to resolve ObjectType '([^']+)'");
    private static final Pattern DETAIL = Pattern.compile("\\[Error: (.*)]");

    /** The word that the Java compiler's message is about. */
    private static final Pattern CULPRIT = Pattern.compile(
            "^(?:The (?:method|field|constructor) )?(?:[\\w$]+\\.)*([\\w$]+)(?:\\(| cannot be| is not)");

    private static final Pattern THEN = Pattern.compile("(?m)^(?:(?!//).)*?\\bthen\\b");

    private CompileErrors() {}

    /** Adds what it finds to the mistakes. The sources are the files' texts as they were compiled. */
    static void explain(List<DrlFile> files, List<String> sources, List<RuleText> rules, Mistakes mistakes) {
        KnowledgeBuilder builder = KnowledgeBuilderFactory.newKnowledgeBuilder(
                DroolsOptions.ofCompiler(CompileErrors.class.getClassLoader()));
        CompositeKnowledgeBuilder batch = builder.batch();
        var paths = new ArrayList<String>();
        for (String source : sources) {
            String path = paths.size() + ".drl";
            paths.add(path);
            Resource resource = new ByteArrayResource(source.getBytes(UTF_8), UTF_8.name());
            batch.add(resource.setSourcePath(path), ResourceType.DRL);
        }
        batch.build();
        // Only a rule's first mistake is reported, and none after one outside the rules: the rest follow from it.
        var reported = new HashSet<RuleText>();
        for (KnowledgeBuilderError error : builder.getErrors()) {
            Resource resource = error.getResource();
            int file = files.size() == 1 ? 0 : paths.indexOf(resource == null ? "" : resource.getSourcePath());
            if (file < 0) {
                continue;
            }
            int line = error.getLines().length == 0 ? 1 : error.getLines()[0];
            String message = plain(error.getMessage());
            List<RuleText> inFile =
                    rules.stream().filter(rule -> rule.file() == file).toList();
            RuleText rule = inFile.stream()
                    .filter(candidate -> spans(candidate, line))
                    .findFirst()
                    .orElse(null);
            if (rule == null) {
                mistakes.add(files.get(file), line, message);
                reported.addAll(inFile);
            } else if (reported.add(rule)) {
                boolean inJava = error.getMessage().startsWith("Rule Compilation error");
                int exact = inJava ? rule.line() + lineInConsequence(rule.body(), message) : line;
                mistakes.add(files.get(file), exact, message + " in rule \"" + rule.name() + "\"");
            }
        }
    }

    private static boolean spans(RuleText rule, int line) {
        return line >= rule.line() && line < rule.line() + rule.body().lines().count();
    }

    private static String plain(String message) {
        Matcher field = NO_FIELD.matcher(message);
        if (field.find()) {
            return field.group(1) + " has no field or method " + field.group(2);
        }
        Matcher type = NO_TYPE.matcher(message);
        if (type.find()) {
            return "there is no fact " + type.group(1);
        }
        Matcher detail = DETAIL.matcher(message);
        String first = Mistakes.tidy(message).replaceFirst("[\\s:]+$", "");
        return detail.find() && !first.contains(detail.group(1))
                ? first + ": " + Mistakes.tidy(detail.group(1))
                : first;
    }

    /** Lines from a rule's start to the word that the message is about, or else to its first statement. */
    private static int lineInConsequence(String body, String message) {
        Matcher then = THEN.matcher(body);
        if (!then.find()) {
            return 0;
        }
        Matcher culprit = CULPRIT.matcher(message);
        String sought = culprit.find() ? "(?<![\\w$])" + Pattern.quote(culprit.group(1)) + "(?![\\w$])" : "\\S";
        if (message.contains("insert \";\"")) {
            sought = "(?m)[)\\w]\\s*$(?!\\s*[.)+{?:&|])";
        }
        Matcher place = Pattern.compile(sought).matcher(body);
        int offset = place.find(then.end()) ? place.start() : then.end();
        return Mistakes.linesBefore(body, offset);
    }
}
