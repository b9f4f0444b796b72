package jce.analysis.data;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import jce.analysis.data.text.TextOptions;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.importer.jdbc.Login;
import org.jspecify.annotations.Nullable;

/** The engine that holds some data. It is only read, one query at a time. Failures are {@link InputException}s. */
public final class Database implements AutoCloseable {
    /** Numbers the databases in memory, since only one with a name can be connected to again. */
    private static final AtomicInteger IN_MEMORY = new AtomicInteger();

    private final Login login;
    private final Dialect dialect;
    private final TimedConnection session;
    private final Listener listener;
    private final Map<String, DataFile> unloaded = new HashMap<>();
    private final Map<DataTables.Entry, List<DataColumn>> described = new HashMap<>();
    private final @Nullable Scratch scratch;
    private @Nullable DataTables catalog;
    private volatile String activity = "counting";
    private volatile double done;

    /** Hears how the work goes, from any thread. */
    @FunctionalInterface
    public interface Listener {
        /** Hears nothing. */
        Listener NONE = (activity, done) -> {};

        /** What is being done, and how much of the whole is done, from 0 to 1. */
        void show(String activity, double done);

        /** Something in a file had to be guessed, or may not be read as the user expects. */
        default void warn(Diagnostic warning) {}

        /** The database is closed. */
        default void finished() {}
    }

    /** Turns the current row of a result into an object. */
    @FunctionalInterface
    public interface RowReader<T> {
        /** Reads the row, without moving on. */
        T read(ResultSet row) throws SQLException;
    }

    private Database(Login login, Map<String, String> extra, @Nullable Scratch scratch, Listener listener) {
        this.login = login;
        this.dialect = Dialect.of(login.scheme());
        this.scratch = scratch;
        this.listener = listener;
        Map<String, String> settings = new HashMap<>(dialect.settings(login.toString()));
        settings.putAll(extra);
        this.session = new TimedConnection(() -> open(settings), dialect, () -> listener.show(activity, done), () -> {
            listener.finished();
            if (scratch != null) {
                scratch.delete();
            }
        });
    }

    private Connection open(Map<String, String> settings) {
        Connection connection = login.connect(settings);
        try {
            if (dialect == Dialect.TRINO && connection.getCatalog() == null) {
                connection.close();
                throw new InputException(
                        "the URL names no catalog",
                        Position.of(login.toString()),
                        "write it as jdbc:trino://HOST:PORT/CATALOG/SCHEMA");
            }
            for (String sql : dialect.setUp()) {
                try (PreparedStatement statement = connection.prepareStatement(sql)) {
                    statement.execute();
                }
            }
            if (dialect != Dialect.DUCKDB) {
                connection.setReadOnly(true);
            }
            return connection;
        } catch (SQLException e) {
            try {
                connection.close();
            } catch (SQLException closing) {
                e.addSuppressed(closing);
            }
            throw login.failure("cannot set up the session", e);
        }
    }

    /** CSV and Parquet files, or folders of them. Each file is a table, which is loaded when it is first used. */
    public static Database ofFiles(List<Path> sources, TextOptions options, Listener listener) {
        List<DataFile> files = DataFile.find(sources, options);
        Scratch scratch = Scratch.create();
        Database database;
        try {
            database = new Database(
                    new Login("jdbc:duckdb::memory:files" + IN_MEMORY.incrementAndGet(), null, null, List.of()),
                    Map.of("temp_directory", scratch.file(".spill").toString()),
                    scratch,
                    listener);
        } catch (InputException e) {
            scratch.delete();
            throw e;
        }
        files.forEach(file -> database.unloaded.put(file.table(), file));
        database.catalog = DataTables.of(files);
        return database;
    }

    /** A database, over a connection that is read-only. */
    public static Database connect(Login login, Listener listener) {
        boolean duck = Dialect.of(login.scheme()) == Dialect.DUCKDB;
        return new Database(login, duck ? Map.of("duckdb.read_only", "true") : Map.of(), null, listener);
    }

    /** How to write SQL for this engine. */
    public Dialect dialect() {
        return dialect;
    }

    /** Tells the listener what the next queries are for, and how much of the whole is done, from 0 to 1. */
    public void progress(String next, double share) {
        activity = next;
        done = share;
        listener.show(next, share);
    }

    /** The names of the files' tables, or of the tables and views in the current schema. */
    public synchronized List<Name> tables() {
        try {
            return catalog().names();
        } catch (SQLException e) {
            throw login.failure("cannot list the tables", e);
        }
    }

    /** The table that a script declares under this name. */
    public Optional<DataTable> table(TableId id) {
        return table(id.schema(), id.name());
    }

    /** The table that a script means by a name, with or without a schema. */
    public synchronized Optional<DataTable> table(@Nullable Name schema, Name name) {
        List<DataTables.Match> found;
        try {
            found = catalog().find(schema, name);
        } catch (SQLException e) {
            throw login.failure("cannot list the tables", e);
        }
        if (found.size() > 1) {
            throw new InputException(
                    "there is more than one table " + name + ": "
                            + found.stream()
                                    .map(match -> match.entry().quoted())
                                    .collect(Collectors.joining(", ")),
                    Position.of(login.toString()),
                    "name it with its schema, as it is spelled there");
        }
        return found.stream()
                .findFirst()
                .map(match -> new DataTable(
                        match.schema(),
                        match.name(),
                        match.entry().quoted(),
                        described.computeIfAbsent(match.entry(), this::describe)));
    }

    private DataTables catalog() throws SQLException {
        if (catalog == null) {
            catalog = DataTables.read(session::connection, dialect);
        }
        return catalog;
    }

    private List<DataColumn> describe(DataTables.Entry table) {
        DataFile file = unloaded.get(table.name());
        if (file != null && scratch != null) {
            String before = activity;
            progress("reading " + file.path().getFileName(), done);
            new FileLoader(session, scratch, file).load().forEach(listener::warn);
            unloaded.remove(table.name());
            activity = before;
        }
        try {
            return session.run(Fragment.sql("SELECT * FROM " + table.quoted() + " WHERE 1 = 0"), null, statement -> {
                try (ResultSet none = statement.executeQuery()) {
                    return columns(none.getMetaData());
                }
            });
        } catch (SQLException e) {
            throw login.failure("cannot read table " + table.name(), e);
        }
    }

    private List<DataColumn> columns(ResultSetMetaData shape) throws SQLException {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= shape.getColumnCount(); i++) {
            names.add(shape.getColumnLabel(i));
        }
        List<DataColumn> columns = new ArrayList<>();
        for (String name : names) {
            int index = columns.size() + 1;
            String type = shape.getColumnTypeName(index);
            columns.add(new DataColumn(
                    Names.inScript(name, names),
                    name,
                    Names.quote(name),
                    type,
                    dialect.form(shape.getColumnType(index), type)));
        }
        return columns;
    }

    /**
     * The rows of a query, which should be few.
     *
     * @throws QueryTimeout if there is a timeout, and it passes
     */
    public <T> List<T> query(Fragment sql, @Nullable Duration timeout, RowReader<T> reader) {
        try {
            return session.query(sql, timeout, reader);
        } catch (SQLException e) {
            throw login.failure("the query failed while " + activity, e);
        }
    }

    /** Reads the rows of a query without keeping them, for as long as the reader says true. */
    public void scan(Fragment sql, RowReader<Boolean> reader) {
        try {
            session.run(sql, null, statement -> {
                try (ResultSet row = statement.executeQuery()) {
                    boolean more = true;
                    while (more && row.next()) {
                        more = reader.read(row);
                    }
                    return more;
                }
            });
        } catch (SQLException e) {
            throw login.failure("the query failed while " + activity, e);
        }
    }

    /**
     * The number that a query of one row and one column gives. Null counts as 0.
     *
     * @throws QueryTimeout if there is a timeout, and it passes
     */
    public double count(Fragment sql, @Nullable Duration timeout) {
        return query(sql, timeout, row -> row.getDouble(1)).get(0);
    }

    /** A field of a result that holds a {@link Dialect#value} of this type, and is {@link Dialect#finite}. */
    public static @Nullable Value value(ResultSet row, int index, ColumnType type) throws SQLException {
        Object field = row.getObject(index);
        if (field == null) {
            return null;
        } else if (field instanceof LocalDate date) {
            // Asked for a LocalDate, DuckDB's driver goes by way of the JVM's time zone and calendar, which skip days.
            return new Value.Moment(date.atStartOfDay());
        } else if (type.isTime()) {
            return new Value.Moment(time(row, index));
        }
        return type == ColumnType.NUMBER
                ? new Value.Numeric(new BigDecimal(field.toString()))
                : new Value.Text(row.getString(index));
    }

    private static LocalDateTime time(ResultSet row, int index) throws SQLException {
        boolean day = row.getMetaData().getColumnType(index) == Types.DATE;
        try {
            return day
                    ? row.getObject(index, LocalDate.class).atStartOfDay()
                    : row.getObject(index, LocalDateTime.class);
        } catch (SQLException unsupported) {
            // Trino's older drivers have no java.time. Their text is the server's, without the JVM's time zone.
            String text = row.getString(index);
            try {
                return LocalDateTime.parse(day ? text + "T00:00" : text.replace(' ', 'T'));
            } catch (DateTimeParseException e) {
                unsupported.addSuppressed(e);
                throw unsupported;
            }
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
