package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.analysis.advice.Adviser;
import jce.analysis.data.Database;
import jce.analysis.data.text.TextOptions;
import jce.analysis.gather.Gatherer;
import jce.analysis.truth.TrueCounts;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Optimizer;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How much work the search for statistics does, in estimates made and histograms built. */
class AdviceWorkTest {
    @TempDir
    Path folder;

    private record Work(int estimates, int histograms) {}

    /** The built-in rules, which are consulted once for each estimate and each histogram. */
    private record CountingRules(RuleSet inner, AtomicInteger uses) implements RuleSet {
        CountingRules() {
            this(Rules.builtIn(), new AtomicInteger());
        }

        @Override
        public List<Rule> rules() {
            return inner.rules();
        }

        @Override
        public boolean reads(String parameter) {
            return inner.reads(parameter);
        }

        @Override
        public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
            uses.incrementAndGet();
            return inner.consult(optimizer, work);
        }
    }

    @Test
    void twiceTheTablesTakeAboutTwiceTheEstimates() throws IOException {
        assertThat(advise(12, 1).estimates()).isLessThan(advise(6, 1).estimates() * 5 / 2);
    }

    @Test
    void eachHistogramIsBuiltOnceForAllStatements() throws IOException {
        assertThat(advise(3, 20).histograms()).isEqualTo(3);
    }

    /** Advises on a chain of tables that are joined by key. In each, {@code s} is 0 in 91 of the 100 rows. */
    private Work advise(int tables, int statements) throws IOException {
        List<Path> files = new ArrayList<>();
        StringBuilder script = new StringBuilder();
        List<String> names = new ArrayList<>();
        List<String> predicates = new ArrayList<>();
        String rows = IntStream.range(0, 100)
                .mapToObj(row -> row + "," + row + "," + (row < 10 ? row : 0))
                .collect(Collectors.joining("\n", "id,next,s\n", "\n"));
        for (int table = 0; table < tables; table++) {
            String name = "t" + table;
            files.add(Files.writeString(folder.resolve(name + ".csv"), rows));
            script.append("table " + name
                    + " rows 100 (id ndv 100 low 0 high 99, next ndv 100 low 0 high 99, s ndv 10 low 0 high 9);");
            names.add(name);
            predicates.add(name + ".s = 0" + (table == 0 ? "" : " and t" + (table - 1) + ".next = " + name + ".id"));
        }
        String query = "estimate select * from " + String.join(", ", names) + " where "
                + String.join(" and ", predicates) + ";";
        script.append(String.join("", Collections.nCopies(statements, query)));
        List<Outcome> outcomes =
                ScriptReader.read(SourceText.of("chain.jce", script.toString()), Options.DEFAULT).tasks().stream()
                        .map(task -> task.run(Rules.builtIn()))
                        .toList();

        CountingRules estimating = new CountingRules();
        CountingRules gathering = new CountingRules();
        try (Database database = Database.ofFiles(files, TextOptions.NONE, Database.Listener.NONE)) {
            Adviser adviser = Adviser.withData(
                    outcomes, estimating, database, new Gatherer(database, gathering), new TrueCounts(database, null));
            assertThat(adviser.advice())
                    .allSatisfy(advice -> assertThat(advice.fixes()).isNotEmpty());
        }
        return new Work(estimating.uses().get(), gathering.uses().get());
    }
}
