package jce.importer;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Position;
import jce.importer.collect.TableName;
import jce.importer.dictionary.Dictionary;
import jce.importer.dictionary.WantedTables;
import jce.importer.input.FoundStatement;
import jce.importer.input.FoundTable;
import jce.importer.input.ImportedInput;
import jce.importer.input.Input;
import jce.importer.plan.ExecutionPlan;
import jce.importer.plan.query.PlanStatements;
import org.jspecify.annotations.Nullable;

/** Merges all that some files hold into one script, or into plans to explain. */
public final class Importer {
    private final ImportedInput imported;
    private final LargeExports exports;
    private final List<TableName> named = new ArrayList<>();
    private List<String> readInPart = List.of();

    private final WorkloadFiles workload = new WorkloadFiles();
    private final InputReader reader;

    /** An importer that has read nothing. */
    public Importer() {
        this(new ImportedInput());
    }

    Importer(ImportedInput imported) {
        this.imported = imported;
        this.exports = new LargeExports(imported);
        this.reader = new InputReader(imported, exports, workload);
    }

    /**
     * What came of an import.
     *
     * @param script empty if any diagnostic is an error
     */
    public record Imported(String script, List<Diagnostic> diagnostics) {
        /** Whether there is no script. */
        public boolean hasErrors() {
            return diagnostics.stream().anyMatch(Diagnostic::isError);
        }
    }

    /** Where other readers, such as the one for a live dictionary, add what they find. */
    public ImportedInput imported() {
        return imported;
    }

    /** Names the code page of the files that follow. With null, they are UTF-8, UTF-16 or Windows-1252. */
    public void encoding(@Nullable Charset charset) {
        reader.encoding(charset);
    }

    /** Names tables or views to take from dictionary exports. All others are left out, unless a statement uses them. */
    public void only(List<TableName> tables) {
        named.addAll(tables);
    }

    /** Gives every estimate in the script a name that tells its file, even if all come from one. No line moves. */
    public void nameEveryEstimate() {
        workload.nameAll();
    }

    /** Names who is told how far the reading of a large export has come, from 0 to 1. */
    public void reportTo(ObjDoubleConsumer<String> progress) {
        exports.reportTo(progress);
    }

    /** Reads a file, or all files of a folder. What is wrong with it is reported by {@link #finish}. */
    public void read(Path path) {
        reader.read(path);
    }

    /** Reads a stream, such as standard input. What is wrong with it is reported by {@link #finish}. */
    public void read(String name, InputStream in) {
        reader.read(name, in);
    }

    /**
     * Reads a file that is held in memory. Nothing on disk is read or written for it.
     *
     * @param content opens it, as often as is needed
     * @param includes supplies what it includes, if it is a script
     */
    public void read(String name, Supplier<InputStream> content, IncludeResolver includes) {
        reader.readFile(new Origin(name, null, () -> Input.of(name, content.get()), true, includes), false);
    }

    /** The statistics of all files, now that it is known which tables are wanted. */
    private List<FoundTable> tables() {
        reader.reportUnrecognisedFiles();
        WantedTables wanted = named.isEmpty() && exports.count() == 0 ? null : wanted();
        if (wanted != null) {
            readInPart = exports.read(wanted, !named.isEmpty(), reader::readWhole);
            imported.reportLeftOut(true);
        }
        List<FoundTable> tables = AllTables.of(
                imported, Dictionary.tables(imported, named.isEmpty() && readInPart.isEmpty() ? null : wanted));
        named.stream()
                .filter(table -> imported.errors() == 0 && !has(tables, table))
                .toList()
                .forEach(table -> imported.add(Diagnostic.error(
                        "--tables names " + table + ", but the files have no such table or view",
                        Position.of("the input"),
                        null)));
        return tables;
    }

    private boolean has(List<FoundTable> tables, TableName table) {
        return imported.views().find(new TableId(table.schema(), table.name())) != null
                || tables.stream().anyMatch(found -> found.stats().name().equals(table.name()));
    }

    private WantedTables wanted() {
        WantedTables wanted = new WantedTables();
        named.forEach(table -> wanted.add(table.schema(), table.name()));
        imported.grids().forEach(wanted::learn);
        Stream.concat(imported.queries().stream(), imported.statements().stream())
                .map(FoundStatement::sql)
                .filter(Objects::nonNull)
                .forEach(wanted::addNamesOf);
        imported.views().all().forEach(view -> wanted.addNamesOf(view.stored().sql()));
        for (ExecutionPlan plan : imported.plans()) {
            wanted.addNamesOf(String.join("\n", plan.sqlLines()));
            wanted.addNamesOf(String.join("", plan.sqlLines()));
            plan.lines().stream()
                    .filter(line -> !line.objectName().isEmpty())
                    .forEach(line -> wanted.add(null, Name.quoted(line.objectName())));
        }
        return wanted;
    }

    /**
     * Merges all that was read.
     *
     * @param release the release to use in place of any that the files name
     * @param rules used to find out which statistics the queries need
     */
    public Imported finish(@Nullable Release release, RuleSet rules) {
        List<FoundTable> tables = tables();
        if (imported.errors() == 0) {
            check(tables);
        }
        PlanStatements.add(imported, tables);
        WorkloadFiles.Statements statements =
                workload.statements(imported.statements(), imported.unusedQueries(), imported.scripts());
        if (tables.isEmpty()
                && imported.views().all().isEmpty()
                && statements.all().isEmpty()
                && imported.scripts().isEmpty()
                && imported.errors() == 0) {
            Position first = imported.grids().isEmpty()
                    ? Position.of("the input")
                    : imported.grids().get(0).position();
            imported.add(Diagnostic.error(
                    "there are no optimizer statistics and no query here",
                    first,
                    "'jce import --collect TABLE' prints a script that spools the statistics"));
        }
        String script =
                imported.errors() > 0 ? "" : new ScriptAssembler(imported, release, rules).script(tables, statements);
        if (!script.isEmpty() && named.isEmpty() && !readInPart.isEmpty()) {
            script = new ScriptWriter()
                            .comment("Only the tables that the statements name were taken from "
                                    + String.join(", ", readInPart) + ".")
                    + script;
        }
        return new Imported(script, imported.diagnostics());
    }

    /**
     * The plans that were read, each with all that the files give for explaining it. If there is none, that is an error
     * among the diagnostics of {@link #imported}.
     *
     * @param release the release to use in place of any that the files name
     */
    public List<ImportedPlan> plans(@Nullable Release release, RuleSet rules) {
        List<FoundTable> tables = tables();
        List<ImportedPlan> plans = new PlanAssembler(imported, release, rules).plans(tables);
        if (plans.isEmpty() && imported.errors() == 0) {
            imported.add(Diagnostic.error(
                    "there is no execution plan in the input",
                    Position.of("the input"),
                    "add the output of DBMS_XPLAN; to estimate a query without a plan, use 'jce run'"));
        }
        return plans;
    }

    /** Refuses a table that a script cannot hold, and points out two whose names differ only in letter case. */
    private void check(List<FoundTable> tables) {
        Map<Name, Name> spellings = new HashMap<>();
        for (FoundTable table : tables) {
            Name name = table.stats().name();
            Name other = spellings.putIfAbsent(Name.of(name.key()), name);
            if (other != null && !other.equals(name)) {
                imported.add(Diagnostic.warning(
                        other + " and " + name + " are taken as two tables, as Oracle would take them",
                        table.position(),
                        "if they are one, spell them alike"));
            }
            Undeclarable.reason(table.stats())
                    .ifPresent(reason -> imported.add(Diagnostic.error(
                            "table " + name + " cannot be written as a script: " + reason.problem(),
                            table.position(),
                            reason.help())));
        }
    }
}
