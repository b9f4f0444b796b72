package jce.analysis.truth;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.plan.Filters;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.From;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import org.jspecify.annotations.Nullable;

/**
 * Turns a subquery into a plan tree without rewriting it. The planner's tree of a subquery will not do inside a
 * condition: it lacks the correlated predicates, and the row limits that apply for each outer row.
 */
final class WrittenSubquery {
    /** The nodes are no steps, so nothing looks them up. */
    private static final int NO_ID = Integer.MIN_VALUE;

    private WrittenSubquery() {}

    static PlanNode plan(Query query) {
        if (query instanceof Query.SetOperation operation) {
            return new PlanNode.SetOperation(
                    NO_ID,
                    operation.operator(),
                    operation.branches().stream().map(WrittenSubquery::plan).toList());
        } else if (query instanceof Query.Limited limited) {
            return new PlanNode.Limit(NO_ID, plan(limited.query()), null, limited.fetch());
        }
        Query.Select block = (Query.Select) query;
        List<Condition> where = new ArrayList<>(conjuncts(block.where()));
        List<Condition> onRownum = where.stream()
                .filter(condition -> Trees.holds(condition, Expr.Rownum.class::isInstance))
                .toList();
        where.removeAll(onRownum);
        PlanNode joined = where.stream()
                        .allMatch(condition -> Trees.markedSources(condition).isEmpty())
                ? joins(block.from())
                : markedJoins(block.from(), where);
        PlanNode top = filtered(joined, where);
        for (Condition limit : onRownum) {
            top = new PlanNode.Limit(NO_ID, top, limit, null);
        }
        if (!block.groupBy().isEmpty() || Trees.isPlainAggregate(block)) {
            top = new PlanNode.Aggregate(NO_ID, top, false, block.groupBy(), block.having());
        }
        if (block.distinct()) {
            top = new PlanNode.Aggregate(
                    NO_ID,
                    top,
                    true,
                    GroupBy.of(block.items().stream().map(Query.Item::value).toList()),
                    null);
        }
        return new PlanNode.Project(NO_ID, top, block.items(), List.of(), List.of(), List.of());
    }

    static List<Condition> conjuncts(@Nullable Condition condition) {
        return condition == null ? List.of() : NormalForm.conjuncts(condition);
    }

    private static PlanNode joins(From from) {
        PlanNode joined = null;
        for (From.Entry entry : from.entries()) {
            List<Condition> on = conjuncts(entry.on());
            if (on.stream()
                    .anyMatch(condition -> !Trees.markedSources(condition).isEmpty())) {
                throw new Uncountable("a subquery has (+) in an ON clause");
            }
            PlanNode next =
                    entry.source() == null ? joins(Objects.requireNonNull(entry.nested())) : access(entry.source());
            joined = joined == null
                    ? next
                    : switch (entry.join()) {
                        case INNER -> join(PlanNode.JoinKind.INNER, joined, next, on);
                        case LEFT -> join(PlanNode.JoinKind.LEFT, joined, next, on);
                        case RIGHT -> join(PlanNode.JoinKind.LEFT, next, joined, on);
                        case FULL -> join(PlanNode.JoinKind.FULL, joined, next, on);
                    };
        }
        return Objects.requireNonNull(joined);
    }

    /** Left joins each table with {@code (+)} joins after the tables that they name, and takes those joins out of WHERE. */
    private static PlanNode markedJoins(From from, List<Condition> where) {
        if (!from.conditions().isEmpty()) {
            throw new Uncountable("a subquery has both (+) and ANSI joins");
        }
        List<Source> waiting = new ArrayList<>(from.sources());
        Set<Integer> own = waiting.stream().map(Source::id).collect(Collectors.toSet());
        Set<Integer> done = new HashSet<>();
        PlanNode joined = null;
        while (!waiting.isEmpty()) {
            Source next = waiting.stream()
                    .filter(source -> done.containsAll(preservedFor(source, where, own)))
                    .findFirst()
                    .orElseThrow(() -> new Uncountable("a subquery's tables are outer joined to each other"));
            List<Condition> on = preservedFor(next, where, own).isEmpty() ? List.of() : markedOn(next, where);
            joined = joined == null
                    ? access(next)
                    : join(on.isEmpty() ? PlanNode.JoinKind.INNER : PlanNode.JoinKind.LEFT, joined, access(next), on);
            where.removeAll(on);
            waiting.remove(next);
            done.add(next.id());
        }
        return Objects.requireNonNull(joined);
    }

    private static List<Condition> markedOn(Source source, List<Condition> where) {
        return where.stream()
                .filter(condition -> Trees.markedSources(condition).contains(source.id()))
                .toList();
    }

    private static List<Integer> preservedFor(Source source, List<Condition> where, Set<Integer> own) {
        return markedOn(source, where).stream()
                .flatMap(condition -> Trees.columns(condition).stream())
                .map(Expr.ColumnRef::source)
                .filter(other -> other != source.id() && own.contains(other))
                .toList();
    }

    private static PlanNode access(Source source) {
        return source.relation() instanceof Source.View view
                ? new PlanNode.View(NO_ID, source, plan(view.query()), Filters.NONE, false)
                : new PlanNode.Scan(NO_ID, source, null, Filters.NONE);
    }

    private static PlanNode join(PlanNode.JoinKind kind, PlanNode left, PlanNode right, List<Condition> on) {
        return new PlanNode.Join(NO_ID, kind, left, right, Restriction.of(on), List.of());
    }

    private static PlanNode filtered(PlanNode node, List<Condition> where) {
        if (node instanceof PlanNode.Join join) {
            return new PlanNode.Join(NO_ID, join.kind(), join.left(), join.right(), join.on(), Restriction.of(where));
        }
        return node instanceof PlanNode.View view
                ? new PlanNode.View(NO_ID, view.source(), view.input(), Filters.of(where), false)
                : new PlanNode.Scan(NO_ID, ((PlanNode.Scan) node).source(), null, Filters.of(where));
    }
}
