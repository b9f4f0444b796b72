package jce.analysis.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.plan.LineKind;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.And;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Condition.Or;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.Bind;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.dsl.internal.sqltext.PrintedColumn;
import jce.importer.plan.PlanLine;
import jce.importer.plan.PlanStep;
import org.jspecify.annotations.Nullable;

/** Reads FILTER and COUNT STOPKEY. Neither prints rows, so its effect shows on the line above, or on a join under it. */
final class FilterLines {
    /** How many of the filters under a join are kept for guessing a grouping column. */
    static final int MOST_REMEMBERED = 8;

    private final PlanTranslator plan;

    FilterLines(PlanTranslator plan) {
        this.plan = plan;
    }

    /** Whether a conjunct is, or has under an OR, an EXISTS or NOT EXISTS. */
    static boolean testsExistence(Condition condition) {
        return (condition instanceof Condition.IsNull test && test.value().equals(PlanCondition.SUBQUERY))
                || Trees.parts(condition).stream().anyMatch(FilterLines::testsExistence);
    }

    /** The same with each EXISTS and NOT EXISTS as a condition that the statistics say nothing about. */
    static Condition withGuesses(Condition condition) {
        if (!testsExistence(condition)) {
            return condition;
        }
        List<Condition> parts = new ArrayList<>();
        Trees.parts(condition).forEach(part -> parts.add(withGuesses(part)));
        return condition instanceof Or
                ? new Or(parts)
                : condition instanceof And ? new And(parts) : new Condition.Other(new Opaque("a subquery"));
    }

    Subplan read(PlanStep step, Above above) {
        PlanLine line = step.head();
        List<PlanCondition> all = plan.conditions(line);
        List<PlanCondition> plain = all.stream()
                .filter(condition ->
                        !condition.subquery() && !condition.columns().isEmpty())
                .toList();
        PlanStep first = step.inputs().get(0);
        boolean below = first.kind() == PlanStep.Kind.JOIN || first.head().isGrouping();
        Subplan input = plan.read(first, above.filtering(first.head().isGrouping() ? all : below ? plain : List.of()));
        Deque<Subplan> subqueries = new ArrayDeque<>();
        boolean exists = all.stream()
                .anyMatch(condition -> condition.condition() != null && testsExistence(condition.condition()));
        step.inputs().stream()
                .skip(1)
                .forEach(subquery -> subqueries.add(plan.read(subquery, Above.ofSubquery(exists))));
        Subplan filtered =
                below || plain.isEmpty() ? input : onColumns(line, plan.asOneSource(line, input), plain, above);
        List<PlanCondition> onSubqueries = first.head().isGrouping()
                ? List.of()
                : all.stream().filter(PlanCondition::subquery).toList();
        if (!onSubqueries.isEmpty()) {
            filtered = onSubqueries(line, plan.asOneSource(line, filtered), onSubqueries, subqueries);
        }
        String problem = PlanTranslator.problem(line, all);
        TreeDraft.Node shown = plan.draft
                .add(
                        problem.isEmpty() ? LineKind.SAME_ROWS : LineKind.UNMODELLED,
                        line,
                        List.of(filtered.shown()),
                        List.of())
                .blockedBy(problem);
        return filtered.showing(plan.draft.show(line, shown));
    }

    private Subplan onColumns(PlanLine line, Subplan input, List<PlanCondition> printed, Above above) {
        Above.Loop loop = above.loop();
        List<Condition> own = new ArrayList<>();
        Set<Integer> ids = input.sources().stream().map(RowSource::id).collect(Collectors.toSet());
        for (PlanCondition condition : printed) {
            for (Condition resolved : loop == null
                    ? plan.resolver.within(condition, input.sources())
                    : plan.resolver.between(condition, loop.outer().sources(), input.sources())) {
                (loop == null || Trees.columns(resolved).stream().allMatch(column -> ids.contains(column.source()))
                                ? own
                                : loop.predicates())
                        .add(resolved);
            }
        }
        own.removeIf(condition -> Trees.columns(condition).isEmpty());
        return own.isEmpty()
                ? input
                : input.showing(plan.draft.add(LineKind.FILTER_LINE, line, List.of(input.shown()), own));
    }

    private Subplan onSubqueries(PlanLine line, Subplan input, List<PlanCondition> printed, Deque<Subplan> subqueries) {
        List<Condition> conditions = new ArrayList<>();
        String problem = "";
        for (PlanCondition each : printed) {
            for (Condition condition : plan.resolver.within(each, input.sources())) {
                Subplan subquery = subqueries.poll();
                boolean negated = condition instanceof Condition.IsNull;
                if (!testsExistence(condition) || condition instanceof Or) {
                    conditions.add(withGuesses(condition));
                    continue;
                }
                Expr column = subquery == null ? null : correlatedColumn(subquery, input.sources());
                if (column != null) {
                    Condition equality = new Comparison(column, Operator.EQ, PlanCondition.SUBQUERY);
                    conditions.add(negated ? new Not(equality) : equality);
                } else if (subquery != null
                        && subquery.filters().stream()
                                .anyMatch(filter -> Trees.holds(filter, Bind.class::isInstance))) {
                    problem = "the plan does not show which column the subquery of line " + line.id()
                            + " is correlated to; add the SQL";
                }
            }
        }
        return conditions.isEmpty() && problem.isEmpty()
                ? input
                : input.showing(plan.draft
                        .add(LineKind.FILTER_SUBQUERY_LINE, line, List.of(input.shown()), conditions)
                        .blockedBy(problem));
    }

    /** The plan shows the outer column as :B1. It is the one that the SQL compares, or else the one named like the inner column. */
    private @Nullable Expr correlatedColumn(Subplan subquery, List<RowSource> outer) {
        for (Condition filter : subquery.filters()) {
            Set<ColumnRef> inner = Trees.columns(filter);
            if (inner.size() == 1 && Trees.holds(filter, Bind.class::isInstance)) {
                Name name = inner.iterator().next().column();
                List<PrintedColumn> candidates = new ArrayList<>(plan.sql.comparedWith(name));
                candidates.add(new PrintedColumn(null, name, 0));
                for (PrintedColumn candidate : candidates) {
                    List<Expr> found = plan.resolver.all(List.of(candidate), outer);
                    if (found != null) {
                        return found.get(0);
                    }
                }
            }
        }
        return null;
    }

    /** COUNT numbers the rows, and with STOPKEY limits them. */
    Subplan count(PlanStep step, Above above) {
        PlanLine line = step.head();
        Subplan input = plan.mainInput(step, above.inside(Above.Input.OTHER));
        TreeDraft.Node top = input.rows();
        for (PlanCondition printed : plan.conditions(line)) {
            for (Condition limit : plan.resolver.within(printed, input.sources())) {
                top = plan.draft.add(
                        List.of(top), building -> new PlanNode.Limit(building.id(), building.input(0), limit, null));
            }
        }
        String problem = PlanTranslator.problem(line, plan.conditions(line));
        top = plan.draft.add(LineKind.SAME_ROWS, line, List.of(top), List.of()).blockedBy(problem);
        return new Subplan(
                plan.draft.show(line, top),
                top,
                input.sources(),
                input.branches(),
                input.filters(),
                input.grouping(),
                input.total());
    }
}
