package jce.importer;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.importer.input.Folders;
import jce.importer.input.FoundScript;
import jce.importer.input.FoundStatement;
import jce.importer.input.ImportedInput;
import jce.importer.input.Input;
import jce.importer.input.Page;
import jce.importer.plan.text.PlanReader;
import jce.importer.trace.SqlTrace;
import jce.importer.trace.TraceFragment;
import jce.importer.trace.TraceImport;
import jce.importer.trace.TraceReader;
import org.jspecify.annotations.Nullable;

/** Recognises each file by its content, and gives it to the reader for its kind. What is wrong becomes a diagnostic. */
final class InputReader {
    /** A plan as DBMS_XPLAN prints it, which a trace never does. */
    private static final Pattern PASTED_PLAN = Pattern.compile("(?m)^-{20,}+\\s++\\|\\s*+Id\\s*+\\|");

    private static final String WHOLE_FILE = "this file";

    private final ImportedInput imported;
    private final LargeExports exports;
    private final WorkloadFiles workload;
    private @Nullable Charset encoding;
    private final List<Diagnostic> unrecognisedFiles = new ArrayList<>();

    /** What a file turned out to hold. */
    private enum Content {
        /** Worth keeping though a part of the file cannot be read. */
        PLAN_OR_STATISTICS,
        /** Only queries, or errors. */
        OTHER,
        UNRECOGNISED
    }

    InputReader(ImportedInput imported, LargeExports exports, WorkloadFiles workload) {
        this.imported = imported;
        this.exports = exports;
        this.workload = workload;
    }

    void encoding(@Nullable Charset charset) {
        encoding = charset;
    }

    /** Reads a file, or all files of a folder. */
    void read(Path path) {
        try {
            if (Files.isDirectory(path)) {
                readFolder(path);
            } else {
                readFile(Origin.of(path), false);
            }
        } catch (InputException e) {
            imported.add(e.diagnostic());
        }
    }

    /** Reads a stream, such as standard input. */
    void read(String name, InputStream in) {
        Origin stream = new Origin(name, null, () -> Input.of(name, in), false, IncludeResolver.NONE);
        try {
            Content content = read(stream.opener().get(), stream);
            if (content == Content.UNRECOGNISED) {
                throw unrecognised(name);
            }
            imported.reportLeftOut(content == Content.PLAN_OR_STATISTICS);
        } catch (InputException e) {
            imported.reportLeftOut(false);
            imported.add(e.diagnostic());
        }
    }

    private void readFolder(Path folder) {
        int before = keptOrQueries();
        Folders.files(folder).forEach(file -> readFile(Origin.of(file), true));
        if (keptOrQueries() == before) {
            throw unrecognised(folder.toString());
        }
    }

    void readFile(Origin file, boolean inFolder) {
        Content content = Content.OTHER;
        int repeats = repeats();
        try (Input input = file.opener().get()) {
            content = read(input, file);
            if (content == Content.UNRECOGNISED) {
                Diagnostic cause = unrecognised(input.name()).diagnostic();
                workload.addUnread(file.name(), cause.message());
                if (inFolder) {
                    imported.leaveOut(WHOLE_FILE, cause);
                } else {
                    unrecognisedFiles.add(cause);
                }
            } else if (repeats() > repeats && WorkloadFiles.isSql(file.name()) && file.reopens()) {
                workload.addRepeating(queriesOf(file));
            }
        } catch (InputException e) {
            imported.leaveOut(WHOLE_FILE, e.diagnostic());
            workload.addUnread(file.name(), e.diagnostic().message());
            content = Content.OTHER;
        }
        imported.reportLeftOut(inFolder || content == Content.PLAN_OR_STATISTICS);
    }

    /** A file that jce does not recognise is a warning if another input gave something, as it is in a folder. */
    void reportUnrecognisedFiles() {
        boolean restIsKept = keptOrQueries() > 0 || !imported.views().all().isEmpty();
        for (Diagnostic cause : unrecognisedFiles) {
            imported.leaveOut(WHOLE_FILE, cause);
            imported.reportLeftOut(restIsKept);
        }
        unrecognisedFiles.clear();
    }

    /** A count that grows when a file has a query that was seen before, or binds. */
    private int repeats() {
        return imported.queriesSeen() - imported.queries().size();
    }

    /** A file's queries as if it were the only one. */
    private List<FoundStatement> queriesOf(Origin file) {
        ImportedInput own = new ImportedInput();
        InputReader alone = new InputReader(own, new LargeExports(own), new WorkloadFiles());
        alone.encoding(encoding);
        try (Input input = file.opener().get()) {
            alone.read(input, file);
        }
        return own.unusedQueries();
    }

    private Content read(Input input, Origin origin) {
        int before = kept();
        int others = imported.queriesSeen() + imported.errors();
        String head = input.in(encoding).head();
        if (FoundScript.recognises(input.name(), head)) {
            SourceText source = input.whole();
            FoundScript.read(
                    new SourceText(source.name(), origin.path(), source.text(), source.warnings()),
                    origin.includes(),
                    imported);
        } else if (TraceReader.recognises(head) && !(input.isShort() && TraceFragment.isAllOf(head))) {
            TraceImport.read(input, imported);
            Matcher pasted = PASTED_PLAN.matcher(head);
            if (input.isShort() && pasted.find()) {
                PlanReader.readBesideTrace(new Page(input.name(), 1, head, imported.budget()), imported);
            }
        } else if (!input.isShort() && SqlTrace.recognises(head)) {
            SqlTrace.read(input, imported);
        } else if (LargeExports.recognises(input.name(), head)) {
            exports.add(input, origin, encoding);
        } else {
            readWhole(input);
        }
        if (kept() == before && imported.leftOut() == 0 && imported.queriesSeen() + imported.errors() == others) {
            return Content.UNRECOGNISED;
        }
        return kept() > before ? Content.PLAN_OR_STATISTICS : Content.OTHER;
    }

    void readWhole(Input input) {
        SourceText source = input.whole();
        source.warnings().forEach(imported::add);
        TextReaders.read(source, imported);
    }

    private static InputException unrecognised(String name) {
        return new InputException(
                name + " holds nothing that jce recognises",
                Position.of(name),
                "jce imports 10053 traces, plans, dictionary spools and CSV exports, SQL reports, and queries");
    }

    private int keptOrQueries() {
        return kept() + imported.queries().size();
    }

    private int kept() {
        return imported.grids().size()
                + imported.statements().size()
                + imported.plans().size()
                + imported.tables().size()
                + imported.scriptsSeen()
                + exports.count();
    }
}
