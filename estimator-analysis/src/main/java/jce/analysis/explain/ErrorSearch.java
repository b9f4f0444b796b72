package jce.analysis.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import jce.analysis.truth.Errors;
import jce.importer.plan.Operation;
import jce.importer.plan.PlanLine;
import jce.importer.plan.PlanOption;
import jce.importer.plan.PlanTree;
import org.jspecify.annotations.Nullable;

/** Finds where the error enters a plan. jce's own estimates play no part. */
final class ErrorSearch {
    private final Map<Integer, LineActuals> actual;
    private @Nullable PlanTree worst;
    private double largest;

    private ErrorSearch(Map<Integer, LineActuals> actual) {
        this.actual = actual;
    }

    static @Nullable ErrorEntry find(
            PlanTree root, Map<Integer, LineActuals> actual, Function<PlanTree, List<String>> causes) {
        ErrorSearch search = new ErrorSearch(actual);
        search.visit(root);
        PlanTree found = search.worst;
        return found == null ? null : new ErrorEntry(found.line(), causes.apply(found));
    }

    /** The actual rows over the estimate, at a line or else at the nearest lines under it that have both; null if none has. */
    private @Nullable Double visit(PlanTree tree) {
        PlanLine line = tree.line();
        List<@Nullable Double> inputs = new ArrayList<>();
        for (PlanTree child : tree.children()) {
            inputs.add(visit(child));
        }
        Double inherited = inherited(tree, inputs);
        LineActuals rows = actual.getOrDefault(line.id(), LineActuals.UNKNOWN);
        if (line.rows() == null || rows.perStart() == null || !rows.isComparable()) {
            return inherited;
        }
        double estimate = Math.max(1, line.rows().value().doubleValue());
        double ratio = Math.max(1, rows.perStart()) / estimate;
        // A line that is less wrong than its inputs has added no error.
        double own = Math.min(Errors.size(ratio), Errors.size(ratio / (inherited == null ? 1 : inherited)));
        boolean worseThanInputs =
                inherited == null || Errors.size(ratio) > Errors.size(inherited) || (ratio > 1) != (inherited > 1);
        if (Errors.isWrong(estimate, rows.perStart()) && worseThanInputs && own > largest) {
            worst = tree;
            largest = own;
        }
        return ratio;
    }

    private static @Nullable Double inherited(PlanTree tree, List<@Nullable Double> inputs) {
        PlanLine line = tree.line();
        if (inputs.isEmpty()) {
            return null;
        } else if (line.operation().isJoin() && line.has(PlanOption.SEMI, PlanOption.ANTI)) {
            return inputs.get(line.has(PlanOption.RIGHT) ? 1 : 0);
        } else if (tree.isDoubledLoop()) {
            // The lower line already has the outer side times the index's entries.
            return inputs.get(0);
        } else if (line.operation().isJoin()) {
            return times(inputs.get(0), inputs.get(1));
        } else if (line.operation().combinesBranches()) {
            return inputs.stream()
                    .filter(Objects::nonNull)
                    .max(Comparator.comparingDouble(Errors::size))
                    .orElse(null);
        }
        return inputs.get(
                line.is(Operation.FILTER)
                                || line.is(Operation.UPDATE)
                                || line.operation().readsTable()
                        ? 0
                        : inputs.size() - 1);
    }

    private static @Nullable Double times(@Nullable Double one, @Nullable Double other) {
        return one == null ? other : other == null ? one : Double.valueOf(one * other);
    }
}
