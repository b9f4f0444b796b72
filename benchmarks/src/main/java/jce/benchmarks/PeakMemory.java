package jce.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * The most heap that some work holds at one time. The JVM's own peak counts garbage too, so this forces full collections
 * at moments spread over the work, and takes the most that one of them leaves. A very brief peak can fall between two.
 */
final class PeakMemory {
    private static final int SAMPLES = 60;
    private static final int SAMPLES_A_RUN = 20;

    /** Work that can be repeated. */
    interface Work {
        void run() throws IOException;
    }

    private PeakMemory() {}

    /** In bytes, above what the process holds before it starts. The work takes about {@code nanos} each time. */
    static long of(Work work, double nanos) {
        long idle = liveBytes();
        AtomicBoolean sampled = new AtomicBoolean();
        CompletableFuture<Void> runs = CompletableFuture.runAsync(() -> {
            try {
                while (!sampled.get()) {
                    work.run();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        long most = idle;
        for (int sample = 0; sample < SAMPLES; sample++) {
            LockSupport.parkNanos((long) (nanos / SAMPLES_A_RUN));
            most = Math.max(most, liveBytes());
        }
        sampled.set(true);
        runs.join();
        return most - idle;
    }

    /** A full collection leaves all that lives in the old generation, the one heap pool that has a usage threshold. */
    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }
}
