package jce.core.internal.relation;

import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The statistics of a plan node's rows. They never change: a {@link StepState} makes the next node's from them.
 *
 * @param rows unrounded, and possibly below 1
 * @param tables what is left of each table in them
 * @param blocks for a whole query, the statistics of each block that gives it rows, in the order written
 */
public record RelationStats(double rows, NodeTables tables, List<RelationStats> blocks) {
    public RelationStats {
        if (!(rows >= 0)) {
            throw new IllegalArgumentException("a plan node has " + rows + " rows");
        }
    }

    /** The same tables under another row count, as after a grouping or a limit. */
    public RelationStats withRows(double count) {
        return new RelationStats(count, tables, blocks);
    }

    /** One table's statistics with another count of its filtered rows, which its NDVs then follow. */
    public RelationStats withFilteredRows(int source, double count) {
        return new RelationStats(
                count, NodeTables.of(Objects.requireNonNull(tables.get(source)).withFiltered(count)), blocks);
    }

    /** The same rows with only some of the tables, as after a semi join. */
    public RelationStats restrictedTo(Set<Integer> sources) {
        return new RelationStats(rows, tables.restrictedTo(sources), blocks);
    }

    /** The same as the result of one query block. */
    public RelationStats asBlock() {
        return new RelationStats(rows, tables, List.of(this));
    }
}
