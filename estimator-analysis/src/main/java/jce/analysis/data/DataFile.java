package jce.analysis.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jce.analysis.data.text.TextOptions;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;

/**
 * A file that holds a table.
 *
 * @param table the file's name without its extensions
 * @param format its extension, such as {@code csv} or {@code parquet}
 */
record DataFile(Path path, String table, String format, boolean zipped, TextOptions options) {
    private static final Pattern NAME =
            Pattern.compile("(?is)(.+)\\.(csv|tsv|lst|dsv|psv|txt|dat|out|parquet(?!\\.))(\\.gz)?");
    private static final String KINDS = "data files end in .csv, .tsv, .csv.gz, .tsv.gz or .parquet;"
            + " name a .lst, .txt, .dsv, .psv, .dat or .out file by itself, and save a workbook as CSV";

    /** Files with other extensions are as often logs or notes, so they are read only when named. */
    private static final List<String> IN_FOLDERS = List.of("csv", "tsv", "parquet");

    /** The files named, and the data files directly in the folders named. */
    static List<DataFile> find(List<Path> sources, TextOptions options) {
        Map<Name, DataFile> files = new LinkedHashMap<>();
        for (Path source : sources) {
            for (DataFile file :
                    Files.isDirectory(source) ? inFolder(source, options) : List.of(named(source, options))) {
                DataFile other = files.putIfAbsent(Name.of(file.table), file);
                if (other != null && !other.path.normalize().equals(file.path.normalize())) {
                    throw new InputException(
                            other.path + " and " + file.path + " would both be table " + file.table,
                            Position.of(file.path.toString()),
                            "rename one, or name only the files that you want");
                }
            }
        }
        return List.copyOf(files.values());
    }

    private static DataFile named(Path path, TextOptions options) {
        if (!Files.exists(path)) {
            throw SourceText.unreadable(path.toString(), new NoSuchFileException(path.toString()));
        }
        return of(path, options)
                .orElseThrow(
                        () -> new InputException(path + " is not a data file", Position.of(path.toString()), KINDS));
    }

    private static List<DataFile> inFolder(Path folder, TextOptions options) {
        try (Stream<Path> paths = Files.list(folder)) {
            List<DataFile> files = paths.sorted()
                    .filter(path -> !Files.isDirectory(path)
                            && !String.valueOf(path.getFileName()).startsWith("."))
                    .flatMap(path -> of(path, options).stream())
                    .filter(file -> IN_FOLDERS.contains(file.format))
                    .toList();
            if (files.isEmpty()) {
                throw new InputException("there is no data file in " + folder, Position.of(folder.toString()), KINDS);
            }
            return files;
        } catch (IOException e) {
            throw SourceText.unreadable(folder.toString(), e);
        }
    }

    private static Optional<DataFile> of(Path path, TextOptions options) {
        Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
        return name.matches()
                ? Optional.of(new DataFile(
                        path, name.group(1), name.group(2).toLowerCase(Locale.ROOT), name.group(3) != null, options))
                : Optional.empty();
    }
}
