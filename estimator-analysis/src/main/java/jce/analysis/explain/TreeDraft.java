package jce.analysis.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.plan.LineKind;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.planner.ExpressionColumns;
import jce.core.internal.planner.QueryPlan;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Substitution;
import jce.core.internal.relation.Scope;
import jce.core.internal.stats.SchemaStats;
import jce.facts.Fact;
import jce.importer.plan.PlanLine;
import org.jspecify.annotations.Nullable;

/**
 * The plan tree of a real plan while its lines are being read. A line above can still add to a node below, as when it
 * names a view's column, so the nodes are built only at the end: once for each estimate of the plan.
 */
final class TreeDraft {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Integer, RowSource> sources = new LinkedHashMap<>();
    private final Map<Integer, Node> byLine = new HashMap<>();

    /** One node to be. */
    static final class Node {
        private final int id;
        private final List<Node> inputs;
        private final Function<Building, PlanNode> factory;
        private final List<Condition> conditions = new ArrayList<>(0);
        private final List<Supplier<Optional<String>>> doubts = new ArrayList<>(0);
        private String obstacle = "";

        private Node(int id, List<Node> inputs, Function<Building, PlanNode> factory) {
            this.id = id;
            this.inputs = inputs;
            this.factory = factory;
        }

        int id() {
            return id;
        }

        List<Node> inputs() {
            return inputs;
        }

        /** The predicates whose columns it needs the statistics of. */
        List<Condition> conditions() {
            return conditions;
        }

        /** Why it cannot be estimated whatever the statistics; empty if it can. */
        String obstacle() {
            return obstacle;
        }

        /** What was guessed about it. */
        List<String> doubts() {
            return doubts.stream().flatMap(doubt -> doubt.get().stream()).toList();
        }

        Node using(List<Condition> predicates) {
            conditions.addAll(predicates);
            return this;
        }

        /** Gives it an obstacle, unless the reason is empty or it has one. */
        Node blockedBy(String reason) {
            obstacle = obstacle.isEmpty() ? reason : obstacle;
            return this;
        }

        Node doubting(Supplier<Optional<String>> doubt) {
            doubts.add(doubt);
            return this;
        }
    }

    /** What a node is built from, once all lines have been read. */
    final class Building {
        private final Scope scope;
        private final List<PlanNode> built = new ArrayList<>();
        private final IdMap<StepLog> logs = new IdMap<>();

        private Building(Scope scope) {
            this.scope = scope;
        }

        int id() {
            return built.size();
        }

        PlanNode input(int place) {
            return built.get(nodes.get(id()).inputs.get(place).id);
        }

        List<PlanNode> inputs() {
            return nodes.get(id()).inputs.stream()
                    .map(input -> built.get(input.id))
                    .toList();
        }

        /** Whether the rules say yes, which then shows on this node. */
        boolean allows(Fact.Proposal fact, Calculation effect) {
            return scope.consultant().allows(fact, effect, log());
        }

        private StepLog log() {
            return logs.getOrAdd(id(), StepLog::new);
        }

        /** An expression under the aliases that were found in the end, with hidden columns for those that have statistics. */
        Expr finished(Expr expr) {
            Expr named = Substitution.outsideSubqueries(part -> part instanceof ColumnRef column
                            ? source(column.source()).source().column(column.column())
                            : null)
                    .in(expr);
            return scope.hasVirtualColumns()
                    ? ExpressionColumns.substitution(scope, log()).in(named)
                    : named;
        }

        List<Condition> finished(List<Condition> conditions) {
            return conditions.isEmpty()
                    ? List.of()
                    : NormalForm.conjuncts(
                            ((Expr.Test) finished(new Expr.Test(NormalForm.and(conditions)))).condition());
        }
    }

    /** Adds a node, whose inputs must have been added. */
    Node add(List<Node> inputs, Function<Building, PlanNode> factory) {
        Node node = new Node(nodes.size(), inputs, factory);
        nodes.add(node);
        return node;
    }

    /** Adds a node for a kind of line. */
    Node add(LineKind kind, PlanLine line, List<Node> inputs, List<Condition> conditions) {
        String subject = line.objectName().isEmpty() ? line.printedOperation() : line.objectName();
        return add(
                        inputs,
                        building -> new PlanNode.Line(
                                building.id(),
                                kind,
                                building.inputs(),
                                kind == LineKind.FILTER_SUBQUERY_LINE ? conditions : building.finished(conditions),
                                subject))
                .using(conditions);
    }

    /** Makes a node the one whose rows a line shows. */
    Node show(PlanLine line, Node node) {
        byLine.put(line.id(), node);
        return node;
    }

    @Nullable
    Node shownOn(PlanLine line) {
        return byLine.get(line.id());
    }

    /** Adds a row source, given its id. */
    RowSource addSource(IntFunction<RowSource> make) {
        RowSource source = make.apply(sources.size());
        sources.put(source.id(), source);
        return source;
    }

    RowSource source(int id) {
        return Objects.requireNonNull(sources.get(id));
    }

    Collection<RowSource> sources() {
        return sources.values();
    }

    /** Each node after its inputs. */
    List<Node> nodes() {
        return nodes;
    }

    SchemaStats statistics() {
        return SchemaStats.of(sources.values().stream()
                .map(RowSource::table)
                .filter(Objects::nonNull)
                .toList());
    }

    QueryPlan build(Scope scope) {
        sources.values().forEach(source -> scope.declare(source.source()));
        Building building = new Building(scope);
        nodes.forEach(node -> building.built.add(node.factory.apply(building)));
        int last = nodes.size() - 1;
        return new QueryPlan(building.built.get(last), building.built.subList(0, last), building.logs, new IdMap<>());
    }
}
