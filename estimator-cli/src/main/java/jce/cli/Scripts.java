package jce.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import jce.cli.terminal.Console;
import jce.cli.terminal.Progress;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.parallel.InOrder;
import jce.core.internal.query.Environment.TableOrder;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.script.ScriptRunner;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import org.jspecify.annotations.Nullable;

/** Reads and runs script files, each on its own. */
final class Scripts {
    static final String STANDARD_INPUT = "-";

    private final Console console;
    private final ScriptRunner runner;

    Scripts(Console console, RuleSet rules, @Nullable Release release, TableOrder joinOrder) {
        this(console, rules, release, joinOrder, path -> {});
    }

    /** Tells {@code including}, on any thread, of each include before it is read. */
    Scripts(Console console, RuleSet rules, @Nullable Release release, TableOrder joinOrder, Consumer<Path> including) {
        this.console = console;
        Options options = new Options(
                release,
                rules::reads,
                path -> {
                    including.accept(path);
                    return IncludeResolver.FILES.read(path);
                },
                Heap::requireRoom,
                joinOrder,
                Limits.ERRORS);
        this.runner = new ScriptRunner(new PreloadingRules(rules), options);
    }

    private Scripts(Console console, ScriptRunner runner) {
        this.console = console;
        this.runner = runner;
    }

    /** The same for {@code --summary} if that is given, which counts every statement however many have errors. */
    Scripts with(SummaryOption summary) {
        return summary.isGiven() ? readingAll() : this;
    }

    /** The same, but going on however many statements have errors. */
    Scripts readingAll() {
        return new Scripts(
                console, new ScriptRunner(runner.rules(), runner.options().stoppingAfter(Limits.ESTIMATES)));
    }

    /**
     * Runs the files on every core. In the order given, and on this thread, it logs each one's errors and warnings and
     * hands it to {@code show}. It stops early once nobody reads the output.
     *
     * @return whether every {@code expect} that was checked holds
     */
    boolean runAll(List<Path> files, ProblemLog log, Consumer<ScriptResult> show) {
        requireOneStandardInput(files);
        if (files.size() == 1) {
            return deliver(runAlone(files.get(0)), log, show);
        }
        boolean holds = true;
        try (Progress progress = new Progress(console);
                InOrder<Path, ScriptResult> results = new InOrder<>(files, file -> run(file, (activity, done) -> {}))) {
            Runnable ran = progress.counter("running scripts", files.size());
            for (int done = 0; done < files.size() && console.out().failure().isEmpty(); done++) {
                holds &= deliver(results.next(), log, show);
                ran.run();
            }
        }
        return holds;
    }

    /** Runs the files, logs their errors and warnings, and returns the results together. */
    List<ScriptResult> runAll(List<Path> files, ProblemLog log) {
        requireOneStandardInput(files);
        List<ScriptResult> scripts = files.stream().map(this::runAlone).toList();
        scripts.forEach(log::add);
        return scripts;
    }

    /** Runs a script that is in no file, and logs its errors and warnings. */
    ScriptResult run(SourceText source, ProblemLog log) {
        ScriptResult script;
        try (Progress progress = new Progress(console)) {
            script = runner.run(source, progress::show);
        }
        log.add(script);
        return script;
    }

    private static void requireOneStandardInput(List<Path> files) {
        if (Collections.frequency(files, Path.of(STANDARD_INPUT)) > 1) {
            throw new BadInput("standard input (-) can be read only once");
        }
    }

    private boolean deliver(ScriptResult script, ProblemLog log, Consumer<ScriptResult> show) {
        log.add(script);
        show.accept(script);
        console.out().flush();
        return script.outcomes().stream().allMatch(Outcome::holds);
    }

    private ScriptResult runAlone(Path file) {
        try (Progress progress = new Progress(console)) {
            return run(file, progress::show);
        }
    }

    private ScriptResult run(Path file, ObjDoubleConsumer<String> progress) {
        try {
            SourceText source = file.toString().equals(STANDARD_INPUT)
                    ? SourceText.read("<stdin>", console.in())
                    : SourceText.read(file);
            if (file.toString().equals(STANDARD_INPUT) && source.text().isBlank()) {
                throw new InputException(
                        "standard input is empty",
                        Position.of(source.name()),
                        "if a command is piped into this one, it has failed or printed nothing");
            }
            return runner.run(source, progress);
        } catch (InputException e) {
            return ScriptResult.unreadable(e.diagnostic());
        } catch (RuntimeException e) {
            throw new IllegalStateException("while running " + file + ": " + e, e);
        }
    }
}
