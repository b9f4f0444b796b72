package jce.core.internal.query;

import java.time.LocalDateTime;
import java.util.Map;
import jce.core.internal.stats.Name;
import jce.core.internal.stats.Value;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * All that an estimate depends on besides the query, its statistics and the rules.
 *
 * @param binds the peeked values
 * @param sysdate today's date, or null to read the clock
 */
public record Environment(
        Optimizer optimizer,
        Map<Name, Value> binds,
        @Nullable LocalDateTime sysdate) {
    /** Copies the binds. */
    public Environment {
        binds = Map.copyOf(binds);
    }
}
