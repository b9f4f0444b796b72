package jce.core.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InOrderTest {
    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    @Test
    void resultsKeepTheirOrderThoughALaterOneIsDoneFirst() {
        assumeTrue(Job.CORES > 1);
        CompletableFuture<Integer> second = new CompletableFuture<Integer>().orTimeout(60, TimeUnit.SECONDS);

        assertThat(InOrder.map(upTo(2), item -> item == 0 ? second.join() + 1 : second.complete(10) ? 10 : -1))
                .containsExactly(11, 10);
    }

    @Test
    void workThatThrowsDoesSoInItsTurnAndTheRestGoesOn() {
        try (InOrder<Integer, Integer> results = new InOrder<>(List.of(2, 0, 4), item -> 8 / item)) {
            assertThat(results.next()).isEqualTo(4);
            assertThatThrownBy(results::next).isInstanceOf(ArithmeticException.class);
            assertThat(results.next()).isEqualTo(2);
        }
    }

    @Test
    void workRunsOnlyAFewItemsAheadOfTheResultsTaken() {
        AtomicInteger taken = new AtomicInteger();
        try (InOrder<Integer, Integer> leads = new InOrder<>(upTo(5_000), item -> item - taken.get())) {
            for (; taken.get() < 5_000; taken.incrementAndGet()) {
                assertThat(leads.next()).isBetween(0, 4 * Job.CORES);
            }
        }
    }

    @Test
    void workMayItselfUseEveryCore() {
        assertThat(InOrder.map(
                        upTo(50),
                        outer -> InOrder.map(upTo(50), inner -> outer + inner).get(49)))
                .isEqualTo(upTo(99).subList(49, 99));
    }
}
