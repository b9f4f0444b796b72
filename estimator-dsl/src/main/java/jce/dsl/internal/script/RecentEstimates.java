package jce.dsl.internal.script;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Query;
import jce.core.internal.stats.TableStats;
import org.jspecify.annotations.Nullable;

/**
 * The estimates of a script's last run, so that after an edit only those that it changed are worked out again. It serves
 * one script, one rule set and one thread.
 */
public final class RecentEstimates {
    /**
     * All that an estimate depends on.
     *
     * @param sql tells queries apart that differ only in the case of a name
     * @param minute the clock, for a script that does not set {@code sysdate}
     */
    private record Inputs(
            String sql,
            Query query,
            List<TableStats> tables,
            Environment environment,
            @Nullable LocalDateTime minute) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Inputs that
                    && sql.equals(that.sql)
                    && Objects.equals(minute, that.minute)
                    && environment.equals(that.environment)
                    && tables.equals(that.tables)
                    && query.equals(that.query);
        }

        /** Hashing the statistics would take longer than comparing them. */
        @Override
        public int hashCode() {
            return Objects.hash(sql, environment);
        }
    }

    private final Map<Inputs, WorkedEstimate> known = new HashMap<>();
    private final Set<WorkedEstimate> used = Collections.newSetFromMap(new IdentityHashMap<>());

    Outcome run(Task task, RuleSet rules) {
        Inputs inputs =
                new Inputs(task.sql(), task.query(), task.statistics().tables(), task.environment(), minute(task));
        WorkedEstimate estimate = known.computeIfAbsent(inputs, missing -> task.estimate(rules));
        used.add(estimate);
        return Outcome.of(task, estimate);
    }

    /** Forgets the estimates that no run has asked for since the last call. */
    void forgetUnused() {
        known.values().removeIf(estimate -> !used.contains(estimate));
        used.clear();
    }

    private static @Nullable LocalDateTime minute(Task task) {
        return task.environment().sysdate() == null ? Environment.clock().truncatedTo(ChronoUnit.MINUTES) : null;
    }
}
