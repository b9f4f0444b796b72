package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.constants.Constants;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.InList;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Substitution;
import jce.core.internal.relation.ResolvedTable;
import jce.core.internal.relation.Scope;
import jce.facts.CheckedBound;
import jce.facts.Closure;
import jce.facts.Column;
import jce.facts.Fact;
import jce.facts.PinnedJoin;
import org.jspecify.annotations.Nullable;

/** The conjuncts that the optimizer adds to those written, and the ones it then finds redundant. */
final class Derivations {
    /** So few are quicker to search than to hash. */
    private static final int FEW_FILTERS = 4;

    private final Planner planner;
    private final Scope scope;
    private final RuleConsultant consultant;

    /** The group that each table is a member of, where a filter on it belongs. */
    private final IdMap<JoinGroup> homes = new IdMap<>();

    private final List<Conjunct> filters = new ArrayList<>();
    private final List<ResolvedTable> checked = new ArrayList<>();
    private final List<Equated> equalities = new ArrayList<>();

    /** What the filters say, once there is one to compare with them. */
    private @Nullable Set<Object> present;

    /** @param outer the outer join in whose ON it stands */
    private record Equated(Conjunct conjunct, ColumnEquality columns, JoinGroup.@Nullable Outer outer) {}

    private record Edge(ColumnEquality equality, boolean outer) {}

    private Derivations(Planner planner) {
        this.planner = planner;
        this.scope = planner.scope();
        this.consultant = scope.consultant();
    }

    /** Applies transitive closure, check constraints and pinned joins to the groups of a block. */
    static void apply(Planner planner, List<JoinGroup> groups) {
        Derivations derivations = new Derivations(planner);
        for (JoinGroup group : groups) {
            derivations.collect(group);
        }
        boolean reachesJoins = derivations.isAnyEquatedColumnFiltered();
        if (reachesJoins) {
            derivations.copyAcrossEqualities();
        }
        derivations.applyChecks();
        if (reachesJoins) {
            derivations.dropPinnedEqualities();
        }
    }

    private void collect(JoinGroup group) {
        for (JoinGroup.Member member : group.members()) {
            if (member instanceof JoinGroup.Table table) {
                homes.put(table.source().id(), group);
                ResolvedTable resolved = scope.table(table.source().id());
                if (!resolved.stats().checks().isEmpty()) {
                    checked.add(resolved);
                }
            } else if (member instanceof JoinGroup.Outer join && !join.isAnti()) {
                join.on().forEach(conjunct -> collectEquality(conjunct, join));
            }
        }
        for (Conjunct conjunct : group.conjuncts()) {
            collectEquality(conjunct, null);
            // A comparison that is left on an optional table applies after the outer join, and does not filter it.
            ColumnRef filtered = filteredColumn(conjunct);
            if (filtered != null && group.equals(homes.get(filtered.source()))) {
                filters.add(conjunct);
            }
        }
    }

    private void collectEquality(Conjunct conjunct, JoinGroup.@Nullable Outer outer) {
        ColumnEquality equality = conjunct.equality();
        if (equality != null) {
            equalities.add(new Equated(conjunct, equality, outer));
        }
    }

    private static @Nullable ColumnRef filteredColumn(Conjunct conjunct) {
        Condition condition = conjunct.condition();
        return conjunct.isCounted() && (condition instanceof Comparison || condition instanceof InList)
                ? NormalForm.filteredColumn(condition)
                : null;
    }

    /** Carries comparisons with constants across equalities, until nothing is new. */
    private void copyAcrossEqualities() {

        Map<ColumnRef, List<Edge>> edges = new HashMap<>();
        for (Equated equated : equalities) {
            JoinGroup.Outer outer = equated.outer;
            for (ColumnEquality way : List.of(equated.columns, equated.columns.mirrored())) {
                if (outer == null || !outer.preserves(way.right().source())) {
                    edges.computeIfAbsent(way.left(), unused -> new ArrayList<>())
                            .add(new Edge(way, outer != null));
                }
            }
        }
        for (int i = 0; i < filters.size(); i++) {
            Conjunct filter = filters.get(i);
            edges.getOrDefault(filteredColumn(filter), List.of()).forEach(edge -> copy(filter.condition(), edge));
        }
    }

    private boolean isAnyEquatedColumnFiltered() {
        Collection<@Nullable ColumnRef> filtered =
                filters.size() > FEW_FILTERS ? new HashSet<>() : new ArrayList<>(filters.size());
        for (Conjunct filter : filters) {
            filtered.add(filteredColumn(filter));
        }
        for (Equated equated : equalities) {
            if (filtered.contains(equated.columns.left()) || filtered.contains(equated.columns.right())) {
                return true;
            }
        }
        return false;
    }

    private void copy(Condition filter, Edge edge) {
        ColumnRef to = edge.equality.right();
        Condition copy = filter instanceof Comparison test
                ? new Comparison(to, test.operator(), test.right())
                : new InList(to, ((InList) filter).list());
        String operator = filter instanceof Comparison test ? test.operator().toString() : "in";
        propose(
                to,
                copy,
                new Closure(fact(edge.equality.left()), fact(to), operator, edge.outer, () -> Sql.of(copy)),
                Calculation.stated(0, "copied across {}", edge.equality));
    }

    /** Adds the bounds that follow from check constraints such as {@code x >= y}. */
    private void applyChecks() {
        for (ResolvedTable table : checked) {
            for (Condition check : table.stats().checks()) {
                for (Condition part :
                        NormalForm.conjuncts(Substitution.onto(table.source()).in(check))) {
                    if (part instanceof Comparison test
                            && test.operator().isRange()
                            && test.left() instanceof ColumnRef x
                            && test.right() instanceof ColumnRef y) {
                        List<Conjunct> known = List.copyOf(filters);
                        applyCheck(x, test.operator(), y, known);
                        applyCheck(y, test.operator().mirrored(), x, known);
                    }
                }
            }
        }
    }

    /** From {@code x check y} and a bound on {@code y} in the same direction follows a bound on {@code x}. */
    private void applyCheck(ColumnRef x, Operator check, ColumnRef y, List<Conjunct> known) {
        Operator strict = check.holds(1) ? Operator.GT : Operator.LT;
        for (Conjunct filter : known) {
            if (y.equals(filteredColumn(filter))
                    && filter.condition() instanceof Comparison test
                    && !test.operator().holds(check.holds(1) ? -1 : 1)) {
                Condition bound = new Comparison(x, test.operator() == strict ? strict : check, test.right());
                propose(
                        x,
                        bound,
                        new CheckedBound(fact(y), fact(x), () -> Sql.of(bound)),
                        Calculation.stated(0, "follows from the check {} {} {}", x, check, y));
            }
        }
    }

    /** Sets aside each equality whose columns both equal the same constant. */
    private void dropPinnedEqualities() {
        Map<Expr, Set<Object>> pins = new HashMap<>();
        for (Conjunct filter : filters) {
            if (filter.condition() instanceof Comparison test && test.operator() == Operator.EQ) {
                pins.computeIfAbsent(test.left(), unused -> new HashSet<>())
                        .add(Constants.identity(test.right(), scope.constants().value(test.right())));
            }
        }
        for (Equated equated : equalities) {
            ColumnEquality equality = equated.columns;
            Set<Object> onLeft = pins.get(equality.left());
            if (onLeft != null && !Collections.disjoint(onLeft, pins.getOrDefault(equality.right(), Set.of()))) {
                Decisions decisions = consultant.ask(
                        new PinnedJoin(fact(equality.left()), fact(equality.right()), equality::toString));
                Calculation effect = Calculation.stated(1, "both columns equal the same constant, so it is left out");
                if (consultant.on(
                        equated.conjunct.log(),
                        () -> decisions.allows(effect, "kept, though both columns equal the same constant"))) {
                    equated.conjunct.setAside();
                }
            }
        }
    }

    private void propose(ColumnRef column, Condition condition, Fact.Proposal proposal, Calculation effect) {
        consultant.spend(condition instanceof InList in ? in.list().size() : 1);
        Object identity = NormalForm.identity(condition);
        if (present == null) {
            present = filters.stream()
                    .map(filter -> NormalForm.identity(filter.condition()))
                    .collect(Collectors.toCollection(HashSet::new));
        }
        if (!present.contains(identity)) {
            Conjunct derived = planner.conjunct(condition);
            if (consultant.allows(proposal, effect, derived.log())) {
                present.add(identity);
                filters.add(derived);
                Objects.requireNonNull(homes.get(column.source())).conjuncts().add(derived);
            }
        }
    }

    private Column fact(ColumnRef column) {
        return scope.column(column).fact();
    }
}
