package jce.cli.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.importer.input.Folders;
import org.jspecify.annotations.Nullable;

/** The files that a workbench starts with. They are read once, and no request leads here. */
final class StartingFiles {
    private StartingFiles() {}

    /** The files and folders of the command line, and all that the scripts among them include. */
    static List<WorkbenchFile> readAll(List<Path> given, @Nullable Charset encoding) {
        Map<Path, WorkbenchFile> files = new LinkedHashMap<>();
        for (Path each : given) {
            for (Path path : Files.isDirectory(each) ? Folders.files(each) : List.of(each)) {
                add(path, files)
                        .asScript(encoding)
                        .ifPresent(text -> ScriptReader.read(
                                        new SourceText(text.name(), path, text.text(), List.of()), Options.DEFAULT)
                                .files()
                                .forEach(included -> add(included, files)));
            }
        }
        return List.copyOf(files.values());
    }

    private static WorkbenchFile add(Path path, Map<Path, WorkbenchFile> files) {
        return files.computeIfAbsent(path.toAbsolutePath().normalize(), unused -> read(path));
    }

    private static WorkbenchFile read(Path path) {
        String name = path.normalize().toString();
        try (InputStream in = SourceText.open(path)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes.length > Limits.FILE_BYTES) {
                throw new InputException(
                        name + " is larger than the " + (Limits.FILE_BYTES >> 20) + " MB that the workbench takes",
                        Position.of(name),
                        "serve the script that 'jce import' makes of it");
            }
            return new WorkbenchFile(name, bytes);
        } catch (IOException e) {
            throw SourceText.unreadable(name, e);
        }
    }

    /** Files of the folder {@code examples}, which the build packs beside this class. */
    static List<WorkbenchStart.Example> examples() {
        return List.of(
                example("A real plan with its statistics", "explain/", "plan.txt", "statistics.csv"),
                example("A plan with dictionary exports", "import/", "plan.txt", "tables.csv", "columns.csv"),
                example("A 10053 trace", "import/", "loans.trc"),
                example("A script: skewed histograms", "", "skew.jce"),
                example("A script: the tour", "", "tour.jce"));
    }

    private static WorkbenchStart.Example example(String title, String folder, String... names) {
        List<WorkbenchFile> files = new ArrayList<>();
        for (String name : names) {
            try (InputStream in = StartingFiles.class.getResourceAsStream("examples/" + folder + name)) {
                files.add(new WorkbenchFile(
                        name,
                        Objects.requireNonNull(in, "the build did not pack the example " + name)
                                .readAllBytes()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new WorkbenchStart.Example(title, List.copyOf(files));
    }
}
