package jce.cli.serve;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import jce.dsl.internal.source.Cancellation;

/**
 * Works out answers on threads of their own. A call that is superseded or out of time is refused at once, and its work
 * stops at its next check.
 */
final class RunningCalls implements AutoCloseable {
    /** Enough that work on its way to a check holds up no other, and few enough to bound the memory. */
    private static final int THREADS = 4;

    private record Call(long arrival, CompletableFuture<Reply> reply) {}

    private final RequestLimits limits;
    private final Map<String, Call> latest = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, ServerThreads::daemon);

    RunningCalls(RequestLimits limits) {
        this.limits = limits;
    }

    /**
     * Waits for the work's reply.
     *
     * @param key of two calls with the same key, only the later is answered
     * @param arrival orders the calls, since a large request can be read after a small one that followed it
     * @throws ExecutionException with whatever the work threw, or with the refusal of a superseded call
     */
    Reply run(String key, long arrival, Function<Cancellation, Reply> work) throws ExecutionException {
        Call call = new Call(arrival, new CompletableFuture<>());
        latest.merge(key, call, RunningCalls::keepLater);
        try {
            threads.execute(() -> complete(call.reply(), work));
            return call.reply().get(limits.time().toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw limits.tooSlow();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(Refusal.UNAVAILABLE, "jce serve is stopping.");
        } finally {
            call.reply().cancel(false);
            latest.remove(key, call);
        }
    }

    private static Call keepLater(Call one, Call other) {
        boolean inOrder = one.arrival() < other.arrival();
        Call earlier = inOrder ? one : other;
        earlier.reply().completeExceptionally(new Refusal(Refusal.SUPERSEDED, "A newer request replaced this one."));
        return inOrder ? other : one;
    }

    private void complete(CompletableFuture<Reply> reply, Function<Cancellation, Reply> work) {
        Cancellation cancellation = () -> {
            if (reply.isDone()) {
                throw new CancellationException();
            }
            limits.memory().check();
        };
        try {
            cancellation.check();
            reply.complete(work.apply(cancellation));
        } catch (RuntimeException | Error e) {
            reply.completeExceptionally(e);
        }
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
