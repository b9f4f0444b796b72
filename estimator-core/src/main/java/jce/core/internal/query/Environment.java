package jce.core.internal.query;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * All that an estimate depends on besides the query, its statistics and the rules.
 *
 * @param binds the peeked values
 * @param sysdate today's date, or null to read the clock
 * @param indexScans the indexes whose scans are to be estimated as well
 */
public record Environment(
        Optimizer optimizer,
        Map<Name, Value> binds,
        @Nullable LocalDateTime sysdate,
        TableOrder joinOrder,
        List<Name> indexScans) {
    /** The order in which tables are joined where no hint gives one. */
    public enum TableOrder {
        /** As FROM lists them. */
        FROM,
        /** Always the first table that has a join predicate to those before it. */
        CONNECTED
    }

    public Environment {
        binds = Map.copyOf(binds);
        indexScans = List.copyOf(indexScans);
    }

    /** With joins in FROM order, and no index scans. */
    public Environment(Optimizer optimizer, Map<Name, Value> binds, @Nullable LocalDateTime sysdate) {
        this(optimizer, binds, sysdate, TableOrder.FROM, List.of());
    }

    public Environment withOptimizer(Optimizer other) {
        return new Environment(other, binds, sysdate, joinOrder, indexScans);
    }

    public Environment withSysdate(@Nullable LocalDateTime other) {
        return new Environment(optimizer, binds, other, joinOrder, indexScans);
    }

    public Environment withIndexScans(List<Name> indexes) {
        return new Environment(optimizer, binds, sysdate, joinOrder, indexes);
    }

    /** The value of {@code sysdate} where a script sets none. It is in UTC, so that no result depends on a time zone. */
    public static LocalDateTime clock() {
        return LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);
    }
}
