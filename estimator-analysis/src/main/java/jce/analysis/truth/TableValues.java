package jce.analysis.truth;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.analysis.data.Database;
import jce.analysis.data.Fragment;
import jce.core.internal.constants.Folding;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Source;
import jce.core.internal.query.Substitution;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A query for the value of an expression in each row of a table, with the meaning that Oracle gives it.
 *
 * @param query its one column is {@code v}
 */
public record TableValues(Fragment query, ColumnType type) {
    /**
     * Writes the query.
     *
     * @param partition the one declared partition to read, or null for the whole table
     * @param expr only the names of its columns matter
     * @throws Uncountable if the engine cannot compute it, or the partition's rows cannot be told by its bounds
     */
    public static TableValues of(Database database, TableStats table, @Nullable Name partition, Expr expr) {
        Source source = new Source(0, table.name(), new Source.Stored(table.id()));
        Expr value = Substitution.onto(source).in(expr);
        Counter counter = new Counter(
                new Data(new Answers(database, null), Position.of("")),
                new Folding(Map.of(), Environment::clock),
                SchemaStats.of(List.of(table)),
                access -> List.of());
        List<Condition> bounds = partition == null
                ? List.of()
                : PartitionBounds.of(source, Objects.requireNonNull(table.partitioning()), partition);
        return new TableValues(
                counter.writer().values(Selection.of(List.of(source), bounds), value), counter.type(source, value));
    }
}
