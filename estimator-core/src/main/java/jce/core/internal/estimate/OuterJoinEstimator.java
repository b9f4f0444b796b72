package jce.core.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep.Operation;
import jce.core.internal.formula.Independence;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.Scope;
import jce.core.internal.relation.StepState;
import jce.core.internal.selectivity.ConditionSelectivity;
import jce.core.internal.selectivity.EqualityPairs;
import jce.core.internal.selectivity.JoinNdvs;
import jce.core.internal.selectivity.JoinSelectivity;
import jce.core.internal.text.Numbers;
import jce.facts.FilterAfterOuterJoin;
import jce.facts.OuterJoin;
import jce.facts.PreservedRows;
import jce.facts.UnmatchedRows;

/** An outer join: the inner join, plus the preserved rows that find no match, and then the filters on its result. */
final class OuterJoinEstimator {
    private final Scope scope;
    private final RuleConsultant consultant;

    OuterJoinEstimator(Scope scope) {
        this.scope = scope;
        this.consultant = scope.consultant();
    }

    NodeEstimate estimate(PlanNode.Join join, RelationStats left, RelationStats right) {
        NodeEstimate joined = join.kind() == PlanNode.JoinKind.LEFT_AS_ANTI
                ? new SemiJoinEstimator(scope).estimate(join, left, right)
                : outer(join, left, right);
        List<Condition> after = Restriction.counted(join.after());
        if (after.isEmpty()
                || !consultant.allows(
                        new FilterAfterOuterJoin(() -> Sql.of(NormalForm.and(after))),
                        Calculation.stated(0, "filters the result of the outer join"))) {
            return joined;
        }
        double share = new ConditionSelectivity(new StepState(scope, joined.stats()))
                .of(after)
                .value();
        return joined.revised(joined.stats().rows() * share, Numbers.fill("* {} for the filter after it =", share));
    }

    private NodeEstimate outer(PlanNode.Join join, RelationStats left, RelationStats right) {
        boolean full = join.kind() == PlanNode.JoinKind.FULL;
        List<Condition> between = new ArrayList<>();
        List<Condition> oneSided = new ArrayList<>();
        for (Condition condition : Restriction.counted(join.on())) {
            (names(condition, right) && (!full || names(condition, left)) ? between : oneSided).add(condition);
        }
        StepState state = new StepState(scope, left, right);
        StepState before = state.copy();
        Selectivity selectivity = new JoinSelectivity(state).of(between, right.tables()::has);
        List<RelationStats> preserved = full ? List.of(left, right) : List.of(left);
        StepLog oneSidedLog = new StepLog();
        Selectivity qualifying = consultant.on(oneSidedLog, () -> new ConditionSelectivity(before).of(oneSided));
        List<Double> unmatched = new ArrayList<>();
        for (RelationStats input : preserved) {
            Calculation rows = consultant.on(new StepLog(), () -> unmatched(before, input, between, qualifying));
            if (consultant.allows(new UnmatchedRows(full, aliases(input)), rows)) {
                unmatched.add(rows.value());
            }
        }
        if (!unmatched.isEmpty()) {
            consultant.log().include(oneSidedLog);
            selectivity = selectivity.and(qualifying);
        } else if (!oneSided.isEmpty()) {
            consultant.allows(
                    new OuterJoin(() -> Sql.of(NormalForm.and(oneSided))),
                    Calculation.stated(0, "names no optional table, so it removes no rows"));
        }
        Calculation inner = selectivity.appliedTo(left.rows(), right.rows());
        NodeEstimate estimate = new NodeEstimate(
                Operation.OUTER_JOIN, state.build(inner.value()), selectivity.value(), inner, List.of());
        double added = unmatched.stream().reduce(0.0, Double::sum);
        estimate = added > 0 ? estimate.revised(inner.value() + added, "with the unmatched rows") : estimate;
        for (RelationStats input : preserved) {
            estimate = atLeast(estimate, input);
        }
        return estimate;
    }

    private static boolean names(Condition condition, RelationStats input) {
        return Trees.columns(condition).stream()
                .anyMatch(column -> input.tables().has(column.source()));
    }

    /** Assumes that the optional input's values are among the preserved one's, whatever their nulls and overlap. */
    private Calculation unmatched(
            StepState state, RelationStats preserved, List<Condition> between, Selectivity qualifying) {
        List<ColumnEquality> equalities = new ArrayList<>();
        for (Condition condition : between) {
            ColumnEquality equality = ColumnEquality.of(condition);
            if (equality != null) {
                equalities.add(preserved.tables().has(equality.left().source()) ? equality : equality.mirrored());
            }
        }
        if (equalities.stream()
                .anyMatch(equality -> scope.column(equality.left()).isApartFrom(scope.column(equality.right())))) {
            return Calculation.stated(
                    preserved.rows(), "the ranges do not touch, so no row has a match: {}", preserved.rows());
        }
        List<Calculation> shares = new ArrayList<>();
        for (EqualityPairs pairs : EqualityPairs.byTables(equalities)) {
            double own = JoinNdvs.together(state, pairs.left(scope));
            double optional = JoinNdvs.together(state, pairs.right(scope));
            shares.add(Calculation.stated(Math.min(1, optional / own), "min(1, {} / {})", optional, own));
        }
        if (qualifying.value() < 1 || shares.isEmpty()) {
            shares.add(Calculation.stated(qualifying.value(), "{}", qualifying.value()));
        }
        double matched = Independence.all(
                        shares.stream().map(Calculation::value).toList())
                .value();
        Calculation terms = new Calculation(
                matched, () -> shares.stream().map(Calculation::toString).collect(Collectors.joining(" * ")), null);
        return Calculation.of(
                preserved.rows() * (1 - matched), "rows without a match: {} * (1 - {})", preserved.rows(), terms);
    }

    private NodeEstimate atLeast(NodeEstimate estimate, RelationStats preserved) {
        double soFar = estimate.stats().rows();
        double rows = preserved.rows();
        return rows > soFar
                        && !Rounding.same(rows, soFar)
                        && consultant.allows(
                                new PreservedRows(rows, soFar, aliases(preserved)),
                                Calculation.of(rows - soFar, "rows without a match: {} - {}", rows, soFar))
                ? estimate.revised(rows, "with the preserved rows")
                : estimate;
    }

    private static Supplier<String> aliases(RelationStats input) {
        return () -> input.tables().all().stream()
                .map(table -> table.table().source().alias().toString())
                .collect(Collectors.joining(", "));
    }
}
