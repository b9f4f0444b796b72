package jce.core.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.relation.RelationStats;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.Scope;
import jce.core.internal.relation.StepState;
import jce.core.internal.selectivity.EqualityPairs;
import jce.core.internal.selectivity.GroupingNdvs;
import jce.core.internal.selectivity.JoinNdvs;
import jce.core.internal.selectivity.JoinSelectivity;
import jce.core.internal.text.Numbers;
import jce.facts.Column;
import jce.facts.LinkColumns;
import jce.facts.SubqueryLink;
import org.jspecify.annotations.Nullable;

/** The predicates between the two inputs of a semi or anti join, and the share of outer rows that each finds a match for. */
final class SubqueryLinks {
    private final Scope scope;
    private final RuleConsultant consultant;
    private final boolean anti;
    private final List<Condition> links;
    private final Set<Integer> innerTables;
    private final RelationStats outer;
    private final RelationStats inner;
    private final StepState state;

    SubqueryLinks(
            Scope scope,
            boolean anti,
            List<Condition> links,
            Set<Integer> innerTables,
            RelationStats outer,
            RelationStats inner) {
        this.scope = scope;
        this.consultant = scope.consultant();
        this.anti = anti;
        this.links = links;
        this.innerTables = innerTables;
        this.outer = outer;
        this.inner = inner;
        this.state = new StepState(scope, outer, inner);
    }

    boolean isAnti() {
        return anti;
    }

    boolean isEmpty() {
        return links.isEmpty();
    }

    double outerRows() {
        return outer.rows();
    }

    /** The statistics of so many of the outer rows. */
    RelationStats outerStats(double rows) {
        return state.build(rows).restrictedTo(outer.tables().ids());
    }

    /** The share of the outer rows that each link matches. Several equalities between two tables can be one link. */
    List<Double> matchedShares() {
        List<ColumnEquality> equalities = new ArrayList<>();
        List<Condition> others = new ArrayList<>();
        for (Condition link : links) {
            ColumnEquality equality = ColumnEquality.of(link);
            if (equality != null && isOuter(equality.left()) != isOuter(equality.right())) {
                equalities.add(isOuter(equality.left()) ? equality : equality.mirrored());
            } else {
                others.add(link);
            }
        }
        List<Double> shares = new ArrayList<>();
        for (EqualityPairs pairs : EqualityPairs.byTables(equalities)) {
            if (pairs.equalities().size() == 1
                    || consultant.allows(
                            new LinkColumns(facts(pairs.left(scope)), pairs::toString),
                            Calculation.stated(0, "taken together as one link"))) {
                shares.add(ofEqualities(pairs));
            } else {
                pairs.equalities().forEach(equality -> shares.add(ofEqualities(new EqualityPairs(List.of(equality)))));
            }
        }
        others.forEach(link -> shares.add(ofOther(link)));
        return shares;
    }

    /** How many rows an inner join on the same predicates would have for each outer row. */
    Calculation innerJoinRowsPerOuterRow() {
        return new JoinSelectivity(state.copy())
                .of(
                        links.stream()
                                .flatMap(link -> NormalForm.conjuncts(link).stream())
                                .toList(),
                        innerTables::contains)
                .appliedTo(inner.rows());
    }

    private boolean isOuter(ColumnRef column) {
        return !innerTables.contains(column.source());
    }

    private static List<Column> facts(Set<ResolvedColumn> columns) {
        return columns.stream().map(ResolvedColumn::fact).toList();
    }

    private double ofEqualities(EqualityPairs pairs) {
        Set<ResolvedColumn> outerColumns = pairs.left(scope);
        Set<ResolvedColumn> innerColumns = pairs.right(scope);
        return consultant
                .ask(new SubqueryLink(anti, true, facts(outerColumns), pairs::toString, "="))
                .selectivityOr(1, (formula, soFar) -> switch (formula) {
                    case NDV_RATIO -> ratio(outerColumns, innerColumns);
                    case WITHIN_OVERLAP ->
                        pairs.equalities().size() > 1
                                ? null
                                : withinOverlap(
                                        outerColumns.iterator().next(),
                                        innerColumns.iterator().next(),
                                        soFar);
                    case SPARE_ONE_VALUE -> sparingOneValue(outerColumns, soFar);
                    default -> throw Formulas.unknown(formula);
                });
    }

    private double ofOther(Condition link) {
        List<ColumnRef> columns =
                Trees.columns(link).stream().filter(this::isOuter).toList();
        String operator = link instanceof Comparison test ? test.operator().toString() : "other";
        return consultant
                .ask(new SubqueryLink(anti, false, scope.facts(columns), () -> Sql.of(link), operator))
                .selectivityOr(1, (formula, soFar) -> switch (formula) {
                    case NDV_RATIO, WITHIN_OVERLAP -> null;
                    case SPARE_ONE_VALUE ->
                        columns.isEmpty() ? null : sparingOneValue(Set.of(scope.column(columns.get(0))), soFar);
                    default -> throw Formulas.unknown(formula);
                });
    }

    /** Assumes that the inner values are among the outer ones. */
    private Calculation ratio(Set<ResolvedColumn> outerColumns, Set<ResolvedColumn> innerColumns) {
        double innerRows = Rounding.printed(inner.rows());
        double innerValues = 1;
        List<Calculation> filtered = new ArrayList<>(0);
        for (ResolvedColumn column : innerColumns) {
            column.missNdv();
            Calculation values = column.fact().hasNdv() ? GroupingNdvs.of(state, column) : null;
            if (values != null && values.picture() != null) {
                filtered.add(Calculation.stated(0, "{}: {}\n", column, values));
            }
            innerValues = Math.min(innerRows, innerValues * (values == null ? innerRows : values.value()));
        }
        double outerValues = JoinNdvs.together(state, outerColumns);
        double notNull = outerColumns.stream().map(state::notNullShare).reduce(1.0, (x, y) -> x * y);
        double share = notNull * Math.min(1, innerValues / outerValues);
        Calculation ratio = notNull == 1
                ? Calculation.of(share, "min(1, {} / {})", innerValues, outerValues)
                : Calculation.of(share, "{} not null * min(1, {} / {})", notNull, innerValues, outerValues);
        return new Calculation(
                share, () -> filtered.stream().map(Calculation::toString).collect(Collectors.joining()) + ratio, null);
    }

    private @Nullable Calculation withinOverlap(ResolvedColumn outerColumn, ResolvedColumn innerColumn, double soFar) {
        if (outerColumn.isApartFrom(innerColumn)) {
            return soFar == 0 ? null : Calculation.stated(0, "the ranges do not touch: 0");
        }
        Calculation covered = outerColumn.rangeCoveredBy(innerColumn);
        if (covered == null || covered.value() == 1) {
            return null;
        }
        double values = consultant.on(new StepLog(), () -> JoinNdvs.of(state.copy(), outerColumn));
        double notNull = state.notNullShare(outerColumn);
        double share = notNull * Math.max(covered.value(), 1 / values);
        return share >= soFar
                ? null
                : Calculation.of(
                        share,
                        "overlap: {}\n{}max({}, 1 / {})",
                        covered,
                        notNull == 1 ? "" : Numbers.fill("{} not null * ", notNull),
                        covered.value(),
                        values);
    }

    private static @Nullable Calculation sparingOneValue(Set<ResolvedColumn> columns, double soFar) {
        ResolvedColumn first = columns.iterator().next();
        if (!first.fact().hasNdv()) {
            return null;
        }
        double ndv = Math.max(
                1,
                columns.size() == 1
                        ? first.fact().ndv()
                        : JoinNdvs.product(columns).value());
        return soFar <= 1 - 1 / ndv ? null : Calculation.of(1 - 1 / ndv, "min({}, 1 - 1 / {})", soFar, ndv);
    }
}
