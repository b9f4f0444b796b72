package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Or;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.facts.CommonFactor;

/** Rewrites {@code (p and q) or (p and r)} as {@code p and (q or r)}. */
final class CommonFactors {
    private CommonFactors() {}

    /** Adds to a list the conjuncts that stand for one in normal form. */
    static void takeOut(Planner planner, Condition condition, List<Conjunct> conjuncts) {
        List<Condition> common = condition instanceof Or or ? common(or) : List.of();
        StepLog log = new StepLog();
        if (common.isEmpty()
                || !planner.scope()
                        .consultant()
                        .allows(
                                new CommonFactor(() -> Sql.of(NormalForm.and(common))),
                                Calculation.stated(0, "in every branch of an OR, so taken out of it"),
                                log)) {
            conjuncts.add(planner.conjunct(condition));
            return;
        }
        for (Condition factor : common) {
            Conjunct conjunct = planner.conjunct(factor);
            conjunct.log().include(log);
            conjuncts.add(conjunct);
        }
        Set<Object> taken = identities(common);
        List<List<Condition>> rest = Trees.parts(condition).stream()
                .map(branch -> NormalForm.conjunctsOf(branch).stream()
                        .filter(part -> !taken.contains(NormalForm.identity(part)))
                        .toList())
                .toList();
        if (rest.stream().noneMatch(List::isEmpty)) {
            NormalForm.conjunctsOf(
                            NormalForm.or(rest.stream().map(NormalForm::and).toList()))
                    .forEach(part -> conjuncts.add(planner.conjunct(part)));
        }
    }

    private static List<Condition> common(Or or) {
        List<Condition> common =
                new ArrayList<>(NormalForm.conjunctsOf(or.parts().get(0)));
        for (int i = 1; i < or.parts().size() && !common.isEmpty(); i++) {
            Set<Object> branch = identities(NormalForm.conjunctsOf(or.parts().get(i)));
            common.removeIf(part -> !branch.contains(NormalForm.identity(part)));
        }
        return common;
    }

    private static Set<Object> identities(List<Condition> conditions) {
        return conditions.stream().map(NormalForm::identity).collect(Collectors.toSet());
    }
}
