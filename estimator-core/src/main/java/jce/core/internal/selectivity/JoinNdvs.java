package jce.core.internal.selectivity;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.formula.Independence;
import jce.core.internal.formula.Sampling;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.ResolvedTable;
import jce.core.internal.relation.StepState;
import jce.core.internal.relation.TableRows;
import jce.core.internal.stats.Key;
import jce.facts.Formula;
import jce.facts.JoinKey;
import jce.facts.JoinNdv;
import org.jspecify.annotations.Nullable;

/** How many distinct values a column, or several together, bring to a join. */
public final class JoinNdvs {
    private JoinNdvs() {}

    /** One column's values, from its own table alone: the rows of earlier joins never cap them. */
    public static double of(StepState state, ResolvedColumn column) {
        ResolvedTable table = column.table();
        double ndv = column.ndvForJoin();
        double kept = state.keptForNdvs(table);
        return Math.max(
                1,
                state.consultant()
                        .ask(new JoinNdv(column.fact(), kept, column::toString))
                        .valueOr(
                                table.rows() == 0 ? 0 : Rounding.ceil(ndv),
                                Formulas.only(
                                        Formula.SURVIVING_VALUES, () -> Sampling.forJoin(ndv, table.rows(), kept))));
    }

    /** What the rules would say of a column's values, where a join does not count them. */
    static Decisions peek(StepState state, ResolvedColumn column) {
        TableRows rows = state.rowsOf(column.table());
        return state.consultant().peek(new JoinNdv(column.fact(), rows.filtered() * rows.ndvScale(), column::toString));
    }

    /** The values of one or more columns of one table, taken as one column that has the {@link #product} of their NDVs. */
    public static double together(StepState state, Set<ResolvedColumn> columns) {
        ResolvedColumn first = columns.iterator().next();
        return columns.size() == 1
                ? of(state, first)
                : Sampling.forJoin(product(columns).value(), first.table().rows(), state.keptForNdvs(first.table()))
                        .value();
    }

    /** The product of the NDVs of several columns of one table, which cannot be above its rows. */
    public static Calculation product(Set<ResolvedColumn> columns) {
        ResolvedTable table = columns.iterator().next().table();
        List<Double> ndvs = columns.stream().map(ResolvedColumn::ndvForJoin).toList();
        double product = ndvs.stream().reduce(1.0, (x, y) -> Math.min(x * y, Rounding.MOST_ROWS));
        return Calculation.of(
                Math.max(1, Math.min(table.rows(), product)),
                "{}: min({}, {} rows)",
                table.source().alias(),
                Independence.terms(ndvs, "{}", " * "),
                table.rows());
    }

    /** The combinations of several join columns of one table, as the rules count them for an inner join. */
    static Calculation ofKey(StepState state, Set<ResolvedColumn> columns) {
        ResolvedTable table = columns.iterator().next().table();
        JoinedKeys keys = new JoinedKeys(List.of(columns));
        Key group = keys.exactly(joined -> joined.key().group()).stream()
                .findFirst()
                .orElse(null);
        double rows = table.rows();
        double kept = state.keptForNdvs(table);
        Decisions decisions = state.consultant()
                .ask(new JoinKey(
                        columns.stream().map(ResolvedColumn::fact).toList(),
                        group != null,
                        kept < rows,
                        () -> columns.stream().map(ResolvedColumn::toString).collect(Collectors.joining(", ")),
                        keys.facts()));
        Formulas formulas = (formula, soFar) -> switch (formula) {
            case GROUP_NDV -> distinctKeys(keys.chosen(decisions, group), rows);
            case SURVIVING_KEYS -> Sampling.forJoin(soFar, rows, kept);
            default -> throw Formulas.unknown(formula);
        };
        if (decisions.decideBefore(null, formulas)) {
            double count = Math.max(1, decisions.valueOr(0, formulas));
            return Calculation.stated(count, "{}: {}", table.source().alias(), count);
        }
        Calculation apart = product(columns);
        double count = Math.max(1, decisions.valueOr(apart.value(), formulas));
        return count == apart.value() ? apart : Calculation.stated(count, "{}, adjusted to {}", apart, count);
    }

    private static @Nullable Calculation distinctKeys(@Nullable Key key, double rows) {
        return key == null
                ? null
                : Calculation.of(
                        Math.max(1, Math.min(key.distinct(), rows)), "{}: min({}, {} rows)", key, key.distinct(), rows);
    }
}
