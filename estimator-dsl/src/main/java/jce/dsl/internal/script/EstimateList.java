package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects a script's estimates, each with the {@code expect} and {@code actual} statements that follow it. */
final class EstimateList {
    private final List<EstimateStatement> closed = new ArrayList<>();
    private final List<Expectation> expectations = new ArrayList<>();
    private final List<Actual> actuals = new ArrayList<>();
    private final Consumer<Task> ready;
    private @Nullable EstimateStatement open;
    private int brokenExpects;
    private boolean brokenCheck;
    private boolean started;
    private boolean complete = true;

    /** @param ready is given each estimate that can be run, once all its checks have been read */
    EstimateList(Consumer<Task> ready) {
        this.ready = ready;
    }

    void add(EstimateStatement estimate) {
        close();
        open = estimate;
        started = true;
    }

    void add(Expectation expectation) {
        expectations.add(expectation);
    }

    void add(Actual actual) {
        actuals.add(actual);
    }

    /** Records an {@code expect} or {@code actual} with an error, which leaves its estimate out. */
    void addBrokenCheck(boolean unreadExpect) {
        brokenCheck = true;
        brokenExpects += unreadExpect ? 1 : 0;
    }

    /** Records text that could not be read and may hold estimates. The checks after it belong to none that is known. */
    void addGap() {
        close();
        started = true;
        complete = false;
    }

    /** Whether an {@code expect} here could have an estimate before it. */
    boolean isStarted() {
        return started;
    }

    boolean isComplete() {
        return complete;
    }

    int size() {
        return closed.size() + (open == null ? 0 : 1);
    }

    /** Drops every estimate, for a script that is refused as a whole. */
    void clear() {
        addGap();
        closed.clear();
    }

    List<EstimateStatement> finish() {
        close();
        return List.copyOf(closed);
    }

    private void close() {
        if (open instanceof Task task && !brokenCheck) {
            Task checked = task.checkedBy(expectations, actuals);
            closed.add(checked);
            ready.accept(checked);
        } else if (open != null) {
            String reason = open instanceof LeftOut leftOut ? leftOut.reason() : LeftOut.CHECK_ERROR;
            String cause = open instanceof LeftOut leftOut ? leftOut.cause() : reason;
            closed.add(new LeftOut(open.name(), open.position(), reason, cause, expectations.size() + brokenExpects));
        }
        open = null;
        expectations.clear();
        actuals.clear();
        brokenExpects = 0;
        brokenCheck = false;
    }
}
