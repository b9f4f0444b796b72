package jce.cli.terminal;

import java.util.concurrent.atomic.AtomicInteger;

/** A progress bar on standard error. It shows only on a terminal, and only once the work has taken a moment. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 300_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int BAR = 24;

    private final Output err;
    private long due = System.nanoTime() + QUIET_NANOS;
    private boolean shown;

    /** A bar that is not drawn yet. */
    public Progress(Console console) {
        this.err = console.err();
    }

    /** Says what is being done, and how much of the whole is done, from 0 to 1. */
    public synchronized void show(String activity, double done) {
        long now = System.nanoTime();
        if (now - due >= 0) {
            int filled = (int) (BAR * Math.max(0, Math.min(1, done)));
            err.status(
                    "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * done) + "% " + activity);
            due = now + REDRAW_NANOS;
            shown = true;
        }
    }

    /** Something to run each time that one of so many items is done. */
    public Runnable counter(String activity, int items) {
        AtomicInteger done = new AtomicInteger();
        return () -> {
            int count = done.incrementAndGet();
            show(activity + ": " + count + " of " + items, (double) count / items);
        };
    }

    /** Takes the bar away, as is needed before anything else is printed. */
    public synchronized void clear() {
        if (shown) {
            err.status("");
            shown = false;
        }
    }

    @Override
    public void close() {
        clear();
    }
}
