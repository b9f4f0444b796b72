package jce.rules.internal.compile;

import java.util.Map;

/**
 * A rule as its file states it.
 *
 * @param file the position of its file among those compiled together
 * @param fileName the last part of that file's path when it was compiled
 * @param comment the comment right above it, without the comment marks
 * @param metadata its annotations, with their values unquoted
 * @param body the text from {@code rule} to {@code end}
 * @param drl a file that holds this rule alone, with all that it needs
 */
public record RuleText(
        String name,
        int file,
        String fileName,
        int line,
        String comment,
        Map<String, String> metadata,
        String body,
        String drl) {}
