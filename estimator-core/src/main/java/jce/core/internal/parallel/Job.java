package jce.core.internal.parallel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Work that a free core may do before its result is asked for. If none has begun it by then, the thread that asks does
 * it. So a job may start jobs of its own, and all of them share one thread for each core.
 */
public final class Job<R> implements Supplier<R> {
    static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final ThreadPoolExecutor POOL = pool();

    private final FutureTask<R> task;

    private Job(Supplier<R> work) {
        this.task = new FutureTask<>(work::get);
    }

    /** Queues the work, after all that was queued before. */
    public static <R> Job<R> start(Supplier<R> work) {
        Job<R> job = new Job<>(work);
        if (CORES > 1) {
            POOL.execute(job.task);
        }
        return job;
    }

    /** Returns what the work returned, or throws what it threw. */
    @Override
    public R get() {
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for another core");
        }
    }

    /** Drops the work, unless it has begun. Work that has begun runs to its end, unheeded. */
    public void cancel() {
        task.cancel(false);
    }

    private static ThreadPoolExecutor pool() {
        var pool = new ThreadPoolExecutor(CORES, CORES, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "jce-worker");
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
