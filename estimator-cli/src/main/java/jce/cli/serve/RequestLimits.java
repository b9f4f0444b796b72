package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPInputStream;
import jce.cli.workbench.WorkbenchFile;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Limits;

/**
 * What one request may use.
 *
 * @param megabytes for its files and script together, after gzip is unpacked
 * @param time for its answer, with any wait for a free thread
 * @param memory throws if the heap is nearly full
 */
public record RequestLimits(int megabytes, Duration time, Cancellation memory) {
    private static final int MEGABYTES = Limits.FILE_BYTES >> 20;
    private static final Duration TIME = Duration.ofSeconds(30);
    private static final int BUFFER = 1 << 14;

    /** The limits of {@code jce serve}. */
    public static RequestLimits standard(Cancellation memory) {
        return new RequestLimits(MEGABYTES, TIME, memory);
    }

    /** Whether these are small enough. */
    public boolean allows(List<WorkbenchFile> files, String script) {
        long left = inputBytes() - (long) script.getBytes(UTF_8).length;
        for (WorkbenchFile file : files) {
            left -= unpackedSize(file.bytes(), left);
        }
        return left >= 0;
    }

    /** Counts no further than just past {@code most}, since gzip can pack a thousand bytes into one. */
    private static long unpackedSize(byte[] bytes, long most) {
        long size = 0;
        byte[] buffer = new byte[BUFFER];
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            for (int read = 0; read >= 0 && size <= most; read = in.read(buffer)) {
                size += read;
            }
        } catch (IOException e) {
            // It is not gzip, or is damaged from here on, which the importer reports.
            return Math.max(size, bytes.length);
        }
        return size;
    }

    private int inputBytes() {
        return megabytes << 20;
    }

    /** Base64 adds a third, and JSON a little. */
    int bodyBytes() {
        return inputBytes() + inputBytes() / 2;
    }

    Refusal tooLarge() {
        return new Refusal(
                Refusal.TOO_LARGE,
                "The workbench takes at most " + megabytes + " MB of files and script, after gzip is unpacked. "
                        + "'jce explain' and 'jce import' read larger files.");
    }

    Refusal tooSlow() {
        return new Refusal(
                Refusal.UNAVAILABLE,
                "The answer took more than " + time.toSeconds() + " s, and was stopped. "
                        + "Give fewer statements, or use 'jce explain' or 'jce run', which have no time limit.");
    }
}
