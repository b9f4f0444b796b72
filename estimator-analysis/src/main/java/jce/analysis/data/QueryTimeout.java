package jce.analysis.data;

import java.time.Duration;

/** A query was given up because its time ran out. The database can still be used. */
public final class QueryTimeout extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean ignoredCancel;

    QueryTimeout(Duration limit, boolean ignoredCancel) {
        super("the query took longer than " + limit.toMillis() + " ms", null, false, false);
        this.ignoredCancel = ignoredCancel;
    }

    /** Whether the engine went on with the query when it was cancelled, as DuckDB does while it plans one. */
    public boolean ignoredCancel() {
        return ignoredCancel;
    }
}
