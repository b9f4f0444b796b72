package jce.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import jce.cli.render.Json;
import jce.cli.render.SurveyJson;
import jce.cli.render.SurveyText;
import jce.cli.terminal.Console;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.core.internal.variants.Survey;
import jce.dsl.internal.Outcome;
import jce.dsl.internal.Task;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce orders}. */
@Command(
        name = "orders",
        description = "Show how the join order and the wording of joins change an estimate.",
        footer = {"  jce orders examples/tour.jce", "  jce orders examples/tour.jce --limit 5000 --format json"})
final class OrdersCommand implements Subcommand {
    private static final int HIGHEST_LIMIT = 100_000;

    @Parameters(arity = "1", paramLabel = "FILE", description = "A script, or - for standard input.")
    private Path file = Path.of(Scripts.STANDARD_INPUT);

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "Try at most N variants of each kind. The default suits the query's size.")
    private @Nullable String limit;

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    public ExitStatus run(Console console) {
        Integer most = limit == null ? null : checked(limit);
        RuleSet loaded = rules.load();
        if (format.format() == FormatOption.Format.TEXT) {
            return run(console, loaded, most, new SurveyText(console.out())::print);
        }
        try (Json json = new Json(console.out())) {
            json.startArray("estimates");
            return run(console, loaded, most, new SurveyJson(json)::write);
        }
    }

    private static int checked(String limit) {
        int most = limit.matches("[0-9]{1,9}") ? Integer.parseInt(limit) : 0;
        if (most < 1 || most > HIGHEST_LIMIT) {
            throw new BadInput("--limit takes a whole number from 1 to " + HIGHEST_LIMIT + ", not '" + limit + "'");
        }
        return most;
    }

    private ExitStatus run(Console console, RuleSet loaded, @Nullable Integer most, BiConsumer<Outcome, Survey> show) {
        ExitStatus status = new Scripts(console, loaded, oracle.release()).runAll(List.of(file), script -> {
            if (script.outcomes().isEmpty() && script.status() == ExitStatus.SUCCESS) {
                console.report("warning: " + script.name() + " has no estimate statement, so there is nothing to vary");
            }
            for (Outcome outcome : script.outcomes()) {
                Task task = outcome.task();
                try {
                    show.accept(outcome, Survey.of(task.query(), task.environment(), loaded, most));
                } catch (RuleException e) {
                    throw new BadInput(e.getMessage() + "\nnote: in a variant of the estimate at " + task.position());
                }
                console.out().flush();
            }
        });
        return status == ExitStatus.EXPECT_FAILED ? ExitStatus.SUCCESS : status;
    }
}
