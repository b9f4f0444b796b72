package jce.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.analysis.advice.Advice;
import jce.analysis.advice.Adviser;
import jce.analysis.data.Database;
import jce.analysis.data.text.TextOptions;
import jce.analysis.gather.Gatherer;
import jce.analysis.truth.Count;
import jce.analysis.truth.Errors;
import jce.analysis.truth.TrueCounts;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.Parsed;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Optimizer;
import jce.rules.Rules;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Measures counting, gathering and advice on real data. {@code -Djce.realData=FOLDER} names a folder with a CSV file
 * for each table, and a {@code joins.csv} with the columns {@code sql} and {@code true_rows}.
 * {@code -Djce.realData.all=true} also measures advice that starts from the default histograms.
 */
@EnabledIfSystemProperty(named = "jce.realData", matches = ".+")
class RealDataTest {
    private static final String JOINS = "joins.csv";

    private final Path folder = Path.of(System.getProperty("jce.realData", ""));
    private final RuleSet rules = Rules.builtIn();

    /** The q-errors of one join: of its total, and of its worst step. */
    private record QErrors(double total, double worstStep) {}

    @Test
    void countsAreExactAndStatisticsBringEstimatesNear() throws IOException {
        List<CSVRecord> joins = joins();
        List<String> queries = joins.stream()
                .map(join -> "estimate " + join.get("sql") + ";\n")
                .toList();
        try (Database database = Database.ofFiles(tables(), TextOptions.NONE, Database.Listener.NONE)) {
            Workload workload = new Workload(queries, database);
            List<Outcome> plain = workload.on(workload.gathered(1));
            for (int i = 0; i < joins.size(); i++) {
                Outcome outcome = plain.get(i);
                assertEquals(
                        Double.parseDouble(joins.get(i).get("true_rows")),
                        workload.errors(outcome)
                                .actuals()
                                .get(outcome.estimate().steps().size() - 1),
                        queries.get(i));
            }
            List<Outcome> usual = workload.on(workload.gathered(Gatherer.DEFAULT_BUCKETS));
            List<QErrors> gathered = workload.qErrors(usual);
            assertTrue(
                    percentile(gathered, QErrors::total, 50) <= 1.6 && percentile(gathered, QErrors::total, 95) <= 20,
                    "default gather");

            measure("gather --buckets 1", workload, plain);
            if (Boolean.getBoolean("jce.realData.all")) {
                measure("gather", workload, usual);
            }
        }
    }

    private static void measure(String start, Workload workload, List<Outcome> outcomes) {
        List<QErrors> before = workload.qErrors(outcomes);
        List<QErrors> alone =
                workload.qErrors(outcomes.stream().map(workload::advisedAlone).toList());
        List<List<Outcome>> byHalf = List.of(workload.advisedByHalf(outcomes, 0), workload.advisedByHalf(outcomes, 1));
        List<QErrors> ownHalf = workload.qErrors(IntStream.range(0, outcomes.size())
                .mapToObj(i -> byHalf.get(i % 2).get(i))
                .toList());
        List<QErrors> otherHalf = workload.qErrors(IntStream.range(0, outcomes.size())
                .mapToObj(i -> byHalf.get(1 - i % 2).get(i))
                .toList());

        print(start, before, before);
        print("  advised alone, fitted", alone, before);
        print("  with its half, fitted", ownHalf, before);
        print("  by the other half", otherHalf, before);
        assertEquals(0, worse(alone, before, QErrors::worstStep, 1), "advised alone");
        assertEquals(0, worse(ownHalf, before, QErrors::worstStep, 1), "advised with its half");
        assertTrue(
                percentile(alone, QErrors::worstStep, 50) <= 1.5 && percentile(alone, QErrors::worstStep, 95) <= 16,
                "advised alone");
        assertTrue(
                percentile(otherHalf, QErrors::worstStep, 50) <= 2
                        && percentile(otherHalf, QErrors::worstStep, 95) <= 20,
                "advised by the other half");
    }

    /** The joins on their data. Advice is always scored by running the script that {@code --apply} prints. */
    private final class Workload {
        private final List<String> queries;
        private final Database database;
        private final Gatherer gatherer;
        private final TrueCounts truth;

        Workload(List<String> queries, Database database) {
            this.queries = queries;
            this.database = database;
            this.gatherer = new Gatherer(database, rules);
            this.truth = new TrueCounts(database, null);
        }

        String gathered(int buckets) {
            ScriptWriter script = new ScriptWriter();
            for (Name name : database.tables()) {
                script.table(gatherer.table(
                        database.table(null, name).orElseThrow(), buckets, Optimizer.of(Release.DEFAULT)));
            }
            return script.toString();
        }

        /** Every join, estimated on the tables of a script. */
        List<Outcome> on(String script) {
            List<Task> tasks = read(script + String.join("", queries));
            return tasks.subList(tasks.size() - queries.size(), tasks.size()).stream()
                    .map(task -> task.run(rules))
                    .toList();
        }

        Outcome advisedAlone(Outcome outcome) {
            Adviser adviser = Adviser.withData(List.of(outcome), rules, database, gatherer, truth);
            Advice advice = adviser.advice().get(0);
            Outcome applied = read(adviser.script(List.of())).get(0).run(rules);
            String sql = outcome.task().sql();
            assertEquals(
                    advice.improved().rows(),
                    applied.estimate().rows(),
                    "the applied script keeps the promise: " + sql);
            assertFalse(advice.fixes().stream().anyMatch(Advice.Fix::cancels), "a fix only cancels errors: " + sql);
            return applied;
        }

        /** Every join, on the one set of statistics that is chosen for those at even places, or for those at odd ones. */
        List<Outcome> advisedByHalf(List<Outcome> outcomes, int parity) {
            List<Outcome> half = IntStream.range(0, outcomes.size())
                    .filter(i -> i % 2 == parity)
                    .mapToObj(outcomes::get)
                    .toList();
            List<TableStats> tables = outcomes.stream()
                    .flatMap(outcome -> outcome.task().statistics().tables().stream())
                    .distinct()
                    .toList();
            return on(Adviser.withData(half, rules, database, gatherer, truth).script(tables));
        }

        Errors errors(Outcome outcome) {
            return new Errors(outcome.estimate(), Count.known(truth.count(outcome.task(), outcome.estimate())));
        }

        List<QErrors> qErrors(List<Outcome> outcomes) {
            return outcomes.stream()
                    .map(this::errors)
                    .map(errors -> new QErrors(errors.top(), errors.worst()))
                    .toList();
        }
    }

    private List<CSVRecord> joins() throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(folder.resolve(JOINS), StandardCharsets.UTF_8, format)) {
            return parser.getRecords();
        }
    }

    private List<Path> tables() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".csv") && !file.endsWith(JOINS))
                    .sorted()
                    .toList();
        }
    }

    private static List<Task> read(String script) {
        Parsed parsed = ScriptReader.read(SourceText.of("real.jce", script), Options.DEFAULT);
        assertFalse(parsed.hasErrors(), () -> parsed.diagnostics().toString());
        return parsed.tasks();
    }

    /** By nearest rank. */
    private static double percentile(List<QErrors> errors, ToDoubleFunction<QErrors> which, int percent) {
        return errors.stream().mapToDouble(which).sorted().toArray()[(errors.size() * percent + 99) / 100 - 1];
    }

    /** How many joins are more than so many times worse than before. */
    private static long worse(
            List<QErrors> after, List<QErrors> before, ToDoubleFunction<QErrors> which, double times) {
        return IntStream.range(0, after.size())
                .filter(i -> which.applyAsDouble(after.get(i)) > times * which.applyAsDouble(before.get(i)))
                .count();
    }

    private static void print(String label, List<QErrors> after, List<QErrors> before) {
        System.out.printf(
                Locale.ROOT,
                "%-24s worst step: %s | total: %s%n",
                label,
                summary(after, before, QErrors::worstStep),
                summary(after, before, QErrors::total));
    }

    private static String summary(List<QErrors> after, List<QErrors> before, ToDoubleFunction<QErrors> which) {
        return String.format(
                Locale.ROOT,
                "median %.2f, 95th percentile %.2f, worst %.1f, %d worse (%d over twice)",
                percentile(after, which, 50),
                percentile(after, which, 95),
                percentile(after, which, 100),
                worse(after, before, which, 1),
                worse(after, before, which, 2));
    }
}
