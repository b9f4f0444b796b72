package jce.cli.workbench;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.SourceText;
import jce.importer.input.FoundScript;
import jce.importer.input.Input;
import org.jspecify.annotations.Nullable;

/** A file as it was dropped or pasted. Its name is never looked up on disk. */
public final class WorkbenchFile {
    private final String name;
    private final byte[] bytes;

    /** The bytes are not copied, and must not change afterwards. */
    public WorkbenchFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static WorkbenchFile of(String name, String text) {
        return new WorkbenchFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public String name() {
        return name;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /** Its bytes, as a stream that asks the cancellation at each read. */
    InputStream open(Cancellation cancellation) {
        return new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                cancellation.check();
                return super.read(into, from, length);
            }
        };
    }

    /**
     * Its text, unpacked and decoded.
     *
     * @throws InputException if it is no text
     */
    SourceText text() {
        try (Input input = Input.of(name, open(Cancellation.NEVER))) {
            return input.whole();
        }
    }

    /** Its text if it is a script. Whatever is wrong with another file is for the import to say. */
    Optional<SourceText> asScript(@Nullable Charset encoding) {
        try (Input input = Input.of(name, open(Cancellation.NEVER))) {
            return FoundScript.recognises(name, input.in(encoding).head())
                    ? Optional.of(input.whole())
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WorkbenchFile that && name.equals(that.name) && Arrays.equals(bytes, that.bytes);
    }

    /** Hashing the bytes would take longer than comparing them. */
    @Override
    public int hashCode() {
        return 31 * name.hashCode() + bytes.length;
    }
}
