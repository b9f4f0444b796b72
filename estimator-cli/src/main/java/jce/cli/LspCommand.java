package jce.cli;

import java.io.PrintStream;
import jce.cli.lsp.ScriptServer;
import jce.cli.terminal.Console;
import jce.core.RuleSet;
import jce.dsl.internal.script.ScriptRunner;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jce lsp}. */
@Command(
        name = "lsp",
        description = "Serve an editor over the Language Server Protocol.",
        footer = {"  jce lsp", "  jce lsp --rules my-rules --oracle 19"})
final class LspCommand implements Subcommand {
    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Option(
            names = "--stdio",
            description = "Use standard input and output, as it always does. Some editors pass this.")
    @SuppressWarnings("UnusedVariable")
    private boolean stdio;

    @Override
    public ExitStatus run(Console console) {
        // What a rule or a library prints must not get between the messages.
        PrintStream printed = System.out;
        System.setOut(System.err);
        try {
            RuleSet loaded = rules.load();
            Options options = new Options(
                    oracle.release(),
                    loaded::reads,
                    IncludeResolver.FILES,
                    Heap::requireRoom,
                    joinOrder.order(),
                    Limits.ERRORS);
            boolean shutDown = ScriptServer.serve(
                    new ScriptRunner(loaded, options),
                    console.in(),
                    console.out().raw(),
                    message -> console.report("warning: " + message));
            return shutDown ? ExitStatus.SUCCESS : ExitStatus.NOT_SHUT_DOWN;
        } finally {
            System.setOut(printed);
        }
    }
}
