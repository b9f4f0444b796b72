package jce.analysis.data;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/**
 * The tables that an engine holds, and which of them a script's name means. A schema is listed only when it is needed,
 * as a large database has thousands.
 */
final class DataTables {
    private static final String ANY = "%";

    private final Listing listing;
    private final Dialect dialect;

    /** The current schema; null if there is none. */
    private final @Nullable String home;

    private final Map<List<String>, List<Entry>> listed = new HashMap<>();
    private @Nullable List<String> schemas;

    /** What an engine says that it holds. */
    interface Listing {
        List<String> schemas() throws SQLException;

        /** Takes LIKE patterns, so it may give more than was meant. */
        List<Entry> tables(String schema, String name) throws SQLException;
    }

    /** A table, view or synonym, spelled as the engine has it. */
    record Entry(@Nullable String schema, String name, boolean synonym) {
        String quoted() {
            return (schema == null ? "" : Names.quote(schema) + ".") + Names.quote(name);
        }
    }

    /**
     * A table that a name may mean.
     *
     * @param schema the one asked for, if the table is in it
     * @param name as a script has it
     */
    record Match(Entry entry, @Nullable Name schema, Name name) {}

    private record Files(List<Entry> entries) implements Listing {
        @Override
        public List<String> schemas() {
            return List.of();
        }

        @Override
        public List<Entry> tables(String schema, String name) {
            return entries;
        }
    }

    private record Metadata(Supplier<Connection> connection, Dialect dialect) implements Listing {
        @Override
        public List<String> schemas() throws SQLException {
            Connection open = connection.get();
            List<String> names = new ArrayList<>();
            try (ResultSet row = open.getMetaData().getSchemas(open.getCatalog(), ANY)) {
                while (row.next()) {
                    names.add(row.getString("TABLE_SCHEM"));
                }
            }
            return names;
        }

        @Override
        public List<Entry> tables(String schema, String name) throws SQLException {
            Connection open = connection.get();
            List<Entry> entries = new ArrayList<>();
            try (ResultSet row =
                    open.getMetaData().getTables(open.getCatalog(), schema.equals(ANY) ? null : schema, name, null)) {
                while (row.next()) {
                    String type = String.valueOf(row.getString("TABLE_TYPE"));
                    String owner = row.getString("TABLE_SCHEM");
                    boolean builtIn = dialect == Dialect.TRINO && "information_schema".equals(owner);
                    if (!builtIn && type.matches("(?!SYSTEM).*(TABLE|VIEW|SYNONYM)")) {
                        // A public synonym of Oracle's is named without a schema.
                        boolean unowned = dialect == Dialect.ORACLE && "PUBLIC".equals(owner);
                        entries.add(
                                new Entry(unowned ? null : owner, row.getString("TABLE_NAME"), type.equals("SYNONYM")));
                    }
                }
            }
            return entries;
        }
    }

    DataTables(Listing listing, Dialect dialect, @Nullable String home) {
        this.listing = listing;
        this.dialect = dialect;
        this.home = home;
    }

    static DataTables of(List<DataFile> files) {
        List<Entry> entries =
                files.stream().map(file -> new Entry(null, file.table(), false)).toList();
        return new DataTables(new Files(entries), Dialect.DUCKDB, null);
    }

    static DataTables read(Supplier<Connection> connection, Dialect dialect) throws SQLException {
        return new DataTables(
                new Metadata(connection, dialect), dialect, connection.get().getSchema());
    }

    /** The names of the tables and views in the current schema. */
    List<Name> names() throws SQLException {
        List<String> names =
                namesOf(atHome().stream().filter(entry -> !entry.synonym).toList());
        return names.stream().map(name -> Names.inScript(name, names)).toList();
    }

    /**
     * The tables of exactly this name, or else those that differ only in case. They are looked for in the schema given,
     * then in the current one, then among public synonyms, then in any schema.
     */
    List<Match> find(@Nullable Name schema, Name name) throws SQLException {
        List<Entry> asked = schema == null ? List.of() : named(in(schema), name);
        List<Entry> near = asked.isEmpty() ? named(atHome(), name) : asked;
        List<Entry> found = near.isEmpty() ? elsewhere(name) : near;
        return (found.size() > 1 ? Names.matching(found, Entry::name, name) : found)
                .stream()
                        .map(entry -> new Match(
                                entry, asked.isEmpty() ? null : schema, Names.inScript(entry.name, namesOf(near))))
                        .toList();
    }

    private List<Entry> in(Name schema) throws SQLException {
        if (schemas == null) {
            schemas = listing.schemas();
        }
        List<Entry> entries = new ArrayList<>();
        for (String stored : Names.matching(schemas, spelling -> spelling, schema)) {
            entries.addAll(in(stored));
        }
        return entries;
    }

    private List<Entry> in(String schema) throws SQLException {
        return list(schema, ANY).stream()
                .filter(entry -> schema.equals(entry.schema))
                .toList();
    }

    /** Without a current schema all tables count, except on Trino, where they are a whole catalog's. */
    private List<Entry> atHome() throws SQLException {
        if (home != null) {
            return in(home);
        }
        return dialect == Dialect.TRINO ? List.of() : list(ANY, ANY);
    }

    /** Oracle and Trino store a name in a known case, so they can be asked for just that name. */
    private List<Entry> elsewhere(Name name) throws SQLException {
        String pattern =
                switch (dialect) {
                    case ORACLE -> name.key();
                    case TRINO -> name.text().toLowerCase(Locale.ROOT);
                    default -> ANY;
                };
        List<Entry> all = named(list(ANY, pattern), name);
        List<Entry> unowned = all.stream().filter(entry -> entry.schema == null).toList();
        return unowned.isEmpty() ? all.stream().filter(entry -> !entry.synonym).toList() : unowned;
    }

    private List<Entry> list(String schema, String name) throws SQLException {
        List<String> key = List.of(schema, name);
        List<Entry> entries = listed.get(key);
        if (entries == null) {
            entries = listing.tables(schema, name);
            listed.put(key, entries);
        }
        return entries;
    }

    private static List<Entry> named(List<Entry> entries, Name name) {
        return entries.stream()
                .filter(entry -> Name.of(Names.spellable(entry.name)).equals(Name.of(name.text())))
                .toList();
    }

    private static List<String> namesOf(List<Entry> some) {
        return some.stream().map(Entry::name).toList();
    }
}
