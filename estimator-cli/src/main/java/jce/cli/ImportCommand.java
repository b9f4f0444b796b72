package jce.cli;

import jce.cli.terminal.Console;
import jce.core.Release;
import jce.importer.Importer;
import jce.importer.collect.CollectRequest;
import jce.importer.collect.CollectScript;
import jce.rules.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jce import}. */
@Command(
        name = "import",
        description = "Turn traces, plans, dictionary exports and reports into a script.",
        footer = {
            "  jce import plan.txt statistics.csv -o slow.jce",
            "  jce import orcl_ora_1234.trc | jce run -",
            "  jce import --collect sales.orders sales.customers -o collect.sql",
            "  jce import --collect --sql-id 7h35uxf5uhmm1 -o collect.sql",
            "  jce import jdbc:oracle:thin:@//db:1521/shop --user sales --tables orders,customers"
        })
final class ImportCommand implements Subcommand {
    @Mixin
    private ImportSources sources = new ImportSources();

    @Mixin
    private LoginOptions login = new LoginOptions();

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(
            names = "--collect",
            description = "Take the arguments as tables, and print a SQL*Plus script that spools their statistics.")
    private boolean collect;

    @Mixin
    private Destination destination = new Destination();

    @Option(
            names = "--oracle",
            paramLabel = "RELEASE",
            description = "The release, in place of any that the files name.")
    private @Nullable Release release;

    @Override
    public ExitStatus run(Console console) {
        if (collect) {
            CollectRequest request = sources.toCollect();
            destination.check();
            destination.write(console, CollectScript.of(request));
            return ExitStatus.SUCCESS;
        }
        sources.check("import");
        destination.check();
        Importer.Imported imported = sources.read(console, login, encoding).finish(release, Rules.builtIn());
        imported.diagnostics().forEach(diagnostic -> console.report(diagnostic.render() + "\n\n"));
        if (imported.hasErrors()) {
            return ExitStatus.BAD_INPUT;
        }
        destination.write(console, imported.script());
        return ExitStatus.SUCCESS;
    }
}
