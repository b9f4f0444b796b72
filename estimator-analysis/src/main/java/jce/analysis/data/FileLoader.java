package jce.analysis.data;

import static jce.analysis.data.Fragment.sql;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import jce.analysis.data.text.TextFile;
import jce.analysis.data.text.TextTable;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.SourceText;

/** Loads a file into DuckDB, which is left nothing to guess. */
final class FileLoader {
    private static final String LAYOUT =
            "auto_detect = false, header = true, quote = '\"', escape = '\"', comment = '',"
                    + " strict_mode = true, null_padding = false, hive_partitioning = false";

    private final TimedConnection session;
    private final Scratch scratch;
    private final DataFile file;

    FileLoader(TimedConnection session, Scratch scratch, DataFile file) {
        this.session = session;
        this.scratch = scratch;
        this.file = file;
    }

    /** Makes the file's table, and returns the warnings about it. */
    List<Diagnostic> load() {
        TextFile source = new TextFile(file.path(), file.zipped(), file.format().equals("tsv"));
        try {
            SourceText.open(file.path()).close();
            if (file.format().equals("parquet")) {
                create(sql("* FROM read_parquet(", text(link()), ", hive_partitioning = false)"));
                return List.of();
            }
            return loadText(source);
        } catch (EOFException e) {
            throw source.failure("it is empty, or was cut short", null);
        } catch (IOException e) {
            throw SourceText.unreadable(file.path().toString(), e);
        } catch (SQLException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw source.failure(
                    reason.replaceAll(
                            "(['\"])[^'\"]*jce-data-[^'\"]*\\1",
                            Matcher.quoteReplacement(file.path().toString())),
                    null);
        }
    }

    private List<Diagnostic> loadText(TextFile source) throws IOException, SQLException {
        TextTable table = TextTable.read(source, file.options());
        if (!table.isPlain() || !loadInPlace(table)) {
            Path copy = scratch.file(".csv");
            table.write(copy);
            boolean complete = loadCsv(table, copy, ',', ", max_line_size = " + TextTable.LONGEST_ROW_BYTES);
            Files.delete(copy);
            if (!complete) {
                throw source.failure("it changed while it was read", null);
            }
        }
        return table.warnings();
    }

    private boolean loadInPlace(TextTable table) throws IOException {
        try {
            return loadCsv(table, link(), table.delimiter(), "");
        } catch (SQLException e) {
            // DuckDB refuses some files that are sound, such as one with two kinds of line ending.
            return false;
        }
    }

    /** Loads plain CSV, and tells whether that gave all the rows. */
    private boolean loadCsv(TextTable table, Path path, char delimiter, String more) throws SQLException {
        List<String> names = new ArrayList<>();
        List<String> types = new ArrayList<>();
        table.types().forEach((name, type) -> {
            types.add("'c" + names.size() + "': '" + type + "'");
            names.add("c" + names.size() + " AS " + Names.quote(name));
        });
        create(sql(
                String.join(", ", names) + " FROM read_csv(",
                text(path),
                ", delim = ",
                text(delimiter),
                ", " + LAYOUT + more + ", columns = {" + String.join(", ", types) + "})"));
        return session.query(sql("SELECT count(*) FROM " + Names.quote(file.table())), null, row -> row.getLong(1))
                .equals(List.of(table.rows()));
    }

    private void create(Fragment selected) throws SQLException {
        session.execute(sql("CREATE OR REPLACE TABLE " + Names.quote(file.table()) + " AS SELECT ", selected));
    }

    private static Fragment text(Object text) {
        return Fragment.bound(new Value.Text(text.toString()));
    }

    /** The file under a plain name, as DuckDB takes a name for a pattern. */
    private Path link() throws IOException {
        Path link = scratch.file("." + file.format() + (file.zipped() ? ".gz" : ""));
        try {
            return Files.createSymbolicLink(link, file.path().toAbsolutePath());
        } catch (IOException | UnsupportedOperationException e) {
            return Files.copy(file.path(), link);
        }
    }
}
