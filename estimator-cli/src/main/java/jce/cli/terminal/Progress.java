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
    private int item;
    private int items = 1;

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

    /** Says what is being done, and how much of it is done, from 0 to 1. */
    public synchronized void show(String activity, double ofItem) {
        double done = (item + ofItem) / items;
        long now = System.nanoTime();
        if (err.isTerminal() && now - due >= 0 && out.makeRoom(this::clear)) {
            int filled = (int) (BAR * Math.max(0, Math.min(1, done)));
            err.status("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * done) + "% "
                    + (items > 1 ? (item + 1) + " of " + items + ": " : "") + activity);
            err.makeRoom(this::clear);
            due = now + redrawNanos;
            shown = true;
        }
    }

    /** Says that what is shown from now on is about one of so many items, counted from 0. */
    public synchronized void at(int index, int count) {
        item = index;
        items = count;
    }

    /** Something to run each time that one of so many items is done. */
    public Runnable counter(String activity, int count) {
        AtomicInteger done = new AtomicInteger();
        return () -> {
            at(done.getAndIncrement(), count);
            show(activity, 1);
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
