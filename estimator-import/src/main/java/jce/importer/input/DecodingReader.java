package jce.importer.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.SourceText;
import org.jspecify.annotations.Nullable;

/** Decodes a long stream by the rules for a whole file, some thousand lines at a time. Not for UTF-16. */
final class DecodingReader extends Reader {
    private static final int BYTES = 1 << 18;

    private final String file;
    private final InputStream in;
    private final @Nullable Charset encoding;
    private final Consumer<Diagnostic> warnings;
    private Reader decoded = Reader.nullReader();
    private int lines;

    DecodingReader(String file, InputStream in, @Nullable Charset encoding, Consumer<Diagnostic> warnings) {
        this.file = file;
        this.in = in;
        this.encoding = encoding;
        this.warnings = warnings;
    }

    @Override
    public int read(char[] buffer, int from, int length) throws IOException {
        int read = decoded.read(buffer, from, length);
        if (read >= 0) {
            return read;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(in.readNBytes(BYTES));
        for (int next = in.read(); next >= 0; next = in.read()) {
            bytes.write(next);
            if (next == '\n' || bytes.size() > 2 * BYTES) {
                break;
            }
        }
        SourceText text = encoding == null
                ? SourceText.decode(file, bytes.toByteArray())
                : Encodings.decode(file, bytes.toByteArray(), encoding, lines);
        text.warnings().forEach(warnings);
        lines += (int) text.text().lines().count();
        decoded = new StringReader(text.text());
        return decoded.read(buffer, from, length);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
