package jce.core.internal.parallel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Works on the items of a list on every core, and gives the results to one thread in the list's order. The work runs
 * only a few items ahead of the results that have been taken, which bounds the memory. Closing it drops the rest.
 */
public final class InOrder<T, R> implements AutoCloseable {
    private static final int AHEAD_PER_CORE = 4;

    private final Iterator<T> waiting;
    private final Function<T, R> work;
    private final Deque<Job<R>> started = new ArrayDeque<>();

    /** Starts nothing yet. The work must be safe for several threads at once. */
    public InOrder(List<T> items, Function<T, R> work) {
        this.waiting = items.iterator();
        this.work = work;
    }

    /** All the results. If any work throws, so does this, with the exception of the first such item. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        List<R> results = new ArrayList<>(items.size());
        try (InOrder<T, R> each = new InOrder<>(items, work)) {
            while (results.size() < items.size()) {
                results.add(each.next());
            }
        }
        return results;
    }

    /** The next item's result. It throws what the work on that item threw, and can then go on to the item after. */
    public R next() {
        Supplier<R> first = started.isEmpty() ? deferred(waiting.next()) : started.remove();
        while (waiting.hasNext() && started.size() < Job.CORES * AHEAD_PER_CORE) {
            started.add(Job.start(deferred(waiting.next())));
        }
        return first.get();
    }

    private Supplier<R> deferred(T item) {
        return () -> work.apply(item);
    }

    @Override
    public void close() {
        started.forEach(Job::cancel);
    }
}
