package jce.rules.internal.compile;

import java.util.LinkedHashSet;
import java.util.Set;
import jce.core.RuleException;

/** Gathers the mistakes in rule files, so that one run reports them all. */
final class Mistakes {
    private static final int MAX_LENGTH = 300;

    private final Set<String> found = new LinkedHashSet<>();

    void add(DrlFile file, int line, String message) {
        add(file.at(Math.max(line, 1)), message);
    }

    void add(String place, String message) {
        found.add(place + ": " + message);
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new RuleException(String.join("\n", found));
        }
    }

    static int linesBefore(String text, int offset) {
        return (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    /** The first line of a message from Drools, without its codes and the names of generated classes. */
    static String tidy(String message) {
        String line = message.strip()
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^\\[ERR \\d+] Line -?\\d+:-?\\d+ ", "")
                .replaceFirst("^Rule Compilation error\\s*", "")
                .replaceFirst(" for the type Rule_\\S+", "")
                .replace("'<eof>'", "'end of file'")
                .replace("jce.facts.", "")
                .strip();
        return line.length() > MAX_LENGTH ? line.substring(0, MAX_LENGTH) + "..." : line;
    }
}
