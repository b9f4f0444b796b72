package jce.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.Evidence;
import jce.core.Release;
import jce.core.Rule;
import jce.dsl.internal.script.Outcome;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;

/** Generates the parts of the manual that follow from the DRL and the cases. {@code -Ddocs.update=true} writes them. */
class GeneratedPagesTest {
    private static final List<Rule> RULES = Rules.builtIn().rules();

    @Test
    void theRuleReferenceIsWhatTheDrlSays() throws IOException {
        Map<String, List<Rule>> topics = RULES.stream()
                .collect(Collectors.groupingBy(
                        rule -> Path.of(rule.origin().replaceFirst(":\\d+$", ""))
                                .getFileName()
                                .toString(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        StringBuilder text = new StringBuilder();
        topics.forEach((file, rules) -> {
            text.append("\n## ").append(heading(file)).append("\n\n");
            rules.forEach(rule -> text.append("- " + code(rule.name()) + remarks(rule) + ": " + summary(rule) + "\n"));
        });
        check("rule-reference.md", "rules", text + "\n");
    }

    @Test
    void theAccuracyPageCountsTheCases() throws IOException {
        Map<Release, int[]> counts = new TreeMap<>();
        int[] total = new int[2];
        for (Cases.Case script :
                Stream.concat(Cases.explained().stream(), Cases.open().stream()).toList()) {
            for (Outcome outcome : script.run(Rules.builtIn())) {
                int[] line = counts.computeIfAbsent(
                        Release.parse(line(outcome.estimate().release())), unused -> new int[2]);
                for (Outcome.Check check : outcome.checks()) {
                    line[check.holds() ? 0 : 1]++;
                    total[check.holds() ? 0 : 1]++;
                }
            }
        }
        StringBuilder text =
                new StringBuilder("| Release | Reproduced (fitted) | Known differences |\n|---|---:|---:|\n");
        counts.forEach((release, line) -> text.append(row(line(release), line[0], line[1])));
        check("accuracy.md", "releases", text + row("All", total[0], total[1]));
    }

    @Test
    void theAccuracyPageListsWhatIsNotCertain() throws IOException {
        StringBuilder untested = new StringBuilder("| Evidence | Rules |\n|---|---|\n");
        for (Evidence evidence : List.of(Evidence.PUBLISHED, Evidence.ASSUMED)) {
            untested.append(row(
                    evidence.label(),
                    RULES.stream()
                            .filter(rule -> rule.evidence() == evidence)
                            .map(rule -> code(rule.name()))
                            .collect(Collectors.joining(", "))));
        }
        check("accuracy.md", "untested", untested.toString());
    }

    private static String line(Release release) {
        return release.toString().replaceFirst("^((?:9|1[012])\\.\\d|\\d+).*", "$1");
    }

    private static String heading(String file) {
        String topic = file.replace(".drl", "").replace('-', ' ');
        return Character.toUpperCase(topic.charAt(0)) + topic.substring(1);
    }

    private static String remarks(Rule rule) {
        List<String> parts = new ArrayList<>();
        if (rule.evidence() != Evidence.REPRODUCED) {
            parts.add(rule.evidence().label());
        }
        boolean guessed = rule.metadata().containsKey("boundary");
        String about = guessed ? "about " : "";
        String since = rule.metadata().get("since");
        String before = rule.metadata().get("before");
        if (since != null) {
            parts.add("from " + about + since);
        }
        if (before != null) {
            parts.add("before " + about + before);
        }
        if (guessed && since == null && before == null) {
            parts.add("changes at a guessed release");
        }
        return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
    }

    private static String summary(Rule rule) {
        return rule.summary().strip().replace("*", "\\*").replace("<", "&lt;");
    }

    private static String code(String text) {
        return "`" + text + "`";
    }

    private static String row(Object... cells) {
        return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static void check(String page, String part, String content) throws IOException {
        Path file = Cases.ROOT.resolve("docs").resolve(page);
        String text = Files.readString(file).replace("\r\n", "\n");
        String start = "<!-- generated: " + part + " -->\n";
        assertThat(text).contains(start);
        int from = text.indexOf(start) + start.length();
        int to = text.indexOf("<!-- end -->", from);
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(file, text.substring(0, from) + content + text.substring(to));
        } else {
            assertThat(text.substring(from, to))
                    .as("docs/%s; run the tests with -Ddocs.update=true", page)
                    .isEqualTo(content);
        }
    }
}
