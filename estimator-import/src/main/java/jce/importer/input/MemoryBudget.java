package jce.importer.input;

import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;

/**
 * The heap that an import may fill. A file that cannot fit is refused before it is read, since Java would collect
 * garbage for minutes before it gave up.
 */
public final class MemoryBudget {
    private static final long MEGABYTE = 1 << 20;

    /** What the rules, the parser and the garbage collector take. */
    private static final long RESERVED = 24 * MEGABYTE;

    private final long heap;
    private long taken = RESERVED;

    /** The budget for a heap of so many bytes. */
    public MemoryBudget(long heap) {
        this.heap = heap;
    }

    /**
     * Checks that there is room for what is held only while one file is read.
     *
     * @param amount what the file has, such as {@code 900,000 lines}
     * @throws InputException if there is none
     */
    public void require(long bytes, String file, String amount) {
        if (!allows(bytes)) {
            long gigabytes = (taken + bytes) * 5 / 4 / (MEGABYTE << 10) + 1;
            throw new InputException(
                    file + " has " + amount + ", which need more memory than Java was given",
                    Position.of(file),
                    "import only the part that you need, or give more, as in JCE_JAVA_OPTS=-Xmx" + gigabytes + "g");
        }
    }

    /** Whether so many more bytes would fit. */
    public boolean allows(long bytes) {
        return taken + bytes <= heap;
    }

    /** Like {@link #require}, for what is held until the script is written. */
    public void take(long bytes, String file, String amount) {
        require(bytes, file, amount);
        taken += bytes;
    }
}
