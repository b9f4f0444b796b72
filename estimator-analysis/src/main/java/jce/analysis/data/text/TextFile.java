package jce.analysis.data.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A text file of data, and the messages about it.
 *
 * @param tabbed whether its name says that tabs separate the fields
 */
public record TextFile(Path path, boolean zipped, boolean tabbed) {
    private static final int SHOWN_CHARACTERS = 40;
    private static final int BUFFER = 1 << 16;

    InputStream open() throws IOException {
        InputStream in = Files.newInputStream(path);
        try {
            return zipped ? new GZIPInputStream(in, BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The error for a file that cannot be read as a table. */
    public InputException failure(String reason, @Nullable String help) {
        return new InputException("cannot read " + path + ": " + reason, Position.of(path.toString()), help);
    }

    InputException badLine(long line, String problem) {
        return failure("line " + line + " " + problem, "mend or remove it; no row is ever skipped");
    }

    Diagnostic warning(String message, @Nullable String help) {
        return Diagnostic.warning(path + ": " + message, Position.of(path.toString()), help);
    }

    /** A value in quotes, short enough for a message. */
    static String shown(String value) {
        String line = value.replace('\n', ' ');
        return "'" + (line.length() > SHOWN_CHARACTERS ? line.substring(0, SHOWN_CHARACTERS) + "..." : line) + "'";
    }
}
