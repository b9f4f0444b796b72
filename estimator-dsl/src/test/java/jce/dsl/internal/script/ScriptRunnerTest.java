package jce.dsl.internal.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.Rule;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.dsl.Script;
import jce.dsl.ScriptException;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Optimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptRunnerTest {
    private static final String THREE_ESTIMATES = "table t rows 20;" + " estimate select 1 from t;".repeat(3);

    private final CountingRules rules = new CountingRules();

    /** No rules at all, which is enough for queries without predicates. */
    private static final class CountingRules implements RuleSet {
        private final AtomicInteger estimates = new AtomicInteger();

        @Override
        public List<Rule> rules() {
            return List.of();
        }

        @Override
        public boolean reads(String parameter) {
            return true;
        }

        @Override
        public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
            estimates.incrementAndGet();
            if (optimizer.settings().containsKey("_fail")) {
                throw new RuleException("failed with " + optimizer.settings().get("_fail"));
            }
            return work.apply(fact -> List.of());
        }
    }

    private ScriptResult run(String script, IncludeResolver includes, Cancellation cancellation) {
        return new ScriptRunner(rules, new Options(null, rules::reads, includes, cancellation))
                .run(inMemory(Path.of("project/main.jce"), script));
    }

    private static SourceText inMemory(Path path, String text) {
        return new SourceText(path.toString(), path, text, List.of());
    }

    /** Each estimate's rows, or a dash if it is left out. */
    private static String rows(ScriptResult script) {
        return script.results().stream()
                .map(result -> result instanceof Outcome outcome
                        ? Long.toString((long) outcome.estimate().rows())
                        : "-")
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            table t rows -1;               | 2 - 3 | table t rows 4;
            index i on t (nosuch) distinct_keys 1; | 2 - 3 | table t rows 4;
            use oracle 7;                  | 2 - - | table t rows 4; use oracle 19;
            set sysdate = 1;               | 2 - - | table t rows 4; use oracle 19;
            """)
    void aBrokenDeclarationLeavesOutWhatDependsOnItUntilItIsReplaced(String broken, String expected, String repair) {
        String ofT = " estimate select 1 from t; ";
        ScriptResult script = run(
                "table t rows 2; table u rows 3;" + ofT + broken + ofT + "estimate select 1 from u; " + repair + ofT,
                IncludeResolver.NONE,
                Cancellation.NEVER);

        assertThat(rows(script)).isEqualTo(expected + " 4");
        assertThat(script.diagnostics()).hasSize(1);
    }

    @Test
    void theLibraryStillRefusesTheWholeScript() {
        assertThatThrownBy(() -> Script.parse(THREE_ESTIMATES + " estimate select 1 from nowhere;"))
                .isInstanceOf(ScriptException.class)
                .hasMessageContaining("there is no table nowhere");
    }

    @Test
    void includesComeFromTheResolverByTheirPathFromTheIncludingFile() {
        Map<Path, String> files = Map.of(
                Path.of("project/stats/all.jce"), "include 't.jce'; estimate select 1 from t;",
                Path.of("project/stats/t.jce"), "table t rows 20;");

        ScriptResult script = run(
                "include 'stats/all.jce'; estimate select 1 from t a, t b;",
                path -> inMemory(path, files.get(path)),
                Cancellation.NEVER);

        assertThat(script.diagnostics()).isEmpty();
        assertThat(rows(script)).isEqualTo("20 400");
    }

    @Test
    void aCycleIsFoundAmongIncludesThatAreNotOnDisk() {
        ScriptResult script = run("include 'a.jce';", path -> inMemory(path, "include './a.jce';"), Cancellation.NEVER);

        assertThat(script.diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly(Path.of("project/a.jce") + " includes itself");
    }

    @Test
    void aRefusedIncludeIsReportedWhereItStandsAndLeavesOutWhatFollows() {
        ScriptResult script = run(
                THREE_ESTIMATES + "\ninclude 'more.jce';\nestimate select 1 from t;",
                IncludeResolver.NONE,
                Cancellation.NEVER);

        assertThat(rows(script)).isEqualTo("20 20 20 -");
        assertThat(script.complete()).isFalse();
        assertThat(script.diagnostics())
                .extracting(error -> error.position().line())
                .containsExactly(2);
    }

    @Test
    void aCancellationWhileReadingStopsBeforeTheNextInclude() {
        List<Path> read = new ArrayList<>();
        IncludeResolver includes = path -> {
            read.add(path);
            return inMemory(path, THREE_ESTIMATES);
        };

        assertThatThrownBy(() -> run("include 'a.jce'; include 'b.jce';", includes, () -> cancelIf(!read.isEmpty())))
                .isInstanceOf(CancellationException.class);
        assertThat(read).containsExactly(Path.of("project/a.jce"));
        assertThat(rules.estimates).hasValue(0);
    }

    @Test
    void aCancellationWhileEstimatingStopsBeforeTheNextEstimate() {
        Options options =
                new Options(null, rules::reads, IncludeResolver.NONE, () -> cancelIf(rules.estimates.get() > 0));
        Parsed script = ScriptReader.read(SourceText.of("s", THREE_ESTIMATES), options);

        assertThatThrownBy(() -> new ScriptRunner(rules, options).run("s", script))
                .isInstanceOf(CancellationException.class);
        assertThat(rules.estimates).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 31, 32, 150, 299, 300})
    void everyCoreGivesTheResultsOfOneWhereverARuleStartsToFail(int firstFailure) {
        SourceText source = SourceText.of(
                "s",
                IntStream.range(0, 300)
                        .mapToObj(number -> (number < firstFailure ? "" : "set \"_fail\" = " + number + ";")
                                + "table t rows " + (number + 1) + "; estimate select 1 from t;"
                                + (number % 50 == 7 ? " expect nosuch 1;\n" : "\n"))
                        .collect(Collectors.joining()));
        ScriptRunner runner = new ScriptRunner(rules, Options.NO_INCLUDES);

        ScriptResult parallel = runner.run(source);
        ScriptResult serial = runner.run("s", ScriptReader.read(source, Options.NO_INCLUDES));

        assertThat(rows(parallel)).isEqualTo(rows(serial)).endsWith(firstFailure < 300 ? " -" : " 299 300");
        assertThat(parallel.diagnostics()).isEqualTo(serial.diagnostics());
        assertThat(parallel.leftOut()).isEqualTo(serial.leftOut());
        assertThat(String.valueOf(parallel.ruleFailure())).isEqualTo(String.valueOf(serial.ruleFailure()));
    }

    private static void cancelIf(boolean cancelled) {
        if (cancelled) {
            throw new CancellationException();
        }
    }
}
