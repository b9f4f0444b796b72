package jce.core.internal.planner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jce.core.internal.plan.Filters;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.plan.SubqueryConjunct;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Condition.Quantified;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Scalar;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/** Plans the subqueries of EXISTS, IN, ANY and ALL as the right inputs of semi and anti joins. */
final class Subqueries {
    private final Planner planner;

    /** @param links the predicates between the subquery and the outer query */
    record Unnested(Conjunct conjunct, boolean anti, PlanNode subquery, List<Condition> links) {}

    /** A link with its sides sorted out: {@code outer operator inner}. */
    private record Link(Expr outer, Operator operator, Expr inner) {
        boolean isLike(Link other) {
            return operator == other.operator && outer.equals(other.outer);
        }
    }

    Subqueries(Planner planner) {
        this.planner = planner;
    }

    /** The predicates of a view or subquery that refer to an enclosing block: those of its first branch that has any. */
    static List<Condition> correlated(PlanNode query) {
        for (PlanNode.Project block : PlanNodes.blocks(query)) {
            if (!block.correlated().isEmpty()) {
                return block.correlated();
            }
        }
        return List.of();
    }

    Unnested unnest(Conjunct conjunct, Query query, boolean anti) {
        PlanNode subquery = planner.plan(query);
        List<List<Condition>> links = PlanNodes.blocks(subquery).stream()
                .map(block -> links(conjunct.condition(), block, query))
                .toList();
        return ViewMerger.isSimple(query)
                ? new Unnested(conjunct, anti, subquery, links.get(0))
                : asView(conjunct, anti, subquery, links);
    }

    private static List<Condition> links(Condition condition, PlanNode.Project block, Query query) {
        List<Condition> links = new ArrayList<>();
        if ((condition instanceof Not not ? not.condition() : condition) instanceof Quantified test) {
            for (int i = 0; i < test.left().size(); i++) {
                links.add(new Comparison(
                        test.left().get(i),
                        test.operator(),
                        i < block.items().size() ? block.items().get(i).value() : new Scalar(query)));
            }
        }
        links.addAll(block.correlated());
        return links.isEmpty() ? links : NormalForm.conjunctsOf(NormalForm.and(links));
    }

    /** A subquery that groups, limits or has a set operator is a view with the inner side of each link as a column. */
    private Unnested asView(Conjunct conjunct, boolean anti, PlanNode subquery, List<List<Condition>> written) {
        Set<Integer> inner = PlanNodes.sourceIds(subquery);
        List<List<Link>> branches = written.stream()
                .map(links -> links.stream()
                        .map(link -> sorted(link, inner))
                        .filter(Objects::nonNull)
                        .toList())
                .toList();
        List<Link> first = branches.get(0);
        if (!branches.stream()
                .allMatch(branch -> branch.size() == first.size()
                        && first.stream().allMatch(link -> branch.stream().anyMatch(link::isLike)))) {
            planner.scope()
                    .consultant()
                    .warn("the branches of " + Sql.of(conjunct.condition())
                            + " are tied to the outer query in different ways, so it changes no estimate");
            return new Unnested(conjunct, anti, subquery, List.of());
        }
        Source source = new Source(
                planner.nextSourceId(),
                Name.of("subquery"),
                new Source.View(Objects.requireNonNull(SubqueryConjunct.queryOf(conjunct.condition()))));
        List<Name> names = new ArrayList<>();
        List<Condition> links = new ArrayList<>();
        for (Link link : first) {
            Name name = link.inner instanceof ColumnRef column && !names.contains(column.column())
                    ? column.column()
                    : Name.of("column$" + (names.size() + 1));
            names.add(name);
            links.add(new Comparison(link.outer, link.operator, source.column(name)));
        }
        written.get(0).stream().filter(link -> sorted(link, inner) == null).forEach(links::add);
        Deque<List<Query.Item>> selectLists = new ArrayDeque<>();
        for (List<Link> branch : branches) {
            List<Link> unused = new ArrayList<>(branch);
            List<Query.Item> items = new ArrayList<>();
            for (Link link : first) {
                Link own = unused.stream().filter(link::isLike).findFirst().orElse(link);
                unused.remove(own);
                items.add(new Query.Item(own.inner, names.get(items.size())));
            }
            selectLists.add(items);
        }
        planner.scope().declare(source);
        return new Unnested(
                conjunct,
                anti,
                new PlanNode.View(planner.nextId(), source, selecting(subquery, selectLists), Filters.NONE, true),
                links);
    }

    /** Null unless the condition compares something of the outer query alone with something of the subquery alone. */
    private static @Nullable Link sorted(Condition condition, Set<Integer> inner) {
        if (!(condition instanceof Comparison test)) {
            return null;
        }
        if (liesIn(test.left(), inner, false) && liesIn(test.right(), inner, true)) {
            return new Link(test.left(), test.operator(), test.right());
        }
        return liesIn(test.left(), inner, true) && liesIn(test.right(), inner, false)
                ? new Link(test.right(), test.operator().mirrored(), test.left())
                : null;
    }

    private static boolean liesIn(Expr expr, Set<Integer> inner, boolean inside) {
        return Trees.columns(expr).stream().allMatch(column -> inner.contains(column.source()) == inside);
    }

    /** The same query with the next select list for each of its blocks. */
    private static PlanNode selecting(PlanNode query, Deque<List<Query.Item>> selectLists) {
        if (query instanceof PlanNode.SetOperation operation) {
            List<PlanNode> branches = new ArrayList<>();
            operation.inputs().forEach(branch -> branches.add(selecting(branch, selectLists)));
            return new PlanNode.SetOperation(operation.id(), operation.operator(), branches);
        } else if (query instanceof PlanNode.Limit limit) {
            return new PlanNode.Limit(limit.id(), selecting(limit.input(), selectLists), limit.rownum(), limit.fetch());
        }
        PlanNode.Project block = (PlanNode.Project) query;
        return new PlanNode.Project(
                block.id(),
                block.input(),
                selectLists.remove(),
                block.correlated(),
                block.subqueries(),
                block.mergedViews());
    }
}
