package jce.rules.internal.run;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import jce.core.RuleException;
import jce.core.RuleSet.Advisor;
import org.jspecify.annotations.Nullable;

/**
 * Runs an estimate on another thread, and gives up when the rules take too long over one fact. Java cannot
 * stop a thread, so a spinning one is left behind as a daemon, and the rule set refuses all further work.
 */
final class Watchdog {
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(Engines::daemon);

    /** Waits are counted rather than timed, so that a rule does not time out while the machine is suspended. */
    private static final long WAIT_MILLIS = 100;

    private final long limitMillis;
    private volatile @Nullable String timeoutMessage;

    Watchdog(Duration timeLimit) {
        this.limitMillis = timeLimit.toMillis();
    }

    <T> T watch(Consultation consultation, Function<Advisor, T> work) {
        String earlier = timeoutMessage;
        if (earlier != null) {
            throw new RuleException(earlier);
        }
        var estimate = new FutureTask<>(() -> consultation.run(work));
        var worker = new AtomicReference<>(Thread.currentThread());
        var ended = new Ending();
        WORKERS.execute(() -> {
            worker.set(Thread.currentThread());
            estimate.run();
            ended.announce();
        });
        try {
            if (endsInTime(consultation, ended)) {
                return estimate.get();
            }
        } catch (ExecutionException e) {
            throw Engines.unwrapped(e);
        } catch (InterruptedException e) {
            estimate.cancel(true);
            Thread.currentThread().interrupt();
            throw new RuleException("interrupted while waiting for the rules", e);
        }
        RuleException hung =
                consultation.hung(Objects.requireNonNull(worker.get()).getStackTrace(), limitMillis / 1000 + " s");
        timeoutMessage = hung.getMessage();
        estimate.cancel(true);
        throw hung;
    }

    private boolean endsInTime(Consultation consultation, Ending ended) throws InterruptedException {
        int watched = 0;
        long waited = 0;
        while (waited < limitMillis) {
            if (ended.await(WAIT_MILLIS)) {
                return true;
            }
            int question = consultation.currentQuestion();
            waited = question != 0 && question == watched ? waited + WAIT_MILLIS : 0;
            watched = question;
        }
        return false;
    }

    /**
     * Waits without allocating, unlike a future or a latch. Otherwise an estimate that fills the heap would make the
     * waiting thread fail first, when there is no memory left to report an error with.
     */
    private static final class Ending {
        private boolean ended;

        synchronized void announce() {
            ended = true;
            notifyAll();
        }

        @SuppressWarnings("WaitNotInLoop") // The caller loops.
        synchronized boolean await(long millis) throws InterruptedException {
            if (!ended) {
                wait(millis);
            }
            return ended;
        }
    }
}
