package jce.core.internal.estimate;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.planner.Planner;
import jce.core.internal.planner.QueryPlan;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Query;
import jce.core.internal.relation.Scope;
import jce.core.internal.stats.SchemaStats;

/**
 * Works out what Oracle would estimate. Safe to call from many threads. Each method throws {@link RuleException} if a
 * rule throws or loops, or two tie.
 */
public final class Estimator {
    private Estimator() {}

    /** Plans a query and estimates the plan. */
    public static WorkedEstimate estimate(Query query, SchemaStats statistics, Environment environment, RuleSet rules) {
        return estimate(query, plan -> Map.of(), statistics, environment, rules);
    }

    /**
     * Plans a query and estimates the plan, going on from other row counts at some nodes.
     *
     * @param knownRows given the plan tree, the rows by node id that later steps take in place of that node's estimate
     */
    public static WorkedEstimate estimate(
            Query query,
            Function<PlanNode, Map<Integer, Double>> knownRows,
            SchemaStats statistics,
            Environment environment,
            RuleSet rules) {
        return run(
                scope -> Planner.plan(query, scope, environment.joinOrder()),
                root -> KnownRows.of(knownRows.apply(root)),
                statistics,
                environment,
                rules);
    }

    /**
     * Estimates a plan tree as it stands.
     *
     * @param knownRows by node id, the rows that later steps take in place of that node's estimate
     */
    public static WorkedEstimate estimate(
            PlanNode plan,
            Map<Integer, Double> knownRows,
            SchemaStats statistics,
            Environment environment,
            RuleSet rules) {
        return estimate(scope -> QueryPlan.of(plan), KnownRows.of(knownRows), statistics, environment, rules);
    }

    /** Estimates a plan that the caller builds with the rules at hand, as for the lines of a real plan. */
    public static WorkedEstimate estimate(
            Function<Scope, QueryPlan> planning,
            KnownRows knownRows,
            SchemaStats statistics,
            Environment environment,
            RuleSet rules) {
        return run(scope -> declared(planning.apply(scope), scope), root -> knownRows, statistics, environment, rules);
    }

    /** Makes a plan's sources known, as the planner does for its own. */
    private static QueryPlan declared(QueryPlan plan, Scope scope) {
        for (PlanNode node : PlanNodes.all(plan.roots())) {
            if (node instanceof PlanNode.Access access) {
                scope.declare(access.source());
            }
        }
        return plan;
    }

    private static WorkedEstimate run(
            Function<Scope, QueryPlan> planning,
            Function<PlanNode, KnownRows> knownRows,
            SchemaStats statistics,
            Environment environment,
            RuleSet rules) {
        return rules.consult(environment.optimizer(), advisor -> {
            RuleConsultant consultant = new RuleConsultant(rules, advisor);
            Scope scope = new Scope(consultant, statistics, environment);
            QueryPlan plan = planning.apply(scope);
            List<WorkedStep> steps =
                    new PlanWalk(scope, plan, knownRows.apply(plan.root())).steps(environment.indexScans());
            return new WorkedEstimate(environment.optimizer().release(), plan.root(), steps, consultant.warnings());
        });
    }
}
