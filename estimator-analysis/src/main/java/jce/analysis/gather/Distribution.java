package jce.analysis.gather;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import jce.analysis.data.Database;
import jce.analysis.data.Dialect;
import jce.analysis.data.Fragment;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;

/**
 * Queries on a column's distinct values and their counts. A histogram takes a fixed number of them, whatever its buckets. The
 * only numbers written into the SQL are counts of rows and buckets. No query returns more rows than a histogram has
 * endpoints, except that in standard SQL, or on Trino with over 2 million distinct values, a hybrid histogram reads two
 * numbers for each distinct value.
 */
final class Distribution {
    /** The most values for which one array of the engine's holds a number each: 16 MB. */
    private static final long LONGEST_ARRAY = 2_000_000;

    private final Database database;
    private final ColumnType type;
    private final String counts;

    /** The bound values of {@link #counts}, which each query holds exactly once. */
    private final List<Value> bound;

    /**
     * A distinct value.
     *
     * @param upTo the rows that hold it or a lower value; 0 if that was not asked for
     */
    record Frequency(Value value, long rows, long upTo) {}

    Distribution(Database database, ColumnValues values) {
        this.database = database;
        this.type = values.column().type();
        this.counts = "(SELECT v, COUNT(*) c FROM " + values.table().text() + " WHERE v IS NOT NULL GROUP BY v) g";
        this.bound = values.table().values();
    }

    /** The commonest values, commonest first. Of two that are as common, the lower comes first. */
    List<Frequency> commonest(int most) {
        Fragment sorted = new Fragment("SELECT v, c, 0 cum FROM " + counts + " ORDER BY c DESC, v", bound);
        return database.query(database.dialect().limit(sorted, most), null, this::read);
    }

    /** The sum of the squares of the counts. */
    BigDecimal squares() {
        return database.query(
                        new Fragment("SELECT SUM(CAST(c AS DECIMAL(19)) * c) FROM " + counts, bound),
                        null,
                        row -> new BigDecimal(row.getString(1)))
                .get(0);
    }

    /** The values found at these ascending places among the sorted rows, which count from 1. */
    List<Frequency> at(List<Long> places) {
        return fetch("SELECT v, c, cum FROM " + ranked() + " WHERE cum - c < " + lastReached(places) + " ORDER BY cum");
    }

    /** A binary search, in SQL, for the last place that is not beyond {@code cum}. */
    private static String lastReached(List<Long> places) {
        int middle = places.size() / 2;
        return places.size() == 1
                ? "CASE WHEN cum >= " + places.get(0) + " THEN " + places.get(0) + " END"
                : "CASE WHEN cum < " + places.get(middle) + " THEN " + lastReached(places.subList(0, middle)) + " ELSE "
                        + lastReached(places.subList(middle, places.size())) + " END";
    }

    /**
     * The endpoints of a hybrid histogram. Each depends on the one before, so window functions work out for every value
     * where a bucket after it would end, and the engine follows that chain from the lowest.
     *
     * @param size the rows that fill a bucket
     * @param popular the count that a popular value exceeds
     */
    List<Frequency> hybridEndpoints(long ndv, int buckets, long size, long popular) {
        String full =
                "COUNT(*) OVER (ORDER BY cum RANGE BETWEEN UNBOUNDED PRECEDING AND " + (size - 1) + " FOLLOWING) + 1";
        String nextPopular = "MIN(CASE WHEN c > " + popular
                + " THEN idx END) OVER (ORDER BY idx DESC ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)";
        String steps = "SELECT v, c, cum, idx, LEAST(" + full + ", COALESCE(" + nextPopular + ", " + ndv
                + ")) nxt FROM " + ranked();
        UnaryOperator<String> endAfter = bucket -> "CASE WHEN " + bucket + " = " + (buckets - 1) + " THEN " + ndv
                + " ELSE LEAST(nxt, " + (ndv - buckets) + " + " + bucket + ") END";
        String with = database.dialect().recursiveWith();
        if (with == null) {
            List<Long> ends = database.dialect() == Dialect.TRINO && ndv <= LONGEST_ARRAY
                    ? walkInArray(steps, buckets, endAfter)
                    : walkHere(steps, ndv, buckets);
            return fetch("SELECT v, c, cum FROM " + ranked() + " WHERE idx IN ("
                    + ends.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ") ORDER BY cum");
        }
        return fetch(
                with + " jce_steps AS (" + steps + "), jce_walk (k, pos) AS (SELECT 1, idx FROM jce_steps WHERE idx = 1"
                        + " UNION ALL SELECT k + 1, " + endAfter.apply("k")
                        + " FROM jce_walk JOIN jce_steps ON idx = pos WHERE k < " + buckets
                        + ") SELECT v, c, cum FROM jce_walk JOIN jce_steps ON idx = pos ORDER BY cum");
    }

    /** Trino cannot recurse deeply, but can follow the chain through an array. It gives the endpoints' places. */
    private List<Long> walkInArray(String steps, int buckets, UnaryOperator<String> endAfter) {
        String sql = "SELECT pos FROM (SELECT reduce(sequence(1, " + (buckets - 1) + "), ARRAY[BIGINT '1'],"
                + " (ends, k) -> ends || transform(ARRAY[chain[ends[k]]], nxt -> CAST(" + endAfter.apply("k")
                + " AS BIGINT)), ends -> ends) ends FROM (SELECT array_agg(nxt ORDER BY idx) chain FROM (" + steps
                + ") s) a) w CROSS JOIN UNNEST(ends) u (pos)";
        return database.query(new Fragment(sql, bound), null, row -> row.getLong(1));
    }

    /** Reads the whole chain, a number for each distinct value, and keeps only the endpoints' places. */
    private List<Long> walkHere(String steps, long ndv, int buckets) {
        List<Long> ends = new ArrayList<>(List.of(1L));
        database.scan(new Fragment("SELECT idx, nxt FROM (" + steps + ") s ORDER BY idx", bound), row -> {
            int bucket = ends.size();
            if (bucket < buckets && row.getLong(1) == ends.get(bucket - 1)) {
                ends.add(bucket == buckets - 1 ? ndv : Math.min(row.getLong(2), ndv - buckets + bucket));
            }
            return ends.size() < buckets;
        });
        return ends;
    }

    private String ranked() {
        return "(SELECT v, c, ROW_NUMBER() OVER (ORDER BY v) idx, SUM(c) OVER (ORDER BY v ROWS UNBOUNDED PRECEDING) cum FROM "
                + counts + ") r";
    }

    private List<Frequency> fetch(String sql) {
        return database.query(new Fragment(sql, bound), null, this::read);
    }

    private Frequency read(ResultSet row) throws SQLException {
        return new Frequency(Objects.requireNonNull(Database.value(row, 1, type)), row.getLong(2), row.getLong(3));
    }
}
