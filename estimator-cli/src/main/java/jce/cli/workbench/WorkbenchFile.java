package jce.cli.workbench;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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

    InputStream open() {
        return new ByteArrayInputStream(bytes);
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
