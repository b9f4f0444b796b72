package jce.cli.serve;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import jce.dsl.internal.source.Cancellation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a reply cannot show: that the work of a refused call is told to stop. */
@Timeout(60)
class RunningCallsTest {
    private static final Reply DONE = Reply.json("done");

    private final CompletableFuture<Cancellation> begun = new CompletableFuture<>();
    private final CompletableFuture<Reply> result = new CompletableFuture<>();
    private final Function<Cancellation, Reply> held = cancellation -> {
        begun.complete(cancellation);
        return result.join();
    };

    private static RunningCalls calls(int seconds) {
        return new RunningCalls(new RequestLimits(1, Duration.ofSeconds(seconds), Cancellation.NEVER));
    }

    @AfterEach
    void release() {
        result.complete(DONE);
    }

    @Test
    void workThatIsOutOfTimeStops() throws Exception {
        try (RunningCalls calls = calls(1)) {
            assertThatThrownBy(() -> calls.run("tab", 1, held)).hasMessageContaining("more than 1 s");
            assertThatThrownBy(begun.get()::check).isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void onlyALaterArrivalStopsTheWork() throws Exception {
        try (RunningCalls calls = calls(60)) {
            ServerThreads.daemon(new FutureTask<>(() -> calls.run("tab", 2, held)))
                    .start();
            Cancellation second = begun.get();

            assertThatThrownBy(() -> calls.run("tab", 1, unused -> DONE)).hasMessageContaining("newer request");
            second.check();

            calls.run("tab", 3, unused -> DONE);
            assertThatThrownBy(second::check).isInstanceOf(CancellationException.class);
        }
    }
}
