package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.advice.Advice.Cause;
import jce.analysis.gather.Gatherer;
import jce.core.Release;
import jce.core.Step;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.PlanNodes;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.facts.Column;
import jce.facts.Equality;
import jce.facts.Expression;
import jce.facts.Fact;
import jce.facts.Grouping;
import jce.facts.JoinPredicate;
import jce.facts.Like;
import jce.facts.Range;
import jce.facts.SubqueryLink;
import jce.facts.TablePair;
import jce.facts.UnknownBound;
import jce.facts.ValueList;
import org.jspecify.annotations.Nullable;

/** Guesses which {@link UntestedCause} may be behind a step's error, from the way that it was worked out. */
final class LikelyCauses {
    private final WorkedStep step;
    private final SchemaStats statistics;
    private final boolean extensions;
    private final List<PlanNode.Access> tables;
    private final List<Cause> causes = new ArrayList<>();

    private LikelyCauses(WorkedStep step, SchemaStats statistics, Release release) {
        this.step = step;
        this.extensions = StatisticsChange.hasExtensions(release);
        this.statistics = statistics;
        PlanNode node = step.node() instanceof PlanNode.IndexScan index ? index.scan() : step.node();
        this.tables = (node instanceof PlanNode.SemiJoin ? node.inputs() : List.of(node))
                .stream().flatMap(input -> PlanNodes.joined(input).stream()).toList();
    }

    static List<Cause> about(WorkedStep step, SchemaStats statistics, Release release) {
        LikelyCauses likely = new LikelyCauses(step, statistics, release);
        step.missingStats()
                .forEach(gap -> likely.stored(
                                source -> source.id() == gap.source().id(), gap.column())
                        .map(UntestedCause::missing)
                        .ifPresent(likely.causes::add));
        step.adjustments().forEach(likely::adjustment);
        likely.filters();
        if (!likely.isTable()) {
            likely.expressions().forEach(likely::expression);
        }
        TableStats table = likely.isTable() ? statistics.tableOf(step.sources().get(0)) : null;
        if (table != null && step.node() instanceof PlanNode.Scan scan && scan.partition() == null) {
            likely.causes.add(UntestedCause.staleRows(table));
        }
        return likely.causes;
    }

    private void filters() {
        Set<StoredColumn> filtered = new LinkedHashSet<>();
        Set<StoredColumn> equated = new LinkedHashSet<>();
        for (WorkedAdjustment adjustment : step.adjustments()) {
            if (adjustment.fact() instanceof Equality equality) {
                stored(equality.column()).ifPresent(equated::add);
                stored(equality.column()).ifPresent(filtered::add);
            } else if (adjustment.fact() instanceof Range range) {
                stored(range.column()).ifPresent(filtered::add);
            } else if (adjustment.fact() instanceof ValueList list) {
                stored(list.column()).ifPresent(filtered::add);
            }
        }
        if (isTable()) {
            correlated(List.copyOf(equated.size() > 1 ? equated : filtered), equated.size() > 1);
        }
        filtered.stream()
                .filter(column -> column.stats().histogram() == null)
                .forEach(column -> causes.add(UntestedCause.skew(column)));
    }

    private void adjustment(WorkedAdjustment adjustment) {
        Fact fact = adjustment.fact();
        if (fact instanceof Equality equality && equality.outOfRange()) {
            stored(equality.column()).map(UntestedCause::staleBounds).ifPresent(causes::add);
        } else if (fact instanceof Range range && adjustment.rule().equals("out-of-range")) {
            stored(range.column()).map(UntestedCause::staleBounds).ifPresent(causes::add);
        } else if (fact instanceof JoinPredicate join) {
            stored(join.left()).ifPresent(left -> stored(join.right()).ifPresent(right -> join(join, left, right)));
        } else if (fact instanceof TablePair pair) {
            pair(stored(pair.columns()));
        } else if (fact instanceof Grouping grouping) {
            bySource(stored(grouping.columns())).forEach(side -> correlated(side, false));
        } else if (fact instanceof SubqueryLink link && link.plainEquality()) {
            overlap(stored(link.columns()));
        } else if (fact instanceof Expression expression) {
            stored(expression.columns()).stream().findFirst().ifPresent(column -> guess(adjustment, column));
        } else if (fact instanceof Like like) {
            stored(like.column()).ifPresent(column -> guess(adjustment, column));
        } else if (fact instanceof UnknownBound bound) {
            stored(bound.column()).ifPresent(column -> guess(adjustment, column));
        }
    }

    private void join(JoinPredicate join, StoredColumn left, StoredColumn right) {
        if (!join.plainEquality()) {
            causes.add(UntestedCause.unevenPairs(join.text(), left, right));
            return;
        }
        if (join.disjoint()) {
            causes.add(UntestedCause.staleBounds(left));
            causes.add(UntestedCause.staleBounds(right));
        }
        if (!join.histograms()) {
            causes.add(UntestedCause.skew(left, right));
        }
        causes.add(UntestedCause.noOverlap(left, right));
        filter(left).ifPresent(filter -> causes.add(UntestedCause.filterOnJoin(filter, left, right)));
        filter(right).ifPresent(filter -> causes.add(UntestedCause.filterOnJoin(filter, right, left)));
        StoredColumn wider = join.left().ndv() >= join.right().ndv() ? left : right;
        Double ndv = wider.stats().ndv();
        if (ndv != null) {
            causes.add(UntestedCause.staleNdv(wider, ndv));
        }
    }

    /** Two tables that are joined on all these columns. */
    private void pair(List<StoredColumn> columns) {
        List<List<StoredColumn>> sides =
                bySource(columns).stream().filter(side -> side.size() > 1).toList();
        if (!sides.isEmpty()) {
            causes.add(UntestedCause.correlated(
                    sides, sides.stream().flatMap(side -> group(side).stream()).toList()));
        }
        for (ColumnEquality join : joinConditions().stream()
                .map(ColumnEquality::of)
                .filter(Objects::nonNull)
                .toList()) {
            overlap(columns.stream()
                    .filter(column -> column.is(join.left()) || column.is(join.right()))
                    .distinct()
                    .toList());
        }
    }

    private List<Condition> joinConditions() {
        return step.node() instanceof PlanNode.Join join ? Restriction.counted(join.on()) : List.of();
    }

    private void overlap(List<StoredColumn> sides) {
        if (sides.size() == 2) {
            causes.add(UntestedCause.noOverlap(sides.get(0), sides.get(1)));
        }
    }

    private void guess(WorkedAdjustment adjustment, StoredColumn column) {
        if (isTable()) {
            List<StatisticsChange> remedy = expressions().stream()
                    .filter(expression -> expression.columns().stream().anyMatch(column::is))
                    .map(expression -> expression.sized(Gatherer.DEFAULT_BUCKETS))
                    .distinct()
                    .toList();
            filter(column)
                    .ifPresent(
                            filter -> causes.add(UntestedCause.guess(adjustment, column, filter, step.rows(), remedy)));
        }
    }

    private void expression(StoredExpression expression) {
        ColumnRef first = expression.columns().iterator().next();
        stored(source -> source.id() == first.source(), first.column())
                .ifPresent(column -> causes.add(UntestedCause.missing(expression, column.from())));
    }

    /** The expressions that the step compares or groups by, which have no statistics but could have. */
    private List<StoredExpression> expressions() {
        Stream<Expr> values = step.node() instanceof PlanNode.Aggregate aggregate
                ? aggregate.groupBy().keys().stream()
                : Stream.concat(step.conditions().stream(), joinConditions().stream())
                        .flatMap(StoredExpression::operands);
        return values.flatMap(value -> StoredExpression.of(value, this::table).stream())
                .filter(expression -> !expression.hasStatistics()
                        && (extensions || expression.exists())
                        && expression.canHaveStatistics())
                .toList();
    }

    private @Nullable TableStats table(int source) {
        return tables.stream()
                .filter(table -> table.source().id() == source)
                .findFirst()
                .map(table -> statistics.tableOf(table.source()))
                .orElse(null);
    }

    /** The change that makes some columns of one table a group; none if they are one, or the release has no groups. */
    private List<StatisticsChange> group(List<StoredColumn> columns) {
        TableStats table = columns.get(0).table();
        List<Name> names = columns.stream().map(StoredColumn::name).toList();
        return extensions && !StatisticsChange.Group.exists(table, names)
                ? List.of(new StatisticsChange.Group(table.id(), names))
                : List.of();
    }

    /** A column group helps only equalities, and a table's filters only once its columns have no histogram. */
    private void correlated(List<StoredColumn> columns, boolean equalities) {
        if (columns.size() < 2) {
            return;
        }
        List<StatisticsChange> remedy = new ArrayList<>();
        if (equalities && extensions) {
            remedy.addAll(group(columns));
            columns.stream()
                    .filter(column ->
                            step.kind() == Step.Kind.TABLE && column.stats().histogram() != null)
                    .forEach(column -> remedy.add(column.sized(1)));
        }
        causes.add(UntestedCause.correlated(List.of(columns), remedy));
    }

    private boolean isTable() {
        return step.operation() == WorkedStep.Operation.TABLE;
    }

    /** The conjuncts on a column's table alone, as SQL, if there are any. */
    private Optional<String> filter(StoredColumn column) {
        return tables.stream()
                .filter(table -> table.source().id() == column.source().id())
                .flatMap(table -> Restriction.counted(table.filters().predicates()).stream())
                .filter(part -> Trees.subqueries(part).isEmpty())
                .map(part -> part instanceof Condition.Or ? "(" + Sql.of(part) + ")" : Sql.of(part))
                .reduce((some, more) -> some + " and " + more);
    }

    private static Collection<List<StoredColumn>> bySource(List<StoredColumn> columns) {
        return columns.stream()
                .distinct()
                .collect(Collectors.groupingBy(column -> column.source().id(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private List<StoredColumn> stored(List<Column> columns) {
        return columns.stream().flatMap(column -> stored(column).stream()).toList();
    }

    private Optional<StoredColumn> stored(Column column) {
        return stored(source -> source.alias().key().equals(column.alias()), Name.quoted(column.name()));
    }

    /** Empty if two tables of the step fit, as when merged views use the same alias. */
    private Optional<StoredColumn> stored(Predicate<Source> wanted, Name column) {
        List<PlanNode.Access> found =
                tables.stream().filter(table -> wanted.test(table.source())).toList();
        return found.size() == 1 ? StoredColumn.of(found.get(0), column, statistics) : Optional.empty();
    }
}
