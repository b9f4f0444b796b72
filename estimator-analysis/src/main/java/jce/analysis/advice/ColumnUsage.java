package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Query;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.Outcome;

/** The tables of a query and the ways in which it uses their columns, in its views and subqueries too. */
final class ColumnUsage {
    /** An equality between columns of two sources, the earlier source first. */
    record Join(ColumnRef left, ColumnRef right) {}

    private final Map<Integer, TableStats> tables = new TreeMap<>();
    private final Map<TableId, Set<Name>> partitions = new HashMap<>();
    private final Set<ColumnRef> columns = new LinkedHashSet<>();
    private final Set<ColumnRef> pinned = new LinkedHashSet<>();
    private final Set<Join> joins = new LinkedHashSet<>();
    private final Set<Expr> values = new LinkedHashSet<>();

    /** For each table, the columns and hidden columns whose statistics the estimate can read. */
    private final Map<TableId, Set<Name>> read = new HashMap<>();

    ColumnUsage(Outcome outcome) {
        outcome.estimate()
                .steps()
                .forEach(step -> read(step.node(), outcome.task().statistics()));
        for (PlanNode node : PlanNodes.all(outcome.estimate().plan())) {
            if (node instanceof PlanNode.Project block) {
                block.correlated().forEach(this::read);
            } else if (node instanceof PlanNode.View view) {
                PlanNodes.blocks(view.input()).forEach(block -> read(block.items()));
            }
        }
        noteRead();
        columns.removeIf(column -> !tables.containsKey(column.source()) || column.definition() != null);
        joins.removeIf(join -> !columns.contains(join.left()) || !columns.contains(join.right()));
        equalColumns().stream()
                .filter(equal -> !Collections.disjoint(equal, pinned))
                .forEach(pinned::addAll);
        pinned.retainAll(columns);
    }

    /** Whether a key counts can depend on the statistics of any of its columns. */
    private void noteRead() {
        tables.forEach((source, table) -> {
            Set<Name> names = read.computeIfAbsent(table.id(), unused -> new HashSet<>());
            columns.stream().filter(column -> column.source() == source).forEach(column -> names.add(column.column()));
            table.keys().forEach(key -> names.addAll(key.columns()));
            names.addAll(table.virtualColumns().keySet());
        });
        for (Expr value : values) {
            Trees.visit(
                    value,
                    part -> StoredExpression.of(part, tables::get).ifPresent(expression -> {
                        Set<Name> names = Objects.requireNonNull(
                                read.get(expression.table().id()));
                        names.add(expression.name());
                        expression.columns().forEach(column -> names.add(column.column()));
                    }));
        }
    }

    private void read(PlanNode node, SchemaStats statistics) {
        if (node instanceof PlanNode.Access access) {
            access.filters().predicates().forEach(predicate -> read(predicate.condition()));
            TableStats table = statistics.tableOf(access.source());
            if (table != null) {
                tables.put(access.source().id(), table);
                Stream.ofNullable(((PlanNode.Scan) access).partition())
                        .forEach(partitions.computeIfAbsent(table.id(), unused -> new LinkedHashSet<>())::add);
            }
        } else if (node instanceof PlanNode.Join join) {
            Stream.concat(join.on().stream(), join.after().stream()).forEach(predicate -> read(predicate.condition()));
        } else if (node instanceof PlanNode.SemiJoin join) {
            join.links().forEach(this::read);
        } else if (node instanceof PlanNode.Aggregate aggregate) {
            aggregate.groupBy().keys().forEach(this::read);
            Stream.ofNullable(aggregate.having()).forEach(this::read);
        }
    }

    private void read(List<Query.Item> items) {
        items.forEach(item -> read(item.value()));
    }

    private void read(Expr value) {
        columns.addAll(Trees.columns(value));
        values.add(value);
    }

    private void read(Condition condition) {
        Trees.operands(condition).forEach(this::read);
        Trees.parts(condition).forEach(this::read);
        if (condition instanceof Condition.Quantified test) {
            Trees.blocks(test.query()).forEach(block -> read(block.items()));
        } else if (condition instanceof Condition.Comparison test && test.operator() == Operator.EQ) {
            equated(test.left(), test.right());
            equated(test.right(), test.left());
        }
    }

    private void equated(Expr one, Expr other) {
        if (one instanceof ColumnRef column) {
            if (other instanceof ColumnRef partner && column.source() < partner.source()) {
                joins.add(new Join(column.unmarked(), partner.unmarked()));
            } else if (Trees.columns(other).isEmpty()) {
                pinned.add(column.unmarked());
            }
        }
    }

    /** Whether a change can make a difference to the estimate. */
    boolean dependsOn(StatisticsChange change) {
        Set<Name> names = read.get(change.table());
        return names != null
                && (change instanceof StatisticsChange.Regather || !Collections.disjoint(names, change.columns()));
    }

    /** The different tables that it reads. */
    List<TableStats> tables() {
        Map<TableId, TableStats> different = new LinkedHashMap<>();
        tables.values().forEach(table -> different.putIfAbsent(table.id(), table));
        return List.copyOf(different.values());
    }

    /** The partitions of a table whose statistics it uses. */
    Set<Name> partitions(TableId table) {
        return partitions.getOrDefault(table, Set.of());
    }

    /** The table of one of its {@link #columns}. */
    TableStats table(ColumnRef column) {
        return Objects.requireNonNull(tables.get(column.source()));
    }

    /** The columns of stored tables whose statistics can matter. */
    Set<ColumnRef> columns() {
        return columns;
    }

    /** The expressions whose statistics can matter, whether or not they have any yet. */
    List<StoredExpression> expressions() {
        return values.stream()
                .flatMap(value -> StoredExpression.of(value, tables::get).stream())
                .toList();
    }

    Set<Join> joins() {
        return joins;
    }

    /** The sets of columns that joins tie together. */
    List<Set<ColumnRef>> equalColumns() {
        List<Set<ColumnRef>> classes = new ArrayList<>();
        for (Join join : joins) {
            Set<ColumnRef> merged = new LinkedHashSet<>(List.of(join.left(), join.right()));
            classes.stream()
                    .filter(equal -> !Collections.disjoint(equal, merged))
                    .toList()
                    .forEach(merged::addAll);
            classes.removeIf(merged::containsAll);
            classes.add(merged);
        }
        return classes;
    }

    /** For each source, the columns that equal a constant, directly or through a join. */
    Collection<List<ColumnRef>> equalityFilters() {
        return pinned.stream()
                .collect(Collectors.groupingBy(ColumnRef::source, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** For each pair of sources, the equalities between them. */
    Collection<List<Join>> joinsByPair() {
        return joins.stream()
                .collect(Collectors.groupingBy(
                        join -> List.of(join.left().source(), join.right().source()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }
}
