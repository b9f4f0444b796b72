package jce.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import jce.cli.terminal.Console;
import jce.core.RuleSet;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that studies the estimates of one script: the file, its release and the rules. */
final class OneScript {
    @Parameters(arity = "1", paramLabel = "FILE", description = "A script, or - for standard input.")
    private Path file = Path.of(Scripts.STANDARD_INPUT);

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    Path file() {
        return file;
    }

    RuleSet loadRules() {
        return rules.load();
    }

    /**
     * Runs the script and hands it to {@code study}. An {@code expect} that fails is no failure of such a command.
     *
     * @param verb what the command does to an estimate
     */
    ExitStatus run(Console console, RuleSet loaded, String verb, Consumer<ScriptRun> study) {
        ExitStatus status = new Scripts(console, loaded, oracle.release()).runAll(List.of(file), script -> {
            warnIfEmpty(console, script, verb);
            study.accept(script);
        });
        return status == ExitStatus.EXPECT_FAILED ? ExitStatus.SUCCESS : status;
    }

    /** Says why a sound script gives no output. */
    static void warnIfEmpty(Console console, ScriptRun script, String verb) {
        if (script.outcomes().isEmpty() && script.status() == ExitStatus.SUCCESS) {
            console.report("warning: " + script.name() + " has no estimate statement, so there is nothing to " + verb);
        }
    }
}
