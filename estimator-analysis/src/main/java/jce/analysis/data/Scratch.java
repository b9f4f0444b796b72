package jce.analysis.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;

/** A temporary folder that only this user can read. */
final class Scratch {
    private final Path folder;
    private int files;

    private Scratch(Path folder) {
        this.folder = folder;
    }

    static Scratch create() {
        try {
            return new Scratch(Files.createTempDirectory("jce-data-"));
        } catch (IOException e) {
            throw new InputException(
                    "cannot make a temporary folder: " + SourceText.reason(e),
                    Position.of(System.getProperty("java.io.tmpdir")),
                    "name another with JCE_JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
        }
    }

    /** A path that has not been used yet. */
    Path file(String extension) {
        return folder.resolve(files++ + extension);
    }

    /** Removes the folder and what is in it, without following links. */
    void delete() {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException | UncheckedIOException expected) {
            // What is left is in the system's temporary folder, and does not affect the result.
        }
    }
}
