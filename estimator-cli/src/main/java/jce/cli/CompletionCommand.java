package jce.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import jce.cli.terminal.Console;
import jce.core.Rule;
import jce.rules.Rules;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;

/** {@code jce completion}. An argument's label, such as FILE or RULE, says what it completes to. */
@Command(
        name = "completion",
        description = "Print a script that makes the shell complete commands and flags.",
        footer = {"  source <(jce completion)", "  jce completion zsh > ~/.jce-completion.zsh"})
final class CompletionCommand implements Subcommand {
    private static final List<String> SHELLS = List.of("bash", "zsh");
    private static final List<String> FILES = List.of("FILE", "FILE_OR_FOLDER", "SOURCE", "TRACE", "JAR");
    private static final List<String> RELEASES = List.of(
            "9.2", "10.1", "10.2", "10g", "11.1", "11.2", "11g", "12.1", "12.2", "12c", "18c", "19c", "21c", "23ai",
            "26ai");

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash (the default) or zsh.")
    private String shell = "bash";

    @Override
    public ExitStatus run(Console console) {
        if (!SHELLS.contains(shell)) {
            throw new BadInput("there is no completion for " + shell, "the shells are " + String.join(" and ", SHELLS));
        }
        List<String> rules =
                Rules.builtIn().rules().stream().map(Rule::name).sorted().toList();
        CommandSpec jce = CommandSpec.create().name("jce");
        jce.addOption(OptionSpec.builder("--help").build());
        jce.addOption(OptionSpec.builder("--version").build());
        new Arguments(console).specs().forEach((name, spec) -> jce.addSubcommand(name, completing(spec, rules)));
        // The script finds out for itself which of the two shells reads it.
        console.out().document(AutoComplete.bash("jce", new CommandLine(jce)));
        return ExitStatus.SUCCESS;
    }

    /** A copy of a command whose arguments know their candidates. */
    private static CommandSpec completing(CommandSpec command, List<String> rules) {
        CommandSpec copy = CommandSpec.create();
        for (OptionSpec option : command.options()) {
            copy.addOption(OptionSpec.builder(option.names())
                    .hidden(option.hidden())
                    .paramLabel(option.paramLabel())
                    .type(type(option))
                    .completionCandidates(candidates(option, rules))
                    .build());
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            // With no candidates the shell offers file names itself, at any position.
            List<String> words = candidates(parameter, rules);
            if (words != null) {
                copy.addPositional(PositionalParamSpec.builder()
                        .index("0..*")
                        .paramLabel(parameter.paramLabel())
                        .completionCandidates(words)
                        .build());
            }
        }
        return copy;
    }

    private static Class<?> type(OptionSpec option) {
        if (option.arity().max() == 0) {
            return boolean.class;
        }
        return FILES.contains(option.paramLabel()) ? Path.class : String.class;
    }

    private static @Nullable List<String> candidates(ArgSpec argument, List<String> rules) {
        return switch (argument.paramLabel()) {
            case "RELEASE" -> RELEASES;
            case "RULE" -> rules;
            case "NAME" -> argument.isPositional() ? rules : null;
            case "SHELL" -> SHELLS;
            case "FORMAT" ->
                Arrays.stream(argument.type().getEnumConstants())
                        .map(format -> format.toString().toLowerCase(Locale.ROOT))
                        .toList();
            default -> null;
        };
    }
}
