package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.consult.StepLog;
import jce.core.internal.plan.Filters;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.plan.SubqueryConjunct;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.Rownum;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Hint;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Substitution;
import jce.core.internal.query.Trees;
import jce.core.internal.relation.Scope;
import jce.facts.Formula;
import jce.facts.Subquery;
import org.jspecify.annotations.Nullable;

/** Plans one query block: rewrites its conjuncts, joins its tables, and then limits and groups the rows. */
final class BlockPlanner {
    private final Planner planner;
    private final Scope scope;
    private final Query.Select block;
    private final MergedBlock merged;
    private final JoinGroup group;
    private final Set<Integer> own;
    private final TableAccess access;
    private final List<Condition> correlated = new ArrayList<>();
    private final List<Condition> onRownum = new ArrayList<>();
    private final Map<JoinGroup, List<Subqueries.Unnested>> semiJoins = new HashMap<>();
    private final List<Hint.Rows> unusedHints = new ArrayList<>();

    /** The block's subqueries that are not planned yet, by their first source. Rewriting can repeat or drop one. */
    private final Map<Integer, Query> subqueries = new LinkedHashMap<>();

    BlockPlanner(Planner planner, Query.Select block) {
        this.planner = planner;
        this.scope = planner.scope();
        this.block = block;
        this.merged = ViewMerger.merge(planner, block);
        this.group = merged.group();
        this.own = group.tables();
        this.access = new TableAccess(planner);
        for (Hint hint : block.hints()) {
            if (hint instanceof Hint.Rows rows
                    && merged.views().stream()
                            .noneMatch(view ->
                                    rows.sources().contains(view.source().id()))) {
                unusedHints.add(rows);
            }
        }
    }

    PlanNode.Project plan() {
        rewrite();
        JoinTrees trees = new JoinTrees(
                planner,
                access,
                merged.leading(),
                unusedHints,
                semiJoins,
                !merged.views().isEmpty());
        PlanNode top = trees.of(group);
        for (PlanNode.Access table : access.hasViews() ? PlanNodes.joined(top) : List.<PlanNode.Access>of()) {
            if (table instanceof PlanNode.View view) {
                correlated.addAll(Subqueries.correlated(view.input()));
            }
        }
        for (Condition limit : onRownum) {
            top = planner.limitsEachOuterRow(Sql.of(limit), correlated)
                    ? top
                    : new PlanNode.Limit(planner.nextId(), top, limit, null);
        }
        List<Query.Item> items = scope.hasVirtualColumns()
                ? ExpressionColumns.substitution(scope, new StepLog()).inItems(merged.items())
                : merged.items();
        top = grouped(top);
        List<PlanNode> others = new ArrayList<>();
        subqueries.forEach((source, query) -> others.add(planner.plan(query)));
        List<PlanNode.MergedView> views = new ArrayList<>();
        for (MergedBlock.View view : merged.views()) {
            PlanNode input = trees.of(group, view.tables());
            PlanNode.MergedView node = new PlanNode.MergedView(planner.nextId(), view.source(), input);
            planner.show(node, view.log());
            views.add(node);
        }
        return new PlanNode.Project(
                planner.nextId(), top, items, List.copyOf(correlated), List.copyOf(others), List.copyOf(views));
    }

    private void rewrite() {
        OuterJoins.simplify(scope, group);
        List<JoinGroup> groups = group.withInner();
        for (JoinGroup each : groups) {
            tidy(each.conjuncts());
            each.outerJoins().forEach(join -> tidy(join.on()));
        }
        Condition having = merged.having();
        if (having != null) {
            noteSubqueries(having);
        }
        noteSubqueries(merged.items());
        for (MergedBlock.View view : merged.views()) {
            noteSubqueries(view.items());
        }
        for (JoinGroup each : groups) {
            each.conjuncts().removeIf(conjunct -> unnests(conjunct, each));
            each.outerJoins().forEach(join -> join.on().forEach(conjunct -> unnests(conjunct, null)));
        }
        Derivations.apply(planner, groups);
        for (JoinGroup each : groups) {
            RedundantJoins.report(scope.consultant(), each);
        }
        access.addJoinPredicates(groups);
    }

    /** Puts a list in the order written, and takes out what is repeated, is on ROWNUM or names an enclosing block. */
    private void tidy(List<Conjunct> conjuncts) {
        conjuncts.sort(Conjunct.AS_WRITTEN);
        Map<Object, Conjunct> seen = new HashMap<>();
        Conjunct[] written = conjuncts.toArray(new Conjunct[conjuncts.size()]);
        conjuncts.clear();
        for (Conjunct conjunct : written) {
            if (scope.hasVirtualColumns()) {
                conjunct.replace(NormalForm.and(NormalForm.conjuncts(
                        ExpressionColumns.substitution(scope, conjunct.log()).in(conjunct.condition()))));
            }
            Condition condition = conjunct.condition();
            if (!conjunct.isPlain()) {
                noteSubqueries(condition);
            }
            if (!conjunct.isPlain() && Trees.holds(condition, Rownum.class::isInstance)) {
                onRownum.add(condition);
            } else if (NormalForm.holdsSubquery(condition)) {
                conjunct.keepTables(own);
                conjuncts.add(conjunct);
            } else if (!own.containsAll(conjunct.tables())) {
                correlated.add(condition);
            } else {
                Conjunct earlier = seen.putIfAbsent(NormalForm.identity(condition), conjunct);
                if (earlier == null) {
                    conjuncts.add(conjunct);
                } else {
                    earlier.log().include(conjunct.log());
                }
            }
        }
    }

    private void noteSubqueries(List<Query.Item> items) {
        for (Query.Item item : items) {
            if (!(item.value() instanceof Expr.ColumnRef)) {
                noteSubqueries(new Condition.Other(item.value()));
            }
        }
    }

    private void noteSubqueries(Condition condition) {
        if (NormalForm.holdsAnySubquery(condition)) {
            Trees.subqueries(condition).forEach(query -> subqueries.putIfAbsent(firstSource(query), query));
        }
    }

    private static int firstSource(Query query) {
        return Trees.sources(query).get(0).id();
    }

    /**
     * Makes a conjunct with EXISTS, IN, ANY or ALL a semi or anti join if the rules say so, and otherwise a filter.
     *
     * @param home its group, or null if it is in the ON of an outer join
     */
    private boolean unnests(Conjunct conjunct, @Nullable JoinGroup home) {
        Condition condition = conjunct.condition();
        if (!NormalForm.holdsSubquery(condition)) {
            return false;
        }
        Query query = SubqueryConjunct.queryOf(condition);
        Subquery fact = SubqueryConjunct.asWritten(condition, home == null);
        Formula choice = scope.consultant().peek(fact).firstChoice();
        if (query != null && home != null && (choice == Formula.SEMI_JOIN || choice == Formula.ANTI_JOIN)) {
            subqueries.remove(firstSource(query));
            semiJoins
                    .computeIfAbsent(home, unused -> new ArrayList<>())
                    .add(new Subqueries(planner).unnest(conjunct, query, choice == Formula.ANTI_JOIN));
            return true;
        }
        conjunct.setAside();
        access.addSubquery(
                Collections.min(conjunct.tables().isEmpty() ? own : conjunct.tables()),
                new Filters.SubqueryFilter(condition, fact));
        return false;
    }

    private PlanNode grouped(PlanNode input) {
        PlanNode top = input;
        boolean total = Trees.isPlainAggregate(block);
        if (!merged.groupBy().isEmpty()) {
            top = aggregate(top, false, merged.groupBy(), merged.having());
        }
        if (block.distinct() && !total) {
            top = aggregate(
                    top,
                    true,
                    GroupBy.of(merged.items().stream().map(Query.Item::value).toList()),
                    null);
        }
        for (Hint.Rows hint : unusedHints) {
            if (hint.sources().isEmpty()) {
                planner.addHint(top, hint);
            } else {
                String tables = hint.sources().stream()
                        .map(id -> scope.table(id).source().alias().toString())
                        .collect(Collectors.joining(", "));
                scope.consultant()
                        .warn("the hint on the rows of " + tables
                                + " has no effect, as no step joins just those; a leading hint can change that");
            }
        }
        if (total && merged.having() != null) {
            scope.consultant().warn("HAVING without GROUP BY tests one aggregate row, and changes no step");
        }
        return total ? new PlanNode.Aggregate(planner.nextId(), top, false, GroupBy.NONE, merged.having()) : top;
    }

    private PlanNode aggregate(PlanNode input, boolean distinct, GroupBy groupBy, @Nullable Condition having) {
        if (!scope.hasVirtualColumns()) {
            return new PlanNode.Aggregate(planner.nextId(), input, distinct, groupBy, having);
        }
        StepLog log = new StepLog();
        Substitution hidden = ExpressionColumns.substitution(scope, log);
        PlanNode node = new PlanNode.Aggregate(
                planner.nextId(), input, distinct, groupBy.map(hidden::in), hidden.inClause(having));
        planner.show(node, log);
        return node;
    }
}
