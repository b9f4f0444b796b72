package jce.core.internal.stats;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jce.core.internal.query.Source;
import jce.core.internal.value.TableId;
import org.jspecify.annotations.Nullable;

/** The statistics of the tables that a query names. */
public final class SchemaStats {
    private final Map<TableId, TableStats> tables;

    private SchemaStats(Map<TableId, TableStats> tables) {
        this.tables = tables;
    }

    /** Of two tables with one name, the later counts. */
    public static SchemaStats of(Collection<TableStats> tables) {
        Map<TableId, TableStats> byId = new LinkedHashMap<>();
        tables.forEach(table -> byId.put(table.id(), table));
        return new SchemaStats(byId);
    }

    /** The tables of a map, which is not copied and so must not change afterwards. */
    public static SchemaStats byId(Map<TableId, TableStats> tables) {
        return new SchemaStats(tables);
    }

    /** The statistics of a table, which must be among these. */
    public TableStats table(TableId id) {
        TableStats table = tables.get(id);
        if (table == null) {
            throw new IllegalArgumentException("there are no statistics for table " + id);
        }
        return table;
    }

    /** The statistics of the table that a source reads; null for a view or a collection. */
    public @Nullable TableStats tableOf(Source source) {
        return source.relation() instanceof Source.Stored stored ? table(stored.table()) : null;
    }

    /** The tables, in the order given. */
    public List<TableStats> tables() {
        return List.copyOf(tables.values());
    }

    /** Whether any table has an expression with statistics or in an index. */
    public boolean hasVirtualColumns() {
        for (TableStats table : tables.values()) {
            if (!table.virtualColumns().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** These statistics with one table added, or put in place of its namesake. */
    public SchemaStats with(TableStats table) {
        SchemaStats changed = new SchemaStats(new LinkedHashMap<>(tables));
        changed.tables.put(table.id(), table);
        return changed;
    }
}
