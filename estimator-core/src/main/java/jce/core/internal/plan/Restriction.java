package jce.core.internal.plan;

import java.util.ArrayList;
import java.util.List;
import jce.core.internal.query.Condition;

/**
 * A predicate that a node's rows meet.
 *
 * @param condition in normal form
 * @param counted false if the optimizer gives it no selectivity there, as for a join predicate that filters imply
 */
public record Restriction(Condition condition, boolean counted) {
    /** Predicates that all count. */
    public static List<Restriction> of(List<Condition> conditions) {
        return conditions.stream()
                .map(condition -> new Restriction(condition, true))
                .toList();
    }

    /** The conditions of those that count. */
    public static List<Condition> counted(List<Restriction> restrictions) {
        if (restrictions.size() < 2) {
            return restrictions.isEmpty() || !restrictions.get(0).counted
                    ? List.of()
                    : List.of(restrictions.get(0).condition);
        }
        List<Condition> conditions = new ArrayList<>(restrictions.size());
        for (Restriction restriction : restrictions) {
            if (restriction.counted) {
                conditions.add(restriction.condition);
            }
        }
        return conditions;
    }
}
