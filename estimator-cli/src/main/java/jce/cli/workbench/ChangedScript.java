package jce.cli.workbench;

import java.util.Objects;
import java.util.stream.Collectors;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.script.StandaloneScript;

/** The script that a user downloads after a what-if. */
final class ChangedScript {
    private ChangedScript() {}

    /**
     * The script written again with the changes. Where that would lose a statement, it stays as it is and says so.
     *
     * @param after its run with the changes
     */
    static String of(String original, ScriptResult after, WhatIf whatIf) {
        String heading = whatIf.made().stream().collect(Collectors.joining("\n  ", "What if:\n  ", ""))
                + (whatIf.rulesOff().isEmpty()
                        ? ""
                        : "\nA script cannot switch a rule off. Run it with --disable "
                                + String.join(" --disable ", whatIf.rulesOff()));
        if (after.hasErrors()) {
            return new ScriptWriter()
                            .comment(heading)
                            .comment("These changes are NOT made below, as the script has errors.")
                    + "\n" + original;
        }
        String script = StandaloneScript.of(
                heading,
                after.outcomes().stream()
                        .map(outcome -> new StandaloneScript.Changed(
                                outcome.task(), outcome.task().statistics(), outcome.estimate()))
                        .toList(),
                after.tables().stream().map(whatIf::apply).toList());
        ScriptWriter skipped = new ScriptWriter();
        after.leftOut()
                .forEach(estimate ->
                        skipped.skip(Objects.requireNonNullElse(estimate.name(), "unnamed"), estimate.reason()));
        return script + skipped;
    }
}
