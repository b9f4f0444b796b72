package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.plan.Filters;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Or;
import jce.core.internal.query.Contents;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.relation.Scope;
import jce.facts.PushedFilter;
import org.jspecify.annotations.Nullable;

/** Builds the node of each table or view of one block, with all that bears on its own rows. */
final class TableAccess {
    private final Planner planner;
    private final Scope scope;
    private final IdMap<List<Filters.SubqueryFilter>> subqueries = new IdMap<>();
    private final IdMap<List<Filters.JoinColumn>> joinColumns = new IdMap<>();
    private final IdMap<List<Condition>> impliedByOr = new IdMap<>();

    private boolean hasViews;

    TableAccess(Planner planner) {
        this.planner = planner;
        this.scope = planner.scope();
    }

    /** Gives a table a subquery that is no join. */
    void addSubquery(int table, Filters.SubqueryFilter filter) {
        subqueries.getOrAdd(table, ArrayList::new).add(filter);
    }

    /** Notes what the predicates on several tables imply for each of them. */
    void addJoinPredicates(List<JoinGroup> groups) {
        for (JoinGroup group : groups) {
            for (JoinGroup.Outer join : group.outerJoins()) {
                if (!join.isAnti()) {
                    join.on().forEach(conjunct -> addJoinPredicate(conjunct, join));
                }
            }
            for (Conjunct conjunct : group.conjuncts()) {
                addJoinPredicate(conjunct, null);
            }
        }
    }

    private void addJoinPredicate(Conjunct conjunct, JoinGroup.@Nullable Outer outer) {
        if (!conjunct.isCounted() || conjunct.tables().size() < 2) {
            return;
        }
        ColumnEquality equality = conjunct.equality();
        if (equality != null) {
            addJoinColumn(equality.left(), equality, outer);
            addJoinColumn(equality.right(), equality, outer);
        } else if (conjunct.condition() instanceof Or or) {
            for (int table : conjunct.tables()) {
                List<List<Condition>> own = or.parts().stream()
                        .map(branch -> NormalForm.conjunctsOf(branch).stream()
                                .filter(part -> isOnlyOn(part, table))
                                .toList())
                        .toList();
                if (own.stream().noneMatch(List::isEmpty)) {
                    impliedByOr
                            .getOrAdd(table, ArrayList::new)
                            .add(NormalForm.or(own.stream().map(NormalForm::and).toList()));
                }
            }
        }
    }

    private void addJoinColumn(ColumnRef column, ColumnEquality equality, JoinGroup.@Nullable Outer outer) {
        joinColumns
                .getOrAdd(column.source(), () -> new ArrayList<>(2))
                .add(new Filters.JoinColumn(column, equality, outer != null && outer.preserves(column.source())));
    }

    private static boolean isOnlyOn(Condition condition, int table) {
        Set<ColumnRef> columns = Trees.columns(condition);
        return !columns.isEmpty() && columns.stream().allMatch(column -> column.source() == table);
    }

    /** The node of a source under the conjuncts on it alone. */
    PlanNode.Access build(Source source, List<Conjunct> conjuncts) {
        StepLog log = new StepLog();
        for (Conjunct conjunct : conjuncts) {
            log.include(conjunct.log());
        }
        PlanNode.Access access;
        if (source.relation() instanceof Source.View view) {
            hasViews = true;
            access = view(source, view.query(), conjuncts, log);
        } else {
            Filters filters = filters(source, conjuncts);
            access = new PlanNode.Scan(
                    planner.nextId(),
                    source,
                    PartitionPruning.partition(scope, source, filters.predicates(), log),
                    filters);
        }
        planner.show(access, log);
        return access;
    }

    /** Whether any node that was built is a view's. */
    boolean hasViews() {
        return hasViews;
    }

    private PlanNode.View view(Source source, Query written, List<Conjunct> conjuncts, StepLog log) {
        Query query = written;
        List<Conjunct> outside = new ArrayList<>();
        for (Conjunct conjunct : conjuncts) {
            Query filtered = conjunct.isCounted() ? FilterPushdown.into(query, conjunct.condition()) : null;
            if (filtered != null
                    && scope.consultant()
                            .allows(
                                    new PushedFilter(
                                            source.alias().key(),
                                            Contents.hints(written),
                                            Contents.clauses(written),
                                            () -> Sql.of(conjunct.condition())),
                                    Calculation.stated(0, "applied inside {}", source.alias()),
                                    log)) {
                query = filtered;
            } else {
                outside.add(conjunct);
            }
        }
        PlanNode input = planner.plan(query);
        return new PlanNode.View(planner.nextId(), source, input, filters(source, outside), false);
    }

    private Filters filters(Source source, List<Conjunct> conjuncts) {
        int id = source.id();
        return new Filters(
                restrictions(conjuncts),
                subqueries.getOrDefault(id, List.of()),
                joinColumns.getOrDefault(id, List.of()),
                impliedByOr.getOrDefault(id, List.of()));
    }

    static List<Restriction> restrictions(List<Conjunct> conjuncts) {
        if (conjuncts.isEmpty()) {
            return List.of();
        }
        Restriction[] restrictions = new Restriction[conjuncts.size()];
        for (int i = 0; i < restrictions.length; i++) {
            restrictions[i] = new Restriction(
                    conjuncts.get(i).condition(), conjuncts.get(i).isCounted());
        }
        return List.of(restrictions);
    }
}
