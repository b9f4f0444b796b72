package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Hint;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.Query;
import jce.core.internal.relation.Scope;
import jce.facts.DmlStatement;

/** Builds the plan tree of one statement. It costs nothing, so it makes only the changes that Oracle always makes. */
public final class Planner {
    /** Sources that the planner adds get ids from here, above those of any statement. */
    private static final int FIRST_ADDED_SOURCE = 1_000_000;

    private final Scope scope;
    private final Environment.TableOrder tableOrder;
    private final IdMap<StepLog> rewrites = new IdMap<>();
    private final IdMap<List<Hint.Rows>> rowHints = new IdMap<>();
    private int nodes;
    private int conjuncts;

    private Planner(Scope scope, Environment.TableOrder tableOrder) {
        this.scope = scope;
        this.tableOrder = tableOrder;
    }

    public static QueryPlan plan(Query query, Scope scope, Environment.TableOrder tableOrder) {
        Planner planner = new Planner(scope, tableOrder);
        // What the rules do to a statistic belongs on the step that uses it, so this log is dropped.
        PlanNode root = scope.consultant().on(new StepLog(), () -> planner.plan(query));
        return new QueryPlan(root, List.of(), planner.rewrites, planner.rowHints);
    }

    PlanNode plan(Query query) {
        if (query instanceof Query.SetOperation operation) {
            List<PlanNode> branches = new ArrayList<>();
            for (Query branch : operation.branches()) {
                branches.add(plan(branch));
            }
            return new PlanNode.SetOperation(nextId(), operation.operator(), List.copyOf(branches));
        } else if (query instanceof Query.Limited limited) {
            PlanNode input = plan(limited.query());
            if (limitsEachOuterRow(limited.fetch().toString(), Subqueries.correlated(input))) {
                return input;
            }
            PlanNode limit = new PlanNode.Limit(nextId(), input, null, limited.fetch());
            moveBlockHints(topStep(input), limit);
            return limit;
        } else if (query instanceof Query.Dml dml) {
            PlanNode rows = plan(dml.query());
            Calculation effect = Calculation.stated(0, "works on the rows of the query that finds them");
            if (!scope.consultant().allows(new DmlStatement(dml.verb(), dml::verb), effect, logOf(topStep(rows)))) {
                scope.consultant()
                        .warn("no rule covers " + dml.verb().toUpperCase(Locale.ROOT)
                                + ", so the estimate is that of its query");
            }
            return rows;
        }
        return new BlockPlanner(this, (Query.Select) query).plan();
    }

    /** Whether a row limit lies in a correlated subquery, and so says nothing of the subquery's rows by itself. */
    boolean limitsEachOuterRow(String limit, List<Condition> correlated) {
        if (!correlated.isEmpty()) {
            scope.consultant()
                    .warn(limit + " limits a correlated subquery for each outer row, so it changes no estimate");
        }
        return !correlated.isEmpty();
    }

    /** A hint without an alias is on the block's top step, which FETCH FIRST has just become. */
    private void moveBlockHints(PlanNode from, PlanNode to) {
        List<Hint.Rows> hints = rowHints.getOrDefault(from.id(), new ArrayList<>());
        hints.stream().filter(hint -> hint.sources().isEmpty()).forEach(hint -> addHint(to, hint));
        hints.removeIf(hint -> hint.sources().isEmpty());
    }

    private static PlanNode topStep(PlanNode node) {
        boolean isStep = !(node instanceof PlanNode.Project
                || (node instanceof PlanNode.Aggregate aggregate && aggregate.isTotal()));
        return isStep ? node : topStep(node.inputs().get(0));
    }

    Scope scope() {
        return scope;
    }

    Environment.TableOrder tableOrder() {
        return tableOrder;
    }

    int nextId() {
        return nodes++;
    }

    int nextSourceId() {
        return FIRST_ADDED_SOURCE + nextId();
    }

    /** A conjunct that counts as written after all those made so far. */
    Conjunct conjunct(Condition normal) {
        return new Conjunct(normal, conjuncts++);
    }

    /** Shows a log on a node's step. */
    void show(PlanNode node, StepLog log) {
        if (!log.isEmpty()) {
            logOf(node).include(log);
        }
    }

    /** Where to write what is to be shown on a node's step. */
    private StepLog logOf(PlanNode node) {
        return rewrites.getOrAdd(node.id(), StepLog::new);
    }

    void addHint(PlanNode node, Hint.Rows hint) {
        rowHints.getOrAdd(node.id(), ArrayList::new).add(hint);
    }
}
