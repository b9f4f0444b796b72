package jce.importer.input;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import org.jspecify.annotations.Nullable;

/** A file or stream of any size, unpacked if it is gzip, that can be looked into before it is read. */
public final class Input implements AutoCloseable {
    /** A trace may open with a long stretch of 10046 lines. */
    private static final int HEAD_BYTES = 4 << 20;

    private static final int BUFFER = 1 << 16;
    private static final int MARK_BYTES = 3;

    private final String name;
    private final long size;
    private final Counting raw;
    private final InputStream in;
    private final byte[] head;
    private @Nullable Charset encoding;

    private static final class Counting extends FilterInputStream {
        private long count;

        Counting(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int read = super.read(bytes, from, length);
            count += Math.max(0, read);
            return read;
        }
    }

    private Input(String name, long size, InputStream source) throws IOException {
        this.name = name;
        this.size = size;
        this.raw = new Counting(source);
        InputStream buffered = new BufferedInputStream(raw, BUFFER);
        byte[] magic = peek(buffered, 2);
        boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        this.in = gzip ? new BufferedInputStream(new GZIPInputStream(buffered, BUFFER), BUFFER) : buffered;
        this.head = peek(in, HEAD_BYTES);
    }

    private static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count + 1);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /**
     * Opens a file.
     *
     * @throws InputException if it cannot be read
     */
    public static Input open(Path file) {
        return open(file.toString(), file);
    }

    /** The same for a copy of what the user named. */
    public static Input open(String name, Path file) {
        InputStream source = SourceText.open(file);
        try {
            return new Input(name, Files.size(file), source);
        } catch (IOException e) {
            throw SourceText.unreadable(name, e);
        }
    }

    /**
     * Wraps a stream.
     *
     * @throws InputException if it cannot be read
     */
    public static Input of(String name, InputStream source) {
        try {
            return new Input(name, 0, source);
        } catch (IOException e) {
            throw SourceText.unreadable(name, e);
        }
    }

    /** The file as the user named it. */
    public String name() {
        return name;
    }

    /** Names the code page, which holds unless the file is UTF-16 or has a byte-order mark. Null leaves it to be found out. */
    public Input in(@Nullable Charset named) {
        boolean marked = !SourceText.charsetOf(head).equals(StandardCharsets.UTF_8)
                || new String(head, 0, Math.min(head.length, MARK_BYTES), StandardCharsets.UTF_8).equals("\uFEFF");
        encoding = marked ? null : named;
        return this;
    }

    private Charset charset() {
        return encoding == null ? SourceText.charsetOf(head) : encoding;
    }

    /** Whether {@link #head} is all of the text. */
    public boolean isShort() {
        return head.length < HEAD_BYTES;
    }

    /** How the text starts. */
    public String head() {
        return new String(head, charset());
    }

    /** The text as a stream, for a file too large to hold. Bytes that are not UTF-8 become U+FFFD. */
    public Reader reader() {
        return new InputStreamReader(in, charset());
    }

    /** The text as a stream that is decoded and checked as {@link #whole} is. */
    public Reader checkedReader(Consumer<Diagnostic> warnings) {
        return charset().name().startsWith("UTF-16") ? reader() : new DecodingReader(name, in, encoding, warnings);
    }

    /** Saves a stream that has to be read twice. The caller {@link #delete deletes} the file. */
    public Path temporaryCopy() {
        try {
            Path copy = Files.createTempFile("jce-", ".txt");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw new InputException(
                    "cannot make a temporary copy of " + name + ": " + SourceText.reason(e),
                    Position.of(name),
                    "save it as a file, and name that");
        }
    }

    /** Deletes a temporary copy. */
    public static void delete(Path copy) {
        try {
            Files.deleteIfExists(copy);
        } catch (IOException e) {
            throw SourceText.unreadable(copy.toString(), e);
        }
    }

    /** The whole text, within the limit on a file's size. */
    public SourceText whole() {
        try {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            return encoding == null || bytes.length > Limits.FILE_BYTES
                    ? SourceText.decode(name, bytes)
                    : Encodings.decode(name, bytes, encoding, 0);
        } catch (IOException e) {
            throw SourceText.unreadable(name, e);
        }
    }

    /** How much has been read, from 0 to 1; 0 if the size is not known. */
    public double progress() {
        return size == 0 ? 0 : Math.min(1, (double) raw.count / size);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw SourceText.unreadable(name, e);
        }
    }
}
