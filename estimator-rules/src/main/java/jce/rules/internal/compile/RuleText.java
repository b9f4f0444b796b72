package jce.rules.internal.compile;

import java.util.List;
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
 * @param testedReleases the releases that its code compares with
 * @param testedParameters the parameters and fix controls that its code looks up, in lower case
 * @param factTypes the simple names of the facts that it has a pattern for
 * @param decides whether its code makes a decision
 */
public record RuleText(
        String name,
        int file,
        String fileName,
        int line,
        String comment,
        Map<String, String> metadata,
        String body,
        String drl,
        List<String> testedReleases,
        List<String> testedParameters,
        List<String> factTypes,
        boolean decides) {

    RuleText with(OptimizerReads reads, FactPatterns patterns) {
        return new RuleText(
                name,
                file,
                fileName,
                line,
                comment,
                metadata,
                body,
                drl,
                reads.releases(),
                reads.parameters(),
                patterns.types(),
                patterns.decides());
    }
}
