package jce.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jce.cli.terminal.Console;
import jce.cli.terminal.Progress;
import jce.importer.Importer;
import jce.importer.collect.CollectRequest;
import jce.importer.collect.LiveDictionary;
import jce.importer.collect.TableName;
import jce.importer.jdbc.Login;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and the database that {@code import}, {@code explain} and {@code advise} read. */
final class ImportSources {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "A plan, trace, report, export, query or script, a folder, - for standard input, or a JDBC URL.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--tables",
            arity = "1..*",
            paramLabel = "TABLE",
            description = "The tables or views to read over JDBC, or to take from an export of a whole schema.")
    private List<String> tables = new ArrayList<>();

    @Option(
            names = "--sql-id",
            paramLabel = "ID",
            description =
                    "A statement in the cursor cache: its plan, text, binds and settings, and the statistics of its objects.")
    private @Nullable String sqlId;

    @Option(
            names = "--child",
            paramLabel = "NUMBER",
            description = "Its child cursor; else the one that was active last.")
    private @Nullable Integer child;

    /** The files and folders among the inputs. A URL is left out, since it may hold a password. */
    List<Path> files(Console console) {
        return inputs.stream()
                .filter(input -> !Login.isUrl(input))
                .map(input -> Arguments.path(console, input))
                .toList();
    }

    /** The only input, if it is a file and no flag selects from it; else null. */
    @Nullable
    Path soleFile(Console console) {
        return inputs.size() == 1 && tables.isEmpty() && !Login.isUrl(inputs.get(0))
                ? files(console).get(0)
                : null;
    }

    /** Checks that there is something for a command to read, and that the flags go with it. */
    void check(String command) {
        if (inputs.isEmpty() && sqlId == null) {
            throw new BadInput("there is no file to " + command, "see 'jce " + command + " --help'");
        }
        boolean live = inputs.stream().anyMatch(Login::isUrl);
        if (!live && (sqlId != null || child != null)) {
            throw new BadInput(
                    "--sql-id and --child need a JDBC URL",
                    "without one, 'jce import --collect --sql-id ID' prints a script for SQL*Plus");
        } else if (sqlId == null && live && tables.isEmpty()) {
            throw new BadInput(
                    "a JDBC URL goes together with --tables or --sql-id",
                    "as in: jce " + command + " jdbc:oracle:thin:@//db:1521/shop --tables orders,customers");
        }
    }

    /** Reads all of them. What is wrong with one is among the importer's diagnostics. */
    Importer read(Console console, LoginOptions login, EncodingOption encoding) {
        Importer importer = new Importer();
        importer.encoding(encoding.charset());
        Progress progress = new Progress(console);
        importer.reportTo((activity, done) -> {
            if (done < 1) {
                progress.show(activity, done);
            } else {
                progress.clear();
            }
        });
        if (inputs.stream().noneMatch(Login::isUrl)) {
            importer.only(names(tables.stream()));
        }
        for (String input : inputs) {
            if (Login.isUrl(input)) {
                CollectRequest request = request(tables.stream());
                LiveDictionary.read(login.login(console, input), request, importer.imported());
            } else if (input.equals(Scripts.STANDARD_INPUT)) {
                importer.read("<stdin>", console.in());
            } else {
                importer.read(Arguments.path(console, input));
            }
        }
        return importer;
    }

    /** What {@code --collect} is to spool, for which the arguments are tables too. */
    CollectRequest toCollect() {
        if (inputs.isEmpty() && tables.isEmpty() && sqlId == null) {
            throw new BadInput("--collect needs at least one table, or --sql-id", "see 'jce import --help'");
        }
        return request(Stream.concat(inputs.stream(), tables.stream()));
    }

    private CollectRequest request(Stream<String> written) {
        List<TableName> names = names(written);
        try {
            return new CollectRequest(names, sqlId, child);
        } catch (IllegalArgumentException e) {
            throw new BadInput(String.valueOf(e.getMessage()));
        }
    }

    static List<TableName> names(Stream<String> written) {
        try {
            return written.flatMap(list -> list.contains("\"") ? Stream.of(list) : Stream.of(list.split(",")))
                    .map(table -> {
                        if (Login.isUrl(table)) {
                            throw new BadInput(
                                    "a JDBC URL stands where a table should",
                                    "put the URL before --tables, and leave out --collect");
                        }
                        return TableName.parse(table);
                    })
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new BadInput(String.valueOf(e.getMessage()));
        }
    }
}
