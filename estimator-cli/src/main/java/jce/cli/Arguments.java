package jce.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import jce.cli.FormatOption.Format;
import jce.cli.terminal.Console;
import jce.core.Release;
import jce.core.internal.query.Environment.TableOrder;
import jce.core.internal.text.Spelling;
import jce.dsl.internal.source.KnownReleases;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the command line. Picocli inspects only the command that is called, which keeps start-up short. */
final class Arguments {
    private record Entry(String name, Supplier<Subcommand> command) {}

    private static final List<Entry> COMMANDS = List.of(
            new Entry("explain", ExplainCommand::new),
            new Entry("serve", ServeCommand::new),
            new Entry("run", RunCommand::new),
            new Entry("check", CheckCommand::new),
            new Entry("compare", CompareCommand::new),
            new Entry("orders", OrdersCommand::new),
            new Entry("advise", AdviseCommand::new),
            new Entry("import", ImportCommand::new),
            new Entry("gather", GatherCommand::new),
            new Entry("replay", ReplayCommand::new),
            new Entry("rules", RulesCommand::new),
            new Entry("lsp", LspCommand::new),
            new Entry("completion", CompletionCommand::new));

    /** A lambda of picocli's own interface would keep all of its converters out of the class-data archive. */
    private record Converter<T>(Function<String, T> read) implements CommandLine.ITypeConverter<T> {
        @Override
        public T convert(String written) {
            return read.apply(written);
        }
    }

    private final Console console;
    private final Set<String> warnings = new LinkedHashSet<>();

    Arguments(Console console) {
        this.console = console;
    }

    /**
     * What the arguments ask for, ready to run.
     *
     * @throws BadInput if they make no sense
     */
    Subcommand parse(String... arguments) {
        if (arguments.length == 0) {
            throw new BadInput("no command was given\n\n" + overview());
        }
        String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
        return switch (arguments[0]) {
            case "help", "--help", "-h" -> rest.length == 0 ? printing(overview()) : parse(rest[0], "--help");
            case "--version", "-V" -> printing(version());
            default -> parse(command(arguments[0]), rest);
        };
    }

    private Subcommand parse(Subcommand command, String[] arguments) {
        CommandLine parser = parser(command);
        try {
            ParseResult result = parser.parseArgs(arguments);
            if (result.isUsageHelpRequested()) {
                return printing(parser.getUsageMessage(Ansi.OFF));
            }
            warnings.forEach(warning -> console.report("warning: " + warning));
            return result.isVersionHelpRequested() ? printing(version()) : command;
        } catch (ParameterException e) {
            String message = String.valueOf(e.getMessage());
            String help = "see '" + parser.getCommandName() + " --help'";
            if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
                String flag = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
                message = parser.getCommandName() + " has no option " + flag;
                help = suggestion(flag, parser.getCommandSpec().optionsMap().keySet())
                        .orElse(help);
            }
            throw new BadInput(Character.toLowerCase(message.charAt(0)) + message.substring(1), help);
        }
    }

    /** Every command's flags and parameters, by the command's name. */
    Map<String, CommandSpec> specs() {
        Map<String, CommandSpec> specs = new LinkedHashMap<>();
        for (Entry entry : COMMANDS) {
            specs.put(entry.name(), parser(entry.command().get()).getCommandSpec());
        }
        return specs;
    }

    private static Subcommand command(String name) {
        for (Entry entry : COMMANDS) {
            if (entry.name().equals(name)) {
                return entry.command().get();
            }
        }
        if (name.startsWith("-")) {
            throw new BadInput(
                    "expected a command, not " + name,
                    suggestion(name, List.of("--help", "--version"))
                            .orElse("options go after the command, as in 'jce run --oracle 19 FILE'"));
        }
        List<String> names = COMMANDS.stream().map(Entry::name).toList();
        throw new BadInput(
                "there is no command called " + name,
                name.endsWith(".jce")
                        ? "did you mean 'jce run " + name + "'?"
                        : suggestion(name, names).orElse("the commands are " + String.join(", ", names)));
    }

    private static Optional<String> suggestion(String typed, Collection<String> known) {
        return Spelling.closest(typed, known)
                .or(() -> known.stream().filter(word -> word.startsWith(typed)).findFirst())
                .map(near -> "did you mean " + near + "?");
    }

    private CommandLine parser(Subcommand command) {
        CommandLine parser = new CommandLine(command)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(console.out().width())
                .setUsageHelpLongOptionsMaxWidth(24)
                .registerConverter(Path.class, new Converter<>(this::pathArgument))
                .registerConverter(Release.class, new Converter<>(this::release))
                .registerConverter(TableOrder.class, new Converter<>(written -> choice(TableOrder.class, written)))
                .registerConverter(Format.class, new Converter<>(written -> choice(Format.class, written)))
                .registerConverter(
                        PageOption.Format.class, new Converter<>(written -> choice(PageOption.Format.class, written)));
        CommandSpec spec = parser.getCommandSpec();
        spec.name("jce " + spec.name())
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .hidden(true)
                        .build());
        spec.usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .parameterListHeading("%n")
                .footerHeading("%nExamples:%n");
        return parser.setSeparator("=");
    }

    private Path pathArgument(String written) {
        try {
            return path(console, written);
        } catch (BadInput e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    static Path path(Console console, String written) {
        try {
            return written.equals(Scripts.STANDARD_INPUT)
                    ? Path.of(written)
                    : console.directory().resolve(written);
        } catch (InvalidPathException e) {
            throw new BadInput("'" + written + "' cannot be a file's name here: " + e.getReason());
        }
    }

    private Release release(String written) {
        try {
            Release release = Release.parse(written);
            KnownReleases.warning(release).ifPresent(warnings::add);
            return release;
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static <F extends Enum<F>> F choice(Class<F> choices, String written) {
        try {
            return Enum.valueOf(choices, written.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            String known = Arrays.toString(choices.getEnumConstants()).toLowerCase(Locale.ROOT);
            throw new TypeConversionException("'" + written + "' is not one of " + known);
        }
    }

    private static Subcommand printing(String text) {
        return console -> {
            console.out().print(text);
            return ExitStatus.SUCCESS;
        };
    }

    private static String version() {
        return "jce "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    private static String overview() {
        StringBuilder commands = new StringBuilder();
        for (Entry entry : COMMANDS) {
            String[] description = entry.command()
                    .get()
                    .getClass()
                    .getAnnotation(CommandLine.Command.class)
                    .description();
            commands.append(String.format(Locale.ROOT, "  %-12s%s\n", entry.name(), description[0]));
        }
        return """
                Usage: jce COMMAND [OPTIONS] [ARGUMENTS]
                Work out Oracle's row estimates from statistics and SQL, without a database.

                Commands:
                """ + commands + """

                'jce COMMAND --help' describes a command, and 'jce --version' prints the version.

                Example:
                  jce run examples/tour.jce

                Exit status: 0 success, 1 an expect failed, 2 bad input or usage, 70 a fault in jce.
                """;
    }
}
