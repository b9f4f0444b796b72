package jce.core.internal.selectivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.Rule;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.StepState;
import jce.core.internal.stats.Key;
import jce.facts.Formula;
import jce.facts.TablePair;
import org.jspecify.annotations.Nullable;

/**
 * The selectivity of the predicates of one join: first those that are not {@code column = column}, then the equalities
 * that go together, then each other equality in the order written.
 */
public final class JoinSelectivity {
    private final StepState state;
    private final RuleConsultant consultant;

    private record Pending(ColumnEquality rightInputLast, JoinColumns columns, Decisions decisions) {}

    public JoinSelectivity(StepState state) {
        this.state = state;
        this.consultant = state.consultant();
    }

    /** The selectivity of a join's predicates, given which source ids are those of its right input. */
    public Selectivity of(List<Condition> predicates, IntPredicate onTheRight) {
        Selectivity product = Selectivity.ALL;
        List<ColumnEquality> equalities = new ArrayList<>(predicates.size());
        for (Condition predicate : predicates) {
            ColumnEquality equality = ColumnEquality.of(predicate);
            if (equality == null || !equality.isJoin()) {
                product = product.and(Selectivity.of(new ConditionSelectivity(state).of(predicate)));
            } else {
                equalities.add(equality);
            }
        }
        if (equalities.size() == 1) {
            return withEquality(product, ask(equalities.get(0), onTheRight), false);
        }
        List<Pending> all = new ArrayList<>(equalities.size());
        equalities.forEach(equality -> all.add(ask(equality, onTheRight)));
        Set<ColumnEquality> covered = new HashSet<>();
        product = withPairs(product, all, covered);
        for (Pending pending : all) {
            product = withEquality(product, pending, covered.contains(pending.rightInputLast));
        }
        return product;
    }

    private Pending ask(ColumnEquality equality, IntPredicate onTheRight) {
        JoinColumns columns = JoinColumns.of(state, equality);
        Decisions decisions = consultant.ask(columns.fact(true));
        decisions.decideBefore(Formula.LARGER_NDV, columns);
        return new Pending(
                onTheRight.test(equality.left().source()) ? equality.mirrored() : equality, columns, decisions);
    }

    /** @param covered whether a rule on its pair of tables has counted it */
    private Selectivity withEquality(Selectivity soFar, Pending pending, boolean covered) {
        JoinColumns columns = pending.columns;
        Selectivity product =
                soFar.and(Selectivity.of(state.nullFactor(columns.a(), true) * state.nullFactor(columns.b(), true)));
        product = covered ? product : product.and(Selectivity.of(pending.decisions.selectivity(columns)));
        columns.applyOverlap();
        return product;
    }

    /** Asks about the equalities of each pair of tables together, and adds to {@code covered} those that a rule counts. */
    private Selectivity withPairs(Selectivity soFar, List<Pending> all, Set<ColumnEquality> covered) {
        Selectivity product = soFar;
        for (EqualityPairs pairs : byTables(all)) {
            List<Pending> open = openToPair(among(all, pairs));
            if (open.size() > 1) {
                Decisions decisions = consultant.ask(pair(open));
                Formulas formulas = formulas(byTables(open).get(0), decisions);
                boolean replacesEach = decisions.decideBefore(null, formulas);
                double share = decisions.valueOr(1, formulas);
                for (Pending pending : replacesEach ? open : List.<Pending>of()) {
                    covered.add(pending.rightInputLast);
                    showUsersLost(pending, Objects.requireNonNull(decisions.winner()));
                    share = pending.decisions.adjust(share, pending.columns);
                }
                product = product.and(Selectivity.of(share));
            }
        }
        return product;
    }

    /** Shows the user's rules on an equality, and on the NDVs of its columns, that a rule on the pair has left unused. */
    private void showUsersLost(Pending equality, Rule winner) {
        String reason = "{} takes the equalities together";
        equality.decisions.showUsersLost(reason, winner);
        if (consultant.hasUsersRules()) {
            JoinNdvs.peek(state, equality.columns.a()).showUsersLost(reason, winner);
            JoinNdvs.peek(state, equality.columns.b()).showUsersLost(reason, winner);
        }
    }

    private static List<EqualityPairs> byTables(List<Pending> equalities) {
        return EqualityPairs.byTables(
                equalities.stream().map(Pending::rightInputLast).toList());
    }

    private static List<Pending> among(List<Pending> all, EqualityPairs pairs) {
        return all.stream()
                .filter(pending -> pairs.equalities().contains(pending.rightInputLast))
                .toList();
    }

    /**
     * Of the equalities between two tables, those that a rule on the pair may take together: the ones left to their NDVs.
     * A built-in rule on the pair does not take one that a user's rule decides.
     */
    private List<Pending> openToPair(List<Pending> equalities) {
        List<Pending> byNdv = equalities.stream()
                .filter(pending -> pending.decisions.winner() == null)
                .toList();
        if (byNdv.size() < 2 && equalities.size() > 1) {
            consultant
                    .peek(pair(equalities))
                    .showUsersLost(
                            "{} decides one of these by itself",
                            equalities.stream()
                                    .flatMap(pending -> Stream.ofNullable(pending.decisions.winner()))
                                    .findFirst()
                                    .orElseThrow());
        }
        List<Pending> builtIn = byNdv.stream()
                .filter(pending -> !pending.decisions.isUsersTurn())
                .toList();
        return byNdv.size() > Math.max(1, builtIn.size())
                        && !consultant.peek(pair(byNdv)).isUsersTurn()
                ? builtIn
                : byNdv;
    }

    private TablePair pair(List<Pending> equalities) {
        EqualityPairs pairs = byTables(equalities).get(0);
        JoinedKeys keys = keys(pairs);
        return new TablePair(
                Stream.concat(pairs.left(state.scope()).stream(), pairs.right(state.scope()).stream())
                        .map(ResolvedColumn::fact)
                        .toList(),
                uniqueKey(keys) != null,
                () -> equalities.stream()
                        .map(pending -> Sql.of(pending.columns.test()))
                        .collect(Collectors.joining(" and ")),
                keys.facts());
    }

    private JoinedKeys keys(EqualityPairs pairs) {
        return new JoinedKeys(List.of(pairs.left(state.scope()), pairs.right(state.scope())));
    }

    private static @Nullable Key uniqueKey(JoinedKeys keys) {
        return keys.exactly(joined -> joined.key().unique() && joined.size() > 1).stream()
                .max(Comparator.comparingDouble(Key::distinct))
                .orElse(null);
    }

    private Formulas formulas(EqualityPairs pairs, Decisions decisions) {
        Set<ResolvedColumn> earlier = pairs.left(state.scope());
        Set<ResolvedColumn> later = pairs.right(state.scope());
        return (formula, soFar) -> switch (formula) {
            case UNIQUE_KEY -> {
                JoinedKeys keys = keys(pairs);
                yield oneOver(keys.chosen(decisions, uniqueKey(keys)));
            }
            case LARGER_KEY -> largerKey(earlier, later);
            default -> throw Formulas.unknown(formula);
        };
    }

    private static @Nullable Calculation oneOver(@Nullable Key key) {
        if (key == null) {
            return null;
        }
        double distinct = Math.max(1, key.distinct());
        return Calculation.of(1 / distinct, "{}: 1 / {}", key, distinct);
    }

    private Calculation largerKey(Set<ResolvedColumn> earlier, Set<ResolvedColumn> later) {
        Calculation keyA = JoinNdvs.ofKey(state, earlier);
        Calculation keyB = JoinNdvs.ofKey(state, later);
        Calculation share = JoinColumns.larger(Operator.EQ, keyA.value(), keyB.value());
        return Calculation.stated(share.value(), "{}\n{}\n{}", keyA, keyB, share);
    }
}
