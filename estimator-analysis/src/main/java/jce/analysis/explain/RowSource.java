package jce.analysis.explain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Source;
import jce.core.internal.query.Substitution;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/** A table or view of a plan, as its predicates come to name it. */
final class RowSource {
    private static final Name ROWID = Name.of("rowid");

    private final int id;
    private final Name objectName;
    private final @Nullable TableStats table;
    private final List<QueryBlock> blocks;
    private final List<Name> indexKeys;
    private final boolean printed;
    private final Set<Name> columns = new LinkedHashSet<>();
    private @Nullable Name alias;

    private RowSource(
            int id,
            Name objectName,
            @Nullable TableStats table,
            List<QueryBlock> blocks,
            List<Name> indexKeys,
            boolean printed) {
        this.id = id;
        this.objectName = objectName;
        this.table = table;
        this.blocks = blocks;
        this.indexKeys = indexKeys;
        this.printed = printed;
    }

    /** @param indexKeys those of the index that it is read by, as far as they are known */
    static RowSource table(int id, TableStats table, List<Name> indexKeys) {
        return new RowSource(id, table.name(), table, List.of(), indexKeys, true);
    }

    /** @param printed false for branches that a line reads with no VIEW between, whose tables keep their aliases */
    static RowSource view(int id, Name name, List<QueryBlock> blocks, boolean printed) {
        return new RowSource(id, name, null, blocks, List.of(), printed);
    }

    int id() {
        return id;
    }

    Name objectName() {
        return objectName;
    }

    /** Its statistics, with an unknown row count if the files have none; null for a view. */
    @Nullable
    TableStats table() {
        return table;
    }

    List<Name> indexKeys() {
        return indexKeys;
    }

    /** The alias that the plan gives it, or that a predicate has been found to mean it by. */
    @Nullable
    Name alias() {
        return alias;
    }

    void name(Name found) {
        alias = alias == null && printed ? found : alias;
    }

    /** Its alias if it has one, else its object's name. */
    Name label() {
        return alias == null ? objectName : alias;
    }

    /** Whether it is a view that is not printed, and holds a table of this alias. */
    boolean holds(Name other) {
        return !printed
                && blocks.stream()
                        .flatMap(block -> block.sources().stream())
                        .anyMatch(source -> other.equals(source.label()));
    }

    /** Whether it is known to have a column: a table by its statistics, and a view by those of a table inside it. */
    boolean has(Name column) {
        if (table != null) {
            return table.columns().containsKey(column) || column.equals(ROWID) || hiddenColumn(column) != null;
        }
        return blocks.stream().anyMatch(block -> block.sourceOf(column) != null);
    }

    /** Whether it could have a column that it is not known to have. */
    boolean mayHaveOthers() {
        return table == null || table.columns().isEmpty();
    }

    /** The expression behind a name such as SYS_NC00005$, by which a plan calls the key of a function-based index. */
    private @Nullable VirtualColumn hiddenColumn(Name column) {
        if (table == null
                || table.columns().containsKey(column)
                || !column.key().startsWith("SYS_NC")) {
            return null;
        }
        List<Name> keys =
                indexKeys.stream().filter(table.virtualColumns()::containsKey).toList();
        List<Name> candidates =
                keys.isEmpty() ? List.copyOf(table.virtualColumns().keySet()) : keys;
        return candidates.size() == 1 ? table.virtualColumns().get(candidates.get(0)) : null;
    }

    /**
     * One of its columns. A view takes it into its select list.
     *
     * @param comparedWith the column on the other side of its predicate, whose name a view's ITEM_1 often has inside
     */
    Expr column(Name column, @Nullable Name comparedWith) {
        VirtualColumn hidden = hiddenColumn(column);
        if (hidden != null) {
            return Substitution.onto(source()).in(hidden.definition());
        }
        if (columns.add(column)) {
            blocks.forEach(block -> block.select(column, comparedWith));
        }
        return source().column(column);
    }

    /** The columns of tables that one of its columns is, or in a view comes from. */
    List<TableColumn> beneath(Name column) {
        return table != null
                ? List.of(new TableColumn(table, column))
                : blocks.stream()
                        .flatMap(block -> block.beneath(column).stream())
                        .toList();
    }

    /** A column of a table. */
    record TableColumn(TableStats table, Name column) {}

    Source source() {
        return new Source(
                id,
                label(),
                table == null ? new Source.Collection(objectName.toString()) : new Source.Stored(table.id()));
    }
}
