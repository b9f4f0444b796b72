package jce.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Both streams go to one screen, as they do on a terminal. */
class ProgressTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    private Console console(boolean terminal) {
        return new Console(
                InputStream.nullInputStream(),
                new Output(screen, terminal, false, true, 60),
                new Output(screen, terminal, false, true, 60),
                Path.of(""),
                Map.of());
    }

    /** What each line shows in the end, after a carriage return has had it overwritten. */
    private List<String> lines() {
        return List.of(screen.toString(UTF_8).split("\n", -1)).stream()
                .map(line -> line.substring(line.lastIndexOf('\r') + 1))
                .toList();
    }

    @Test
    void theBarStandsUnderTheResultsAndGivesWayToWhateverIsPrinted() {
        Console console = console(true);
        try (Progress progress = new Progress(console, Duration.ZERO)) {
            Runnable step = progress.counter("comparing", 4);
            console.out().print("first");
            step.run();
            assertThat(lines()).containsExactly("first", "[######------------------] 25% 1 of 4: comparing");
            console.out().print("second");
            step.run();
            console.report("warning: third");
            step.run();
        }
        assertThat(lines()).containsExactly("first", "second", "warning: third", "");
    }

    @Test
    void theBarDoesNotOverwriteHalfALineOfJson() throws IOException {
        Console console = console(true);
        console.out().raw().write("{ \"rows\"".getBytes(UTF_8));
        new Progress(console, Duration.ZERO).show("comparing", 0.5);

        assertThat(lines()).containsExactly("{ \"rows\"");
    }

    @Test
    void aFileOrPipeGetsNoBar() {
        new Progress(console(false), Duration.ZERO).show("comparing", 0.5);

        assertThat(screen.size()).isZero();
    }
}
