package jce.core.internal.price;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.explain.Figure;
import jce.core.internal.explain.Rounding;
import jce.core.internal.formula.Independence;
import jce.core.internal.formula.Sampling;
import jce.core.internal.state.ColumnState;
import jce.core.internal.state.Judge;
import jce.core.internal.state.TableState;
import jce.core.internal.state.Verdict;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.Name;
import jce.facts.Formula;
import jce.facts.JoinKey;
import jce.facts.JoinNdv;

/** How many distinct values a column, or several together, bring to a join. */
public final class JoinNdvs {
    private JoinNdvs() {}

    /** One column's values, from its own table alone: the rows of earlier joins never cap them. */
    public static double of(Judge judge, ColumnState column) {
        TableState table = column.table();
        double ndv = column.ndvForJoin();
        double kept = table.keptForNdvs(judge.trail());
        return Math.max(
                1,
                judge.ask(new JoinNdv(column.fact(), kept, column::toString))
                        .figure(
                                table.rows() == 0 ? 0 : Rounding.ceil(ndv),
                                (formula, soFar) -> Sampling.forJoin(ndv, table.rows(), kept)));
    }

    /** The combinations of several columns of one table, which cannot outnumber its rows. */
    static Figure ofKey(Judge judge, Set<ColumnState> columns) {
        TableState table = columns.iterator().next().table();
        Key group = keys(columns)
                .filter(key -> key.kind() == Key.Kind.COLUMN_GROUP)
                .findFirst()
                .orElse(null);
        double rows = table.rows();
        double kept = table.keptForNdvs(judge.trail());
        Verdict verdict = judge.ask(new JoinKey(
                columns.stream().map(ColumnState::fact).toList(),
                group != null,
                kept < rows,
                () -> columns.stream().map(ColumnState::toString).collect(Collectors.joining(", "))));
        Verdict.Formulas formulas = (formula, soFar) -> {
            if (formula == Formula.SURVIVING_KEYS) {
                return Sampling.forJoin(soFar, rows, kept);
            }
            return group == null
                    ? null
                    : Figure.of(
                            Math.max(1, Math.min(group.distinct(), rows)),
                            "{}: min({}, {} rows)",
                            group,
                            group.distinct(),
                            rows);
        };
        if (verdict.settleBefore(null, formulas)) {
            double count = Math.max(1, verdict.figure(0, formulas));
            return Figure.stated(count, "{}: {}", table.source().alias(), count);
        }
        List<Double> ndvs = columns.stream().map(ColumnState::ndvForJoin).toList();
        double product =
                Math.max(1, Math.min(rows, ndvs.stream().reduce(1.0, (x, y) -> Math.min(x * y, Rounding.MOST_ROWS))));
        double count = Math.max(1, verdict.figure(product, formulas));
        Figure apart = Figure.of(
                product, "{}: min({}, {} rows)", table.source().alias(), Independence.terms(ndvs, "{}", " * "), rows);
        return count == product ? apart : Figure.stated(count, "{}, adjusted to {}", apart, count);
    }

    /** The keys that are on exactly these columns of one table. */
    static Stream<Key> keys(Set<ColumnState> columns) {
        Set<Name> names = columns.stream().map(ColumnState::name).collect(Collectors.toSet());
        return columns.iterator().next().table().stats().keys().stream().filter(key -> key.isOn(names));
    }
}
