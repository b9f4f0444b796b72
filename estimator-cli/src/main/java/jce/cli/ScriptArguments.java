package jce.cli;

import java.nio.file.Path;
import java.util.List;
import jce.cli.terminal.Console;
import jce.core.RuleSet;
import jce.dsl.internal.script.ScriptResult;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that studies the estimates of one script: the file, its release and the rules. */
final class ScriptArguments {
    @Parameters(arity = "1", paramLabel = "FILE", description = "A script, or - for standard input.")
    private Path file = Path.of(Scripts.STANDARD_INPUT);

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    RuleSet loadRules() {
        return rules.load();
    }

    /**
     * Runs the script, and logs its errors and warnings. An {@code expect} that fails is no failure of such a command.
     *
     * @param verb what the command does to an estimate
     */
    ScriptResult run(Console console, RuleSet loaded, ProblemLog log, String verb) {
        ScriptResult script = new Scripts(console, loaded, oracle.release(), joinOrder.order())
                .runAll(List.of(file), log)
                .get(0);
        log.warnIfEmpty(script, verb);
        return script;
    }
}
