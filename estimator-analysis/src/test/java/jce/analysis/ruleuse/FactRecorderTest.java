package jce.analysis.ruleuse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedStep;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.rules.Rules;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Findings name steps by index, and explain the estimate that is shown, so recording must change neither. */
class FactRecorderTest {
    private static final RuleSet RULES = Rules.builtIn();

    private static List<String> steps(Task task, RuleSet rules) {
        return task.run(rules).estimate().steps().stream()
                .map(FactRecorderTest::describe)
                .toList();
    }

    private static String describe(WorkedStep step) {
        return step.operation() + " " + step.tables() + " " + step.computed();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../cases", "../estimator-rules/src/test/resources"})
    void changesNoStep(String folder) throws IOException {
        List<Task> tasks;
        try (Stream<Path> paths = Files.walk(Path.of(folder))) {
            tasks = paths.filter(path -> path.toString().endsWith(".jce"))
                    .flatMap(path -> ScriptReader.read(SourceText.read(path), Options.DEFAULT).tasks().stream())
                    .toList();
        }

        assertThat(tasks)
                .hasSizeGreaterThan(100)
                .allSatisfy(task -> assertThat(steps(task, new FactRecorder().listeningTo(RULES)))
                        .as(task.position().toString())
                        .isEqualTo(steps(task, RULES)));
    }
}
