package jce.cli;

import java.util.List;
import jce.analysis.data.Database;
import jce.cli.terminal.Console;
import jce.cli.terminal.Progress;
import jce.dsl.internal.source.Diagnostic;
import jce.importer.jdbc.Login;

/** Opens the data that the command line names. */
final class DataSources {
    private DataSources() {}

    /** Files and folders, or one JDBC URL. The bar shows until the database is closed, or the caller clears it. */
    static Database open(
            Console console, List<String> sources, LoginOptions login, DataFileOptions files, Progress progress) {
        Database.Listener listener = new Database.Listener() {
            @Override
            public void show(String activity, double done) {
                progress.show(activity, done);
            }

            @Override
            public void warn(Diagnostic warning) {
                progress.clear();
                console.report(warning.render());
            }

            @Override
            public void finished() {
                progress.clear();
            }
        };
        if (sources.contains(Scripts.STANDARD_INPUT)) {
            throw new BadInput("data cannot come from standard input", "save it as a file, which names its table");
        }
        if (sources.stream().noneMatch(Login::isUrl)) {
            return Database.ofFiles(
                    sources.stream()
                            .map(source -> Arguments.path(console, source))
                            .toList(),
                    files.read(),
                    listener);
        }
        if (sources.size() > 1) {
            throw new BadInput("a JDBC URL must be the only source of data");
        }
        if (files.isGiven()) {
            throw new BadInput("--date-format and --decimal-mark are for files, not for a JDBC URL");
        }
        return Database.connect(login.login(console, sources.get(0)), listener);
    }
}
