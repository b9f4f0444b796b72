package jce.cli.workbench;

import java.util.List;

/**
 * What the page needs before its first request.
 *
 * @param files those of the command line, and all that its scripts include
 */
public record WorkbenchStart(
        List<WorkbenchFile> files, List<Example> examples, List<String> releases, List<RuleSummary> rules) {

    /** Files to try the workbench on. */
    public record Example(String name, List<WorkbenchFile> files) {}

    /** A rule that can be switched off. */
    public record RuleSummary(String name, String summary) {}
}
