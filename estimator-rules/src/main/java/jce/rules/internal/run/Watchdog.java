package jce.rules.internal.run;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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

    private final Duration timeLimit;
    private volatile @Nullable String timeoutMessage;

    Watchdog(Duration timeLimit) {
        this.timeLimit = timeLimit;
    }

    <T> T watch(Consultation consultation, Function<Advisor, T> work) {
        String earlier = timeoutMessage;
        if (earlier != null) {
            throw new RuleException(earlier);
        }
        var worker = new AtomicReference<>(Thread.currentThread());
        Future<T> result = WORKERS.submit(() -> {
            worker.set(Thread.currentThread());
            return consultation.run(work);
        });
        int watched = 0;
        long waited = 0;
        while (waited < timeLimit.toMillis()) {
            try {
                return result.get(WAIT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                int question = consultation.currentQuestion();
                waited = question != 0 && question == watched ? waited + WAIT_MILLIS : 0;
                watched = question;
            } catch (ExecutionException e) {
                throw Engines.unwrapped(e);
            } catch (InterruptedException e) {
                result.cancel(true);
                Thread.currentThread().interrupt();
                throw new RuleException("interrupted while waiting for the rules", e);
            }
        }
        RuleException hung =
                consultation.hung(Objects.requireNonNull(worker.get()).getStackTrace(), timeLimit.toSeconds() + " s");
        timeoutMessage = hung.getMessage();
        result.cancel(true);
        throw hung;
    }
}
