package jce.cli;

import java.util.ArrayList;
import java.util.List;
import jce.cli.terminal.Console;
import jce.rules.Rules;
import jce.sources.Importer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code jce import}. */
@Command(
        name = "import",
        description = "Turn traces, plans, dictionary exports and reports into a script.",
        footer = {"  jce import plan.txt statistics.csv -o slow.jce", "  jce import orcl_ora_1234.trc | jce run -"})
final class ImportCommand implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A file of any of those kinds, a .sql file, or - for standard input.")
    private List<String> inputs = new ArrayList<>();

    @Mixin
    private Destination destination = new Destination();

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Override
    public ExitStatus run(Console console) {
        destination.check();
        Importer importer = new Importer();
        for (String input : inputs) {
            if (input.equals(Scripts.STANDARD_INPUT)) {
                importer.read("<stdin>", console.in());
            } else {
                importer.read(Arguments.path(console, input));
            }
        }
        Importer.Imported imported = importer.finish(oracle.release(), Rules.builtIn());
        imported.diagnostics().forEach(diagnostic -> console.report(diagnostic.render() + "\n\n"));
        if (imported.hasErrors()) {
            return ExitStatus.BAD_INPUT;
        }
        destination.write(console, imported.script());
        return ExitStatus.SUCCESS;
    }
}
