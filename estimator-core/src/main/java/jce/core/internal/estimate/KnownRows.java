package jce.core.internal.estimate;

import java.util.Map;

/** Says which row count later steps go on from, where one other than the estimate is known. */
@FunctionalInterface
public interface KnownRows {
    /** The rows that a node hands on, given its own estimate. */
    double handedOn(int node, double estimated);

    /** These rows by node id, and the estimate at any other node. */
    static KnownRows of(Map<Integer, Double> rows) {
        return (node, estimated) -> rows.isEmpty() ? estimated : rows.getOrDefault(node, estimated);
    }
}
