package jce.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jce.cli.terminal.Console;
import jce.cli.view.Problems;
import jce.core.RuleSet;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.source.SourceText;
import jce.importer.Importer;
import jce.importer.input.FoundScript;
import picocli.CommandLine.Mixin;

/** What {@code advise} reads: one script, which is run as it is, or anything that {@code import} takes. */
final class AdviseInput {
    /** The name in messages of the script that {@code jce import} would print for the same files. */
    private static final String IMPORTED = "<imported>";

    private static final int HEAD_BYTES = 100_000;

    @Mixin
    private ImportSources sources = new ImportSources();

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    /** Checks the arguments, and loads the rules. */
    RuleSet prepare() {
        sources.check("advise");
        return rules.load();
    }

    List<Path> files(Console console) {
        return sources.files(console);
    }

    /**
     * Estimates the statements, and logs the errors and warnings. An {@code expect} that fails is neither.
     *
     * @param readAll whether to go on however many statements have errors
     */
    ScriptResult run(Console given, DataOptions data, boolean readAll, RuleSet loaded, ProblemLog log) {
        Path file = sources.soleFile(given);
        Console console = given;
        boolean isScript = false;
        if (file != null && file.toString().equals(Scripts.STANDARD_INPUT)) {
            byte[] head = head(given.in());
            InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), given.in());
            console = new Console(whole, given.out(), given.err(), given.directory(), given.environment());
            isScript = isScript("", head);
        } else if (file != null) {
            isScript = isScript(file);
        }
        Scripts scripts = new Scripts(console, loaded, oracle.release(), joinOrder.order());
        if (readAll) {
            scripts = scripts.readingAll();
        }
        ScriptResult script;
        if (file != null && isScript) {
            data.refuseUnusedEncoding();
            script = scripts.runAll(List.of(file), log).get(0);
        } else {
            Importer importer = sources.read(console, data.login(), data.encoding());
            importer.nameEveryEstimate();
            Importer.Imported imported = importer.finish(oracle.release(), loaded);
            log.add(Problems.of(imported.diagnostics()));
            if (imported.hasErrors()) {
                return new ScriptResult(IMPORTED, List.of(), false, List.of(), imported.diagnostics(), null);
            }
            script = scripts.run(SourceText.of(IMPORTED, imported.script()), log);
        }
        log.warnIfEmpty(script, "fix");
        return script;
    }

    /** A pipe cannot be looked into, and a file that cannot be read gets its error when it is run. */
    private static boolean isScript(Path file) {
        if (!Files.isRegularFile(file)) {
            return !Files.isDirectory(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return isScript(file.toString(), head(in));
        } catch (IOException e) {
            return true;
        }
    }

    private static boolean isScript(String name, byte[] head) {
        return FoundScript.mayBeScript(name, new String(head, SourceText.charsetOf(head)));
    }

    private static byte[] head(InputStream in) {
        try {
            return in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw new BadInput("cannot read the input: " + SourceText.reason(e));
        }
    }
}
