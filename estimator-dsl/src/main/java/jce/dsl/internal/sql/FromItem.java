package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/**
 * One table or view, as the names in a query see it.
 *
 * @param alias null for the columns that USING has merged, which take no qualifier
 * @param kind what messages call it, such as {@code table}
 * @param name what they put after that
 * @param source the id of the source that its undeclared columns belong to, or {@link #NO_SOURCE}
 * @param table a table's statistics, in which its columns are looked up as they are named
 * @param columns those of anything else, in order; a view may have several of one name
 * @param merged its columns that USING has merged, so that a name without a qualifier does not mean them
 * @param broken whether it could not be found, so that any column may be one of its own
 * @param open whether nothing declares its columns, as for a collection, so that any other name is one of them
 */
record FromItem(
        @Nullable Name alias,
        @Nullable Name schema,
        String kind,
        @Nullable Name name,
        int source,
        @Nullable TableStats table,
        Map<Name, List<Expr>> columns,
        List<Name> merged,
        boolean broken,
        boolean open) {
    static final int NO_SOURCE = -1;

    /** A table under an alias. */
    static FromItem table(int source, Name alias, @Nullable Name schema, Name name, TableStats table) {
        return new FromItem(alias, schema, "table", name, source, table, Map.of(), new ArrayList<>(0), false, false);
    }

    /** A source that has no statistics yet, with columns of these names. */
    static FromItem of(String kind, int source, Name alias, @Nullable Name schema, Collection<Name> names) {
        Map<Name, List<Expr>> columns = new LinkedHashMap<>();
        for (Name name : names) {
            columns.computeIfAbsent(name, key -> new ArrayList<>(1))
                    .add(new Expr.ColumnRef(source, alias, name, false));
        }
        return new FromItem(alias, schema, kind, alias, source, null, columns, new ArrayList<>(0), false, false);
    }

    /** {@code table(...)}. */
    static FromItem collection(Source source) {
        Name value = Name.of("column_value");
        return new FromItem(
                source.alias(),
                null,
                "collection",
                source.alias(),
                source.id(),
                null,
                Map.of(value, List.of(source.column(value))),
                new ArrayList<>(0),
                false,
                true);
    }

    /** A table whose absence has been reported. */
    static FromItem broken(int source, Name alias) {
        return new FromItem(alias, null, "table", alias, source, null, Map.of(), new ArrayList<>(0), true, false);
    }

    /** What messages call it, such as {@code table orders}. */
    String label() {
        return name == null ? kind : kind + " " + name;
    }

    /** The names of its columns, in the order declared. */
    Set<Name> names() {
        return table == null ? columns.keySet() : table.columns().keySet();
    }

    /** The columns that a name means, with or without a qualifier. */
    List<Expr> find(Name column, boolean qualified) {
        if (!qualified && merged.contains(column)) {
            return List.of();
        }
        Expr declared = declared(column);
        return declared == null ? columns.getOrDefault(column, List.of()) : List.of(declared);
    }

    /** The column of this name, if this is a table that declares one. */
    @Nullable
    Expr declared(Name column) {
        ColumnStats stats = table == null ? null : table.columns().get(column);
        return stats == null || alias == null ? null : new Expr.ColumnRef(source, alias, stats.name(), false);
    }

    /** What a star stands for, with or without a qualifier. */
    List<Query.Item> star(boolean qualified) {
        List<Query.Item> items = new ArrayList<>();
        for (Name column : names()) {
            find(column, qualified).forEach(value -> items.add(new Query.Item(value, column)));
        }
        return items;
    }
}
