package jce.analysis.advice;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import jce.analysis.gather.TableExpression;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Substitution;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/**
 * An expression on the columns of one stored table, such as {@code upper(c.city)}, on which Oracle can keep statistics.
 *
 * @param written as the query has it
 */
record StoredExpression(TableStats table, Expr written) {
    /** The values that a condition compares, through its ANDs, ORs and NOTs. */
    static Stream<Expr> operands(Condition condition) {
        return Stream.concat(
                Trees.operands(condition).stream(),
                Trees.parts(condition).stream().flatMap(StoredExpression::operands));
    }

    /** @param tables the stored table of each source; null for any other source */
    static Optional<StoredExpression> of(Expr value, IntFunction<@Nullable TableStats> tables) {
        Expr written = Substitution.outsideSubqueries(
                        part -> part instanceof ColumnRef column ? column.definition() : null)
                .in(value);
        List<Integer> sources = Trees.columns(written).stream()
                .map(ColumnRef::source)
                .distinct()
                .toList();
        return sources.size() != 1
                        || written instanceof ColumnRef
                        || written instanceof Expr.Test
                        || TableExpression.readsMoreThanOneRow(written)
                ? Optional.empty()
                : Optional.ofNullable(tables.apply(sources.get(0))).map(table -> new StoredExpression(table, written));
    }

    Set<ColumnRef> columns() {
        return Trees.columns(written);
    }

    /** The same for every query that uses it, whatever the table's alias. */
    Expr definition() {
        return Substitution.outsideSubqueries(part -> part instanceof ColumnRef column
                        ? new ColumnRef(
                                0, table.name(), table.column(column.column()).name(), false)
                        : null)
                .in(written);
    }

    /** The name of its hidden column. */
    Name name() {
        return VirtualColumn.nameOf(definition());
    }

    /** Whether the table has its hidden column already, for statistics or as the key of an index. */
    boolean exists() {
        return table.virtualColumns().containsKey(name());
    }

    /** Whether it exists, or is one to create: its value does not depend on the date or the session. */
    boolean canHaveStatistics() {
        return exists() || !new SessionDependence(table).isIn(written);
    }

    boolean hasStatistics() {
        return table.column(name()).ndv() != null;
    }

    /** The change that gathers it with so many buckets, and first creates it if need be. */
    StatisticsChange sized(int buckets) {
        return exists()
                ? new StatisticsChange.Buckets(table.id(), name(), definition(), buckets)
                : new StatisticsChange.Expression(table.id(), definition(), buckets);
    }

    @Override
    public String toString() {
        return Sql.of(written);
    }
}
