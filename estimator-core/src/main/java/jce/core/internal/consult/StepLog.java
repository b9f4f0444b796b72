package jce.core.internal.consult;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jce.core.Evidence;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.explain.WorkedAdjustment;
import org.jspecify.annotations.Nullable;

/** What has gone into one step so far: the rules that fired and the statistics that were missing. */
public final class StepLog {
    // Most logs stay empty, so each list is made for its first entry.
    private List<WorkedAdjustment> adjustments = List.of();
    private List<MissingStat> missing = List.of();
    private @Nullable Set<Object> seen;

    void add(WorkedAdjustment adjustment) {
        adjustments = adjustments.isEmpty() ? new ArrayList<>(4) : adjustments;
        adjustments.add(adjustment);
    }

    /** Notes a statistic that the step wanted. */
    public void miss(MissingStat statistic) {
        if (isNew(statistic.toString())) {
            missing = missing.isEmpty() ? new ArrayList<>(4) : missing;
            missing.add(statistic);
        }
    }

    /** Takes in the log of a calculation that was done beforehand, once however often its result is used. */
    public void include(StepLog earlier) {
        if (!earlier.isEmpty() && isNew(earlier)) {
            earlier.adjustments.forEach(this::add);
            earlier.missing.forEach(this::miss);
        }
    }

    /** Whether a rule of the user's fired. */
    public boolean citesUser() {
        for (WorkedAdjustment adjustment : adjustments) {
            if (adjustment.evidence() == Evidence.USER) {
                return true;
            }
        }
        return false;
    }

    public boolean isEmpty() {
        return adjustments.isEmpty() && missing.isEmpty();
    }

    private boolean isNew(Object item) {
        if (seen == null) {
            seen = new HashSet<>();
        }
        return seen.add(item);
    }

    /** The rules that fired, in order. */
    public List<WorkedAdjustment> adjustments() {
        return List.copyOf(adjustments);
    }

    /** The statistics that were missing. */
    public List<MissingStat> missing() {
        return List.copyOf(missing);
    }
}
