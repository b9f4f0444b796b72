package jce.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import jce.dsl.internal.source.IncludeResolver;
import jce.importer.input.Input;
import org.jspecify.annotations.Nullable;

/**
 * Where an input comes from: a file, a stream or memory.
 *
 * @param path null if it is not on disk
 * @param reopens whether it can be opened more than once, which a pipe cannot
 * @param includes supplies what it includes, if it is a script
 */
record Origin(String name, @Nullable Path path, Supplier<Input> opener, boolean reopens, IncludeResolver includes) {
    static Origin of(Path file) {
        return new Origin(
                file.toString(), file, () -> Input.open(file), Files.isRegularFile(file), IncludeResolver.FILES);
    }
}
