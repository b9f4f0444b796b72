package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Expr.ColumnRef;

/** Points out a join equality that follows from the others, as Oracle gives it a selectivity all the same. */
final class RedundantJoins {
    private RedundantJoins() {}

    static void report(RuleConsultant consultant, JoinGroup group) {
        // One follows from at least two others, as a repeated one has been taken out.
        if (group.conjuncts().size() < 3) {
            return;
        }
        Map<ColumnRef, ColumnRef> equalTo = new HashMap<>();
        List<ColumnEquality> redundant = new ArrayList<>();
        for (Conjunct conjunct : group.conjuncts()) {
            ColumnEquality equality = conjunct.equality();
            if (equality != null && equality.isJoin()) {
                ColumnRef left = representative(equalTo, equality.left());
                ColumnRef right = representative(equalTo, equality.right());
                if (left.equals(right)) {
                    redundant.add(equality);
                } else {
                    equalTo.put(right, left);
                }
            }
        }
        if (!redundant.isEmpty()) {
            String others = redundant.size() == 1 ? " follows" : " and " + (redundant.size() - 1) + " more follow";
            consultant.warn(
                    redundant.get(0) + others
                            + " from the other join predicates; each redundant predicate is counted, as Oracle does, which lowers the estimate");
        }
    }

    private static ColumnRef representative(Map<ColumnRef, ColumnRef> equalTo, ColumnRef column) {
        ColumnRef found = column;
        for (ColumnRef next = equalTo.get(found); next != null; next = equalTo.get(found)) {
            found = next;
        }
        return found;
    }
}
