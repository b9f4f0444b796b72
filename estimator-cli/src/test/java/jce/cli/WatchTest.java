package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.core.RuleSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Saves files under a running {@code jce run --watch}. Each step waits for output, never for a length of time. */
@Timeout(300)
class WatchTest {
    private static final String QUERY = "estimate select * from t where a like '%x';\n";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private Thread watcher = new Thread(() -> {});
    private int seen;

    private static String table(int rows) {
        return "table t rows " + rows + " (a ndv 10 low 'a' high 'z');\n";
    }

    private static String rule(String share) {
        return "import jce.facts.*;\nrule \"mine\" when $like : Like() then insert(Decision.price($like, " + share
                + ")); end\n";
    }

    private Path save(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private Console console(OutputStream out, boolean terminal) {
        return new Console(
                InputStream.nullInputStream(),
                new Output(out, terminal, true, 100),
                new Output(screen, false, true, 100),
                folder,
                Map.of());
    }

    private void start(Runnable work) {
        watcher = new Thread(work);
        watcher.start();
    }

    private void watch(String flags) {
        start(() -> Main.run(console(screen, false), ("run --watch s.jce " + flags).split(" ")));
    }

    /** Waits for a new run that prints some text and ends. */
    private void await(String text) throws InterruptedException {
        while (true) {
            String shown = screen.toString(UTF_8);
            int at = shown.indexOf(text, seen);
            int end = at < 0 ? -1 : shown.indexOf("waiting for a change", at);
            if (end >= 0) {
                seen = end;
                return;
            }
            assertThat(watcher.isAlive()).as(shown).isTrue();
            Thread.sleep(20);
        }
    }

    @AfterEach
    void stop() throws InterruptedException {
        watcher.interrupt();
        watcher.join();
    }

    @Test
    void followsEveryWayOfSaving() throws Exception {
        Path script = save("s.jce", table(2000) + QUERY);
        watch("");
        await("100 rows");

        FileTime time = Files.getLastModifiedTime(script);
        Path renamed = Files.setLastModifiedTime(save("s.tmp", table(4000) + QUERY), time);
        Files.move(renamed, script, StandardCopyOption.ATOMIC_MOVE);
        await("200 rows");

        save("s.jce", "table mistake (");
        await("error:");
        Files.delete(script);
        await("cannot read");

        Files.createSymbolicLink(script, save("target.jce", table(6000) + QUERY));
        await("300 rows");
        save("target.jce", table(8000) + QUERY);
        await("400 rows");
        assertThat(screen.toString(UTF_8))
                .contains("jce: run 2, as " + script + " changed")
                .doesNotContain("\033");
    }

    @Test
    void followsAnIncludeThatIsMissingOrBroken() throws Exception {
        save("s.jce", "include 'stats/t.jce';\n" + QUERY);
        watch("");
        await("cannot read");
        save("stats/t.jce", "table mistake (");
        await("table mistake");
        save("stats/t.jce", table(2000));
        await("100 rows");
    }

    @Test
    void followsAFolderOfRules() throws Exception {
        save("s.jce", table(2000) + QUERY);
        Files.createDirectory(folder.resolve("rules"));
        watch("--rules rules");
        await("holds no .drl file");
        save("rules/deep/mine.drl", rule("0.25"));
        await("500 rows");
        save("rules/deep/mine.drl", rule("mistake"));
        await("error:");
        save("rules/deep/mine.drl", rule("0.35"));
        await("700 rows");
    }

    @Test
    void keepsTheRulesWhileOnlyAScriptChanges() throws Exception {
        Path script = save("s.jce", "");
        RuleOptions options = CommandLine.populateCommand(
                new RuleOptions(), "--rules", save("mine.drl", rule("0.25")).toString());
        BlockingQueue<RuleSet> used = new LinkedBlockingQueue<>();
        start(() -> new Watch(console(screen, false), List.of(script), options).repeat((rules, including) -> {
            used.add(rules);
            return ExitStatus.SUCCESS;
        }));
        RuleSet first = used.take();
        save("s.jce", QUERY);
        assertThat(used.take()).isSameAs(first);
    }

    @Test
    void clearsATerminalBetweenRuns() throws Exception {
        save("s.jce", table(2000) + QUERY);
        start(() -> Main.run(console(screen, true), "run", "--watch", "s.jce"));
        await("100");
        save("s.jce", table(4000) + QUERY);
        await("\033[2J");
    }

    @Test
    void endsWhenNobodyReads() throws Exception {
        save("s.jce", table(2000) + QUERY);
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThat(Main.run(console(closed, false), "run", "--watch", "s.jce")).isZero();
        assertThat(screen.toString(UTF_8)).doesNotContain("waiting");
    }

    @Test
    void refusesStandardInput() {
        Invocation call = Invocation.of(folder, "", "run", "--watch", "-");
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).contains("cannot watch standard input");
    }
}
