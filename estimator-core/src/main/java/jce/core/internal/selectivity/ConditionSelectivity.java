package jce.core.internal.selectivity;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.internal.constants.Constants;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.OnDemand;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.formula.Independence;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.And;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Condition.Or;
import jce.core.internal.query.Expr.Bind;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Literal;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.ResolvedTable;
import jce.core.internal.relation.Scope;
import jce.core.internal.relation.StepState;
import jce.core.internal.value.Value;
import jce.facts.Column;
import jce.facts.Compound;
import jce.facts.ConstantComparison;
import jce.facts.ConstantGuard;
import jce.facts.Expression;
import jce.facts.Fact;
import jce.facts.Formula;
import jce.facts.IsNull;
import jce.facts.Lnnvl;
import jce.facts.NullComparison;
import org.jspecify.annotations.Nullable;

/** The selectivity of conditions in normal form, found by taking them apart until each piece is a fact for the rules. */
public final class ConditionSelectivity {
    private final StepState state;
    private final Scope scope;
    private final RuleConsultant consultant;

    public ConditionSelectivity(StepState state) {
        this.state = state;
        this.scope = state.scope();
        this.consultant = state.consultant();
    }

    /** The selectivity of a table's own conjuncts. The nulls that they remove stay removed. */
    public Selectivity filter(ResolvedTable table, List<Condition> conjuncts) {
        return conjuncts.isEmpty() ? Selectivity.ALL : all(conjuncts, table);
    }

    /** The selectivity of some conjuncts together. */
    public Selectivity of(List<Condition> conjuncts) {
        return all(conjuncts, null);
    }

    /** The selectivity of any condition. */
    public double of(Condition condition) {
        return of(NormalForm.conjunctsOf(condition)).value();
    }

    private Selectivity all(List<Condition> written, @Nullable ResolvedTable filtered) {
        List<Condition> conjuncts = new NullHandling(scope).simplify(written);
        ColumnRef alone = conjuncts.size() == 1 ? filteredColumn(conjuncts.get(0)) : null;
        if (alone != null) {
            ColumnFilter filter = new ColumnFilter(scope, scope.column(alone));
            filter.add(conjuncts.get(0));
            List<Factors> factors = List.of(factors(filter));
            if (filtered != null) {
                state.applyFilters(filtered, conjuncts);
            }
            return and(conjuncts, factors, false);
        }
        Map<ResolvedColumn, ColumnFilter> filters = new LinkedHashMap<>();
        List<Condition> others = new ArrayList<>();
        for (Condition conjunct : conjuncts) {
            ColumnRef column = filteredColumn(conjunct);
            if (column == null) {
                others.add(conjunct);
            } else {
                filters.computeIfAbsent(scope.column(column), resolved -> new ColumnFilter(scope, resolved))
                        .add(conjunct);
            }
        }
        FilterKeys keys =
                new FilterKeys(state, filters.values(), () -> usersDecide(conjuncts, filters.values(), others));
        List<Factors> factors = new ArrayList<>();
        for (int at = 0; at < keys.selectivities().size(); at++) {
            List<Column> columns = keys.columns().get(at);
            factors.add(new Factors(
                    keys.nullFactors().get(at), List.of(keys.selectivities().get(at)), () -> columns));
        }
        for (ColumnFilter filter : keys.uncovered()) {
            factors.add(factors(filter));
        }
        if (filtered != null) {
            state.applyFilters(filtered, conjuncts);
        }
        for (Condition other : others) {
            factors.add(factors(other));
        }
        return and(conjuncts, factors, !keys.selectivities().isEmpty());
    }

    private @Nullable ColumnRef filteredColumn(Condition conjunct) {
        ColumnRef column = NormalForm.filteredColumn(conjunct);
        return column == null || comparesWithNull(conjunct) ? null : column;
    }

    private Factors factors(ColumnFilter filter) {
        return new Factors(
                Selectivity.of(state.nullFactor(filter.column(), false)),
                filter.selectivities(),
                () -> List.of(filter.column().fact()));
    }

    private Factors factors(Condition other) {
        return new Factors(
                Selectivity.ALL, List.of(Selectivity.of(single(other))), () -> scope.facts(Trees.columns(other)));
    }

    /** Whether a user's rule gives a selectivity to an AND whose predicates are each taken alone. Nothing is shown. */
    private boolean usersDecide(List<Condition> conjuncts, Collection<ColumnFilter> filters, List<Condition> others) {
        return consultant.hasUsersRules()
                && consultant.on(new StepLog(), () -> {
                    List<Factors> alone = Stream.concat(
                                    filters.stream().map(this::factors),
                                    others.stream().map(this::factors))
                            .toList();
                    return consultant.peek(and(conjuncts, alone)).isUsersTurn();
                });
    }

    private Compound and(List<Condition> conjuncts, List<Factors> factors) {
        return compound(
                "and",
                new And(conjuncts),
                () -> factors.stream().flatMap(Factors::parts).toList());
    }

    /** What an AND says of one column, of a key's columns, or in one other condition. */
    private record Factors(Selectivity notNull, List<Selectivity> predicates, Supplier<List<Column>> columns) {
        Stream<Compound.Part> parts() {
            return IntStream.range(0, Math.max(1, predicates.size()))
                    .mapToDouble(at -> (at == 0 ? notNull.value() : 1)
                            * (predicates.isEmpty() ? 1 : predicates.get(at).value()))
                    .mapToObj(share -> new Compound.Part(share, columns.get()));
        }
    }

    /** If a key counts all of an AND, only a user's rule on the AND has anything to add. */
    private Selectivity and(List<Condition> conjuncts, List<Factors> factors, boolean keyed) {
        Selectivity nulls = Selectivity.ALL;
        List<Selectivity> parts = new ArrayList<>(factors.size());
        for (Factors next : factors) {
            nulls = nulls.and(next.notNull);
            for (Selectivity predicate : next.predicates) {
                parts.add(predicate);
            }
        }
        Compound fact = parts.size() < 2 && !keyed ? null : and(conjuncts, factors);
        if (fact == null || (parts.size() < 2 && !consultant.peek(fact).hasUsers())) {
            return nulls.and(Selectivity.all(parts));
        }
        List<Double> terms = new ArrayList<>(nulls.factors());
        parts.forEach(part -> terms.add(part.value()));
        return Selectivity.of(
                consultant.selectivity(fact, Formulas.only(Formula.INDEPENDENT, () -> Independence.all(terms))));
    }

    /** The share of a column's rows that are not null which its table's own filters on it keep. */
    double ownShare(ResolvedColumn column) {
        ColumnFilter filter = new ColumnFilter(scope, column);
        for (Condition conjunct : state.rowsOf(column.table()).filters()) {
            ColumnRef compared = NormalForm.filteredColumn(conjunct);
            if (compared != null && compared.column().equals(column.name())) {
                filter.add(conjunct);
            }
        }
        return Selectivity.all(filter.selectivities()).value();
    }

    private Compound compound(String operator, Condition condition, Supplier<List<Compound.Part>> parts) {
        return new Compound(
                operator, scope.facts(Trees.columns(condition)), () -> Sql.of(condition), new OnDemand<>(parts));
    }

    private double or(Or or) {
        List<Double> shares = new ArrayList<>();
        for (Condition branch : or.parts()) {
            shares.add(of(branch));
        }
        Compound fact = compound(
                "or",
                or,
                () -> IntStream.range(0, shares.size())
                        .mapToObj(at -> new Compound.Part(
                                shares.get(at),
                                scope.facts(Trees.columns(or.parts().get(at)))))
                        .toList());
        return consultant.selectivity(fact, Formulas.only(Formula.INDEPENDENT, () -> Independence.any(shares)));
    }

    private boolean comparesWithNull(Condition condition) {
        Condition positive = condition instanceof Not not ? not.condition() : condition;
        Constants constants = scope.constants();
        return positive instanceof Comparison test
                ? constants.isNull(test.right()) || constants.isNull(test.left())
                : positive instanceof Condition.Like like
                        && (constants.isNull(like.pattern()) || constants.isNull(like.value()));
    }

    private double single(Condition condition) {
        Supplier<String> text = () -> Sql.of(condition);
        Condition positive = condition instanceof Not not ? not.condition() : condition;
        if (comparesWithNull(condition)) {
            return consultant.selectivity(new NullComparison(false, text));
        } else if (positive instanceof Condition.IsNull test
                && test.value() instanceof Literal literal
                && literal.value() instanceof Value.Null) {
            return consultant.selectivity(new NullComparison(!(condition instanceof Not), text));
        } else if (condition instanceof Or or) {
            return or(or);
        } else if (condition instanceof Condition.Lnnvl lnnvl) {
            double inner = of(lnnvl.condition());
            return consultant.selectivity(
                    new Lnnvl(text),
                    Formulas.only(Formula.COMPLEMENT, () -> Calculation.of(1 - inner, "1 - {}", inner)));
        } else if (condition instanceof Condition.IsNull test && test.value() instanceof ColumnRef reference) {
            return isNull(scope.column(reference), text);
        } else if (condition instanceof Comparison test) {
            Fact.Priced constants = Trees.isConstant(test.left()) ? betweenConstants(test, text) : null;
            Double share = constants == null
                    ? new ColumnPairs(state).selectivity(test)
                    : Double.valueOf(consultant.selectivity(constants));
            if (share != null) {
                return share;
            }
        }
        return guess(condition);
    }

    private double isNull(ResolvedColumn column, Supplier<String> text) {
        if (column.stats().nulls() == null
                && !column.fact().hasNdv()
                && !column.fact().notNull()) {
            column.miss(MissingStat.Statistic.NULLS);
        }
        double notNull = state.notNullShare(column);
        return consultant.selectivity(
                new IsNull(column.fact(), text),
                Formulas.only(Formula.NULL_SHARE, () -> Calculation.of(1 - notNull, "1 - {}", notNull)));
    }

    /** In normal form a constant stands on the left only if the right side is one too. */
    private Fact.@Nullable Priced betweenConstants(Comparison test, Supplier<String> text) {
        if (!Trees.holds(test, Bind.class::isInstance)) {
            Value left = scope.constants().valueIfAny(test.left());
            Value right = scope.constants().valueIfAny(test.right());
            if (left != null && right != null && left.type().holds(right)) {
                return new ConstantComparison(false, test.operator().holds(left.compareTo(right)), text);
            }
        } else if (test.operator() == Operator.EQ
                && ((test.left() instanceof Bind && test.right() instanceof Literal)
                        || (test.left() instanceof Literal && test.right() instanceof Bind))) {
            return new ConstantComparison(true, false, text);
        }
        return test.operator().isRange() && !NormalForm.holdsAnySubquery(test) ? new ConstantGuard(text) : null;
    }

    /** The selectivity of a condition that statistics say nothing about. */
    public double guess(Condition condition) {
        Condition positive = condition instanceof Not not ? not.condition() : condition;
        String not = condition instanceof Not ? "not " : "";
        String operator = "other";
        if (positive instanceof Comparison test) {
            operator = test.operator().toString();
        } else if (positive instanceof Condition.Like) {
            operator = not + "like";
        } else if (positive instanceof Condition.IsNull) {
            operator = "is " + not + "null";
        }
        return consultant.selectivity(
                new Expression(operator, scope.facts(Trees.columns(condition)), () -> Sql.of(condition)));
    }
}
