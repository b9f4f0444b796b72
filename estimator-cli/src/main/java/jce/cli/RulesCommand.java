package jce.cli;

import java.util.ArrayList;
import java.util.List;
import jce.analysis.ruleuse.RuleSetDifference;
import jce.cli.json.RulesJson;
import jce.cli.terminal.Console;
import jce.cli.text.RulesText;
import jce.core.Release;
import jce.core.Rule;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce rules}. */
@Command(
        name = "rules",
        description = "List the rules in force, or show one rule's DRL.",
        footer = {"  jce rules --oracle 11g", "  jce rules --oracle 10g,19", "  jce rules filtered-ndv > my-rule.drl"})
final class RulesCommand implements Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The rule to show, whatever its releases.")
    private @Nullable String name;

    @Option(
            names = "--oracle",
            paramLabel = "RELEASE",
            split = ",",
            description = "List this release's rules, or show how those of two differ. The default is 19.")
    private List<Release> releases = new ArrayList<>();

    @Option(names = "--all", description = "List the rules of every release.")
    private boolean all;

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    public ExitStatus run(Console console) {
        if (all && !releases.isEmpty()) {
            throw new BadInput("--all lists every release, so it cannot go with --oracle");
        }
        if (releases.size() > 1) {
            compare(console);
            return ExitStatus.SUCCESS;
        }
        List<Rule> known = rules.load().rules();
        boolean json = format.format() == FormatOption.Format.JSON;
        if (name == null) {
            Optimizer optimizer = Optimizer.of(releases.isEmpty() ? Release.DEFAULT : releases.get(0));
            List<Rule> listed = known.stream()
                    .filter(rule -> all || rule.inForce(optimizer))
                    .toList();
            if (json) {
                RulesJson.write(console.out(), listed, all ? null : optimizer.release(), false);
            } else {
                RulesText.print(console.out(), listed, all);
            }
        } else if (json) {
            RulesJson.write(console.out(), List.of(RuleNames.find(name, known, rule -> rule)), null, true);
        } else {
            console.out().print(RuleNames.find(name, known, rule -> rule).drl());
        }
        return ExitStatus.SUCCESS;
    }

    private void compare(Console console) {
        if (releases.size() > 2) {
            throw new BadInput("--oracle takes one release to list or two to compare, not " + releases.size());
        } else if (name != null) {
            throw new BadInput("two releases compare whole rule sets, so they cannot go with the name of a rule");
        }
        RuleSetDifference difference = RuleSetDifference.of(rules.load().rules(), releases.get(0), releases.get(1));
        if (format.format() == FormatOption.Format.JSON) {
            RulesJson.write(console.out(), difference);
        } else {
            RulesText.print(console.out(), difference);
        }
    }
}
