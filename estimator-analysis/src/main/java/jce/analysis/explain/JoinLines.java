package jce.analysis.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.plan.LineKind;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.And;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Trees;
import jce.importer.plan.Operation;
import jce.importer.plan.PlanLine;
import jce.importer.plan.PlanOption;
import jce.importer.plan.PlanStep;

/** Reads NESTED LOOPS, HASH JOIN and MERGE JOIN. Each keeps its predicates on other lines. */
final class JoinLines {
    private final PlanTranslator plan;

    JoinLines(PlanTranslator plan) {
        this.plan = plan;
    }

    Subplan read(PlanStep step, Above above) {
        PlanLine head = step.lines().stream()
                .filter(line -> line.operation().isJoin())
                .reduce((upper, lower) -> lower)
                .orElseThrow();
        List<PlanCondition> printed = new ArrayList<>();
        step.lines().stream()
                .filter(line -> line.operation().isJoin())
                .forEach(line -> printed.addAll(plan.conditions(line)));
        String problem = PlanTranslator.problem(head, printed);
        if (head.is(Operation.MERGE_JOIN)) {
            problem += takeFromSort(step.inputs().get(1), printed);
        }
        Subplan left = plan.asOneSource(
                head,
                plan.read(
                        step.inputs().get(0),
                        head.is(Operation.NESTED_LOOPS) ? above.driving() : above.inside(Above.Input.JOIN)));
        Above.Loop loop =
                new Above.Loop(left, probeKind(head, step.inputs().get(0)), new ArrayList<>(), new ArrayList<>());
        Subplan right = plan.asOneSource(
                head,
                plan.read(
                        step.inputs().get(1),
                        head.is(Operation.NESTED_LOOPS) ? above.probing(loop) : above.inside(Above.Input.JOIN)));
        step.inputs().stream().skip(2).forEach(subquery -> plan.read(subquery, Above.ofSubquery(false)));
        List<Condition> on = new ArrayList<>(loop.predicates());
        printed.forEach(condition -> on.addAll(plan.resolver.between(condition, left.sources(), right.sources())));
        List<RowSource> sources =
                Stream.concat(left.sources().stream(), right.sources().stream()).toList();
        List<PlanCondition> filters = new ArrayList<>(above.filters());
        List<PlanLine> filterLines =
                step.lines().stream().filter(line -> line.is(Operation.FILTER)).toList();
        filterLines.forEach(line -> filters.addAll(plan.conditions(line)));
        List<Condition> after = filters.stream()
                .flatMap(condition -> plan.resolver.within(condition, sources).stream())
                .filter(condition -> !Trees.columns(condition).isEmpty())
                .toList();
        if (!head.isOuterJoin()) {
            on.addAll(after);
        }
        TreeDraft.Node node =
                join(head, outerSide(step, head, left, on), right, on, head.isOuterJoin() ? after : List.of());
        node.using(on)
                .using(after)
                .blockedBy(plan.withoutPredicates())
                .blockedBy(problem)
                .blockedBy(PlanTranslator.problem(head, filters));
        loop.problems().forEach(node::blockedBy);
        step.lines().forEach(line -> plan.draft.show(line, node));
        showLowerLoop(step, head, left);
        boolean semi = head.has(PlanOption.SEMI, PlanOption.ANTI);
        return Subplan.of(
                node,
                semi ? (head.has(PlanOption.RIGHT) ? right : left).sources() : sources,
                (head.isOuterJoin() || semi
                                ? (head.has(PlanOption.RIGHT) ? right : left).filters().stream()
                                : Stream.concat(left.filters().stream(), right.filters().stream()))
                        .limit(FilterLines.MOST_REMEMBERED)
                        .toList());
    }

    /** The predicates of a merge join stand on its second sort, and on a FILTER above that. */
    private String takeFromSort(PlanStep second, List<PlanCondition> printed) {
        StringBuilder problem = new StringBuilder();
        PlanStep at = second;
        while (at.kind() == PlanStep.Kind.OTHER
                && at.inputs().size() == 1
                && (at.head().is(Operation.FILTER) || at.head().is(Operation.SORT))) {
            for (PlanLine line : at.lines()) {
                List<PlanCondition> taken = plan.take(line);
                printed.addAll(taken);
                problem.append(problem.isEmpty() ? PlanTranslator.problem(line, taken) : "");
            }
            if (at.head().is(Operation.SORT)) {
                break;
            }
            at = at.inputs().get(0);
        }
        return problem.toString();
    }

    private LineKind probeKind(PlanLine head, PlanStep outer) {
        if (head.has(PlanOption.SEMI, PlanOption.ANTI)) {
            return LineKind.LOOP_SEMI_INNER_SIDE;
        }
        boolean oneRow = outer.kind() == PlanStep.Kind.SCAN
                && outer.lines().stream()
                        .anyMatch(line -> line.has(PlanOption.UNIQUE_SCAN)
                                && plan.conditions(line).stream()
                                        .allMatch(
                                                condition -> condition.columns().size() == 1));
        return oneRow ? LineKind.LOOP_AFTER_ONE_ROW : LineKind.LOOP_INNER_SIDE;
    }

    /** A SORT UNIQUE that drives an inner join is a subquery which Oracle has made distinct. */
    private TreeDraft.Node outerSide(PlanStep step, PlanLine head, Subplan left, List<Condition> on) {
        PlanLine first = step.inputs().get(0).head();
        if (!first.isGrouping() || !first.has(PlanOption.UNIQUE) || head.has(PlanOption.SEMI, PlanOption.ANTI)) {
            return left.rows();
        }
        Set<Integer> own = left.sources().stream().map(RowSource::id).collect(Collectors.toSet());
        List<Condition> equalities = on.stream()
                .map(ColumnEquality::of)
                .filter(Objects::nonNull)
                .map(equality -> own.contains(equality.left().source()) ? equality : equality.mirrored())
                .<Condition>map(equality -> new Comparison(equality.left(), Operator.EQ, equality.right()))
                .toList();
        return plan.draft.add(LineKind.UNIQUE_OUTER_SIDE, first, List.of(left.rows()), equalities);
    }

    private TreeDraft.Node join(
            PlanLine head, TreeDraft.Node first, Subplan second, List<Condition> on, List<Condition> after) {
        List<TreeDraft.Node> inputs =
                head.has(PlanOption.RIGHT) ? List.of(second.rows(), first) : List.of(first, second.rows());
        if (head.has(PlanOption.SEMI, PlanOption.ANTI)) {
            boolean anti = head.has(PlanOption.ANTI);
            return plan.draft.add(inputs, building -> {
                List<Condition> links = building.finished(on);
                Condition matched = new Condition.Other(
                        new Opaque(List.of("exists (... where ", ")"), List.of(new Expr.Test(new And(links)))));
                return new PlanNode.SemiJoin(
                        building.id(),
                        anti,
                        building.input(0),
                        building.input(1),
                        links,
                        anti ? new Not(matched) : matched);
            });
        }
        PlanNode.JoinKind kind = head.has(PlanOption.FULL_OUTER)
                ? PlanNode.JoinKind.FULL
                : head.isOuterJoin() ? PlanNode.JoinKind.LEFT : PlanNode.JoinKind.INNER;
        return plan.draft.add(
                inputs,
                building -> new PlanNode.Join(
                        building.id(),
                        kind,
                        building.input(0),
                        building.input(1),
                        Restriction.of(building.finished(on)),
                        Restriction.of(building.finished(after))));
    }

    private void showLowerLoop(PlanStep step, PlanLine lower, Subplan left) {
        PlanLine upper = step.head();
        TreeDraft.Node index = step.inputs().get(1).lines().stream()
                .filter(line -> line.operation().readsIndex())
                .findFirst()
                .map(plan.draft::shownOn)
                .orElse(null);
        if (upper.id() != lower.id() && upper.rows() != null && lower.rows() != null && index != null) {
            plan.draft.show(
                    lower, plan.draft.add(LineKind.DOUBLED_LOOP, lower, List.of(left.rows(), index), List.of()));
        }
    }
}
