package jce.dsl.internal.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import jce.core.internal.value.Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptWriterTest {
    @ParameterizedTest
    @ValueSource(strings = {"statistics", "schema"})
    void whatIsWrittenReadsBackTheSame(String name) throws IOException {
        Path script = Golden.RESOURCES.resolve("parse/" + name + ".jce");
        Parsed original = Golden.read(script);
        assertThat(original.diagnostics()).isEmpty();
        String written = write(original);
        Golden.check(script, written);
        Parsed again = Golden.read(written);
        assertThat(again.diagnostics()).isEmpty();
        assertThat(again.tables()).isEqualTo(original.tables());
        assertThat(again.views()).isEqualTo(original.views());
        assertThat(again.environment()).isEqualTo(original.environment());
        assertThat(again.tasks().stream().map(Task::query))
                .isEqualTo(original.tasks().stream().map(Task::query).toList());
        assertThat(write(again)).isEqualTo(written);
    }

    private static String write(Parsed script) {
        ScriptWriter writer = new ScriptWriter().environment(script.environment());
        script.tables().forEach(writer::table);
        writer.foreignKeys(script.tables());
        script.views().forEach(writer::view);
        for (Task task : script.tasks()) {
            writer.estimate(task.name(), task.sql());
            for (Expectation expect : task.expectations()) {
                if (expect.index() == null) {
                    writer.expect(expect.aliases(), expect.expected());
                } else {
                    writer.expectIndex(expect.index(), expect.expected());
                }
            }
        }
        return writer.toString();
    }

    @Test
    void aQueryLosesItsTerminatorAndAnyCommentThatWouldHideTheSemicolon() {
        String written = new ScriptWriter()
                .comment("two\nlines")
                .estimate("7xk 2", "select 1 from dual; -- done\n/\n")
                .expect(List.of(Name.of("dual")), "1")
                .actual(List.of(), 1)
                .toString();
        assertThat(written)
                .isEqualTo(
                        "-- two\n-- lines\nestimate \"7xk 2\" as\n  select 1 from dual;\nexpect dual 1;\nactual 1;\n");
        assertThat(Golden.read(written).diagnostics()).isEmpty();
    }
}
