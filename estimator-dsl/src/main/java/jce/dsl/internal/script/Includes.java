package jce.dsl.internal.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;

/** Finds and reads included files, and refuses a cycle or an explosion of them. */
public final class Includes {
    private final IncludeResolver resolver;
    private final Deque<SourceText> open = new ArrayDeque<>();
    private final Set<Path> files = new LinkedHashSet<>();
    private long characters;
    private int count;

    public Includes(IncludeResolver resolver) {
        this.resolver = resolver;
    }

    /** Notes that a file's statements are being read. */
    public void enter(SourceText source) {
        open.push(source);
        characters += source.text().length();
        if (source.path() != null) {
            files.add(source.path());
        }
    }

    /** Notes that the file entered last has ended. */
    public void leave() {
        open.pop();
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    /** Reads a file by its path from the one being read, or throws an {@link InputException}. */
    public SourceText read(String written, Position position) {
        if (open.size() > Limits.INCLUDE_DEPTH) {
            throw new InputException("includes nest deeper than the limit of " + Limits.INCLUDE_DEPTH, position, null);
        } else if (++count > Limits.INCLUDES) {
            throw new InputException(
                    "the script has more includes than the limit of " + Numbers.grouped(Limits.INCLUDES),
                    position,
                    null);
        }
        SourceText source;
        try {
            Path from = open.element().path();
            Path path = from == null ? Path.of(written) : from.resolveSibling(written);
            source = resolver.read(path);
            refuseCycle(path, source.name(), position);
        } catch (InvalidPathException e) {
            throw new InputException("'" + written + "' is not a path that can be read", position, null);
        } catch (InputException e) {
            throw new InputException(
                    e.diagnostic().message(), position, e.diagnostic().help());
        }
        if (characters + source.text().length() > Limits.FILE_BYTES) {
            throw new InputException(
                    "the script and its includes are larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB",
                    position,
                    null);
        }
        return source;
    }

    /** Text that a resolver supplies may have no file on disk, and is then known by its path alone. */
    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException notOnDisk) {
            return one.normalize().equals(other.normalize());
        }
    }

    private void refuseCycle(Path path, String name, Position position) {
        Deque<String> chain = new ArrayDeque<>(List.of(path.toString()));
        for (SourceText including : open) {
            chain.push(including.name());
            if (including.path() == null ? including.name().equals(name) : isSameFile(including.path(), path)) {
                throw new InputException(
                        including.name() + " includes itself", position, "the cycle is " + String.join(" -> ", chain));
            }
        }
    }
}
