package jce.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jce.analysis.data.Database;
import jce.analysis.gather.ColumnGroup;
import jce.analysis.gather.GatherScript;
import jce.analysis.gather.Gatherer;
import jce.analysis.gather.TableExpression;
import jce.cli.terminal.Console;
import jce.cli.terminal.Progress;
import jce.core.Release;
import jce.core.RuleSet;
import jce.facts.Optimizer;
import jce.importer.collect.TableName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce gather}. */
@Command(
        name = "gather",
        description = "Count the statistics that DBMS_STATS would collect from some data.",
        footer = {
            "  jce gather data/ -o statistics.jce",
            "  jce gather orders.parquet --buckets 1 --column-group 'orders(city,country)'",
            "  jce gather jdbc:postgresql://db/shop --user sales --tables orders,customers"
        })
final class GatherCommand implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "SOURCE",
            description = "A CSV or Parquet file, a folder of them, or a JDBC URL.")
    private List<String> sources = new ArrayList<>();

    @Option(
            names = "--buckets",
            paramLabel = "N",
            description = "The most buckets of a histogram: 254 by default, 1 for none.")
    private int buckets = Gatherer.DEFAULT_BUCKETS;

    @Option(
            names = "--column-group",
            paramLabel = "T(A,B)",
            description = "Also count the combinations of these columns. May be repeated.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--expression",
            paramLabel = "T(E)",
            description = "Also gather statistics on this expression, such as 'orders(upper(city))'. May be repeated.")
    private List<String> expressions = new ArrayList<>();

    @Option(
            names = "--tables",
            arity = "1..*",
            paramLabel = "TABLE",
            description = "Only these tables, and not every file or the whole current schema.")
    private List<String> tables = new ArrayList<>();

    @Option(
            names = "--oracle",
            paramLabel = "RELEASE",
            description = "The release whose histograms to build; 19 by default.")
    private Release release = Release.DEFAULT;

    @Mixin
    private DataFileOptions files = new DataFileOptions();

    @Mixin
    private LoginOptions login = new LoginOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private Destination destination = new Destination();

    @Override
    public ExitStatus run(Console console) {
        Optimizer optimizer = Optimizer.of(release);
        int most = Gatherer.mostBuckets(optimizer);
        if (buckets < 1 || buckets > most) {
            throw new BadInput("--buckets must be from 1 to " + most + " on " + optimizer + ", but it is " + buckets);
        }
        List<TableName> names = ImportSources.names(tables.stream());
        List<ColumnGroup> wanted = parsed(groups, ColumnGroup::parse);
        List<TableExpression> computed = parsed(expressions, TableExpression::parse);
        destination.check();
        RuleSet ruleSet = rules.load();
        String script;
        try (Database database = DataSources.open(console, sources, login, files, new Progress(console))) {
            script = new GatherScript(database, ruleSet, buckets, optimizer).write(names, wanted, computed);
        }
        destination.write(console, script);
        return ExitStatus.SUCCESS;
    }

    private static <T> List<T> parsed(List<String> arguments, Function<String, T> parser) {
        try {
            return arguments.stream().map(parser).toList();
        } catch (IllegalArgumentException e) {
            throw new BadInput(String.valueOf(e.getMessage()));
        }
    }
}
