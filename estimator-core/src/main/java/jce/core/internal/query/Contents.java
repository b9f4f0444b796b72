package jce.core.internal.query;

import java.util.ArrayList;
import java.util.List;

/** What a view or subquery has, in the words that rules match. */
public final class Contents {
    private Contents() {}

    /** All that its blocks do beyond joining, filtering and selecting. */
    public static List<String> clauses(Query query) {
        List<String> clauses = new ArrayList<>();
        addClauses(query, clauses);
        return clauses.stream().distinct().toList();
    }

    private static void addClauses(Query query, List<String> clauses) {
        if (query instanceof Query.Limited limited) {
            clauses.add("row limit");
            addClauses(limited.query(), clauses);
        } else if (query instanceof Query.SetOperation operation) {
            clauses.add("set operator");
            operation.branches().forEach(branch -> addClauses(branch, clauses));
        } else if (query instanceof Query.Select block) {
            if (block.distinct()) {
                clauses.add("distinct");
            }
            if (!block.groupBy().isEmpty()) {
                clauses.add("group by");
            }
            if (Trees.isPlainAggregate(block)) {
                clauses.add("aggregate");
            }
            if (Trees.numbersRows(block)) {
                clauses.add("row numbers");
            }
        }
    }

    /** The kinds of hint in its blocks. */
    public static List<String> hints(Query query) {
        return kinds(Trees.blocks(query).stream()
                .flatMap(block -> block.hints().stream())
                .toList());
    }

    /** The kinds of these hints, each once. */
    public static List<String> kinds(List<Hint> hints) {
        return hints.isEmpty()
                ? List.of()
                : hints.stream().map(Hint::kind).distinct().toList();
    }
}
