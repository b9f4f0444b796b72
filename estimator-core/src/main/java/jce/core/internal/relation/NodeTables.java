package jce.core.internal.relation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.IdSet;
import org.jspecify.annotations.Nullable;

/** What is left of each table in a plan node's rows, in the order of their source ids. It never changes. */
public final class NodeTables {
    public static final NodeTables NONE = new NodeTables();

    private final TableRows[] tables;

    private NodeTables(TableRows... tables) {
        this.tables = tables;
    }

    static NodeTables of(TableRows table) {
        return new NodeTables(table);
    }

    /** Whether a source is among them. */
    public boolean has(int source) {
        return get(source) != null;
    }

    @Nullable
    TableRows get(int source) {
        for (TableRows table : tables) {
            if (table.source() == source) {
                return table;
            }
        }
        return null;
    }

    public List<TableRows> all() {
        return List.of(tables);
    }

    void putInto(IdMap<TableRows> bySource) {
        for (TableRows table : tables) {
            bySource.put(table.source(), table);
        }
    }

    /** Their source ids. */
    public Set<Integer> ids() {
        Set<Integer> ids = new IdSet();
        for (TableRows table : tables) {
            ids.add(table.source());
        }
        return ids;
    }

    /** These and some more, each of which takes the place of any for the same source. */
    NodeTables with(NodeTables more) {
        if (tables.length == 0 || (tables.length == 1 && more.has(tables[0].source()))) {
            return more;
        }
        TableRows[] merged = new TableRows[tables.length + more.tables.length];
        int size = 0;
        int next = 0;
        for (TableRows table : more.tables) {
            for (; next < tables.length && tables[next].source() <= table.source(); next++) {
                if (tables[next].source() < table.source()) {
                    merged[size++] = tables[next];
                }
            }
            merged[size++] = table;
        }
        while (next < tables.length) {
            merged[size++] = tables[next++];
        }
        return new NodeTables(size == merged.length ? merged : Arrays.copyOf(merged, size));
    }

    NodeTables restrictedTo(Set<Integer> sources) {
        return new NodeTables(Arrays.stream(tables)
                .filter(table -> sources.contains(table.source()))
                .toArray(TableRows[]::new));
    }
}
