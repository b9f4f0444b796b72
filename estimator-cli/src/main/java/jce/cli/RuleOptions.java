package jce.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jce.core.RuleSet;
import jce.rules.Rules;
import picocli.CommandLine.Option;

/** The flags that change the rules. */
final class RuleOptions {
    @Option(
            names = "--rules",
            paramLabel = "FILE_OR_FOLDER",
            description = "Add DRL rules. They are code, so load only what you trust. May be repeated.")
    private List<Path> added = new ArrayList<>();

    @Option(names = "--disable", paramLabel = "RULE", description = "Switch one rule off. May be repeated.")
    private List<String> disabled = new ArrayList<>();

    /** The built-in rules as the flags change them. */
    RuleSet load() {
        if (added.isEmpty() && disabled.isEmpty()) {
            return Rules.builtIn();
        }
        var rules = Rules.builder();
        added.forEach(rules::add);
        disabled.forEach(rules::disable);
        return rules.build();
    }
}
