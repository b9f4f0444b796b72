package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import jce.core.RuleException;
import jce.core.internal.parallel.Job;

/** Works out a script's estimates on the other cores, while one thread reads on and then takes the results in order. */
final class EstimateJobs implements AutoCloseable {
    /** Estimates are handed over this many at a time, so a small script is read before any core is taken. */
    private static final int BATCH = 32;

    private final Function<Task, Outcome> work;
    private final List<Task> waiting = new ArrayList<>();
    private final IdentityHashMap<Task, Job<Outcome>> started = new IdentityHashMap<>();
    private final AtomicInteger firstRuleFailure = new AtomicInteger(Integer.MAX_VALUE);
    private int count;

    EstimateJobs(Function<Task, Outcome> work) {
        this.work = work;
    }

    /** Takes the script's next estimate. */
    void add(Task task) {
        waiting.add(task);
        if (waiting.size() == BATCH) {
            startWaiting();
        }
    }

    /** An estimate's outcome, or what it threw. None may be asked for after one on which a rule failed. */
    @SuppressWarnings("ReferenceEquality") // A file that is included twice gives equal tasks.
    Outcome outcome(Task task) {
        waiting.removeIf(other -> other == task);
        startWaiting();
        Job<Outcome> job = started.remove(task);
        return job == null ? work.apply(task) : job.get();
    }

    private void startWaiting() {
        for (Task task : waiting) {
            int place = count++;
            started.put(task, Job.start(() -> run(task, place)));
        }
        waiting.clear();
    }

    private Outcome run(Task task, int place) {
        if (place > firstRuleFailure.get()) {
            throw new CancellationException("a rule failed on an earlier estimate");
        }
        try {
            return work.apply(task);
        } catch (RuleException e) {
            firstRuleFailure.accumulateAndGet(place, Math::min);
            throw e;
        }
    }

    @Override
    public void close() {
        started.values().forEach(Job::cancel);
    }
}
