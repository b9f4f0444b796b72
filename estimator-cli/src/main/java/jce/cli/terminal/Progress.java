package jce.cli.terminal;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A progress bar on standard error. It shows only on a terminal, and only once the work has taken a moment. Whatever is
 * printed takes it away, until it is next shown.
 */
public final class Progress implements AutoCloseable {
    private static final Duration REDRAW = Duration.ofMillis(100);

    /** The bar waits this many redraws before it first shows. */
    private static final int QUIET = 3;

    private static final int BAR = 24;

    private final Output out;
    private final Output err;
    private final long redrawNanos;
    private long due;
    private boolean shown;

    /** A bar that is not drawn yet. */
    public Progress(Console console) {
        this(console, REDRAW);
    }

    Progress(Console console, Duration redraw) {
        this.redrawNanos = redraw.toNanos();
        this.due = System.nanoTime() + QUIET * redrawNanos;
        this.out = console.out();
        this.err = console.err();
    }

    /** Says what is being done, and how much of the whole is done, from 0 to 1. */
    public synchronized void show(String activity, double done) {
        long now = System.nanoTime();
        if (err.isTerminal() && now - due >= 0 && out.makeRoom(this::clear)) {
            int filled = (int) (BAR * Math.max(0, Math.min(1, done)));
            err.status(
                    "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * done) + "% " + activity);
            err.makeRoom(this::clear);
            due = now + redrawNanos;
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

    /** Takes the bar away. */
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
