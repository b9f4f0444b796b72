package jce.analysis.truth;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import jce.analysis.data.DataTable;
import jce.analysis.data.Database;
import jce.analysis.data.Fragment;
import jce.analysis.data.QueryTimeout;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.InputException;
import org.jspecify.annotations.Nullable;

/** What a database has answered, or failed to. Each query goes to it once, however many threads ask. */
final class Answers {
    private final Database database;
    private final @Nullable Duration timeout;
    private final Map<Fragment, Answer> answers = new ConcurrentHashMap<>();
    private final Map<TableId, Optional<DataTable>> tables = new ConcurrentHashMap<>();

    private final AtomicInteger queries = new AtomicInteger();

    Answers(Database database, @Nullable Duration timeout) {
        this.database = database;
        this.timeout = timeout;
    }

    Database database() {
        return database;
    }

    Optional<DataTable> table(TableId id) {
        return tables.computeIfAbsent(id, database::table);
    }

    /** How many queries have gone to the database. */
    int queries() {
        return queries.get();
    }

    /** The only row of a query: some numbers, then any values of a type. */
    List<Optional<Value>> row(Fragment sql, int numbers, ColumnType type) {
        return answers.computeIfAbsent(sql, unused -> new Answer()).row(sql, numbers, type);
    }

    /** Whether a query has been asked, or is being asked. */
    boolean has(Fragment sql) {
        return answers.containsKey(sql);
    }

    /** Takes the answer to a count from another query, which gave it among others. */
    void put(Fragment count, Optional<Value> rows) {
        answers.computeIfAbsent(count, unused -> new Answer()).offer(List.of(rows));
    }

    private List<Optional<Value>> ask(Fragment sql, int numbers, ColumnType type) {
        queries.incrementAndGet();
        return database.query(sql, timeout, row -> {
                    List<Optional<Value>> fields = new ArrayList<>();
                    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        fields.add(
                                Optional.ofNullable(Database.value(row, i, i <= numbers ? ColumnType.NUMBER : type)));
                    }
                    return fields;
                })
                .get(0);
    }

    private Uncountable timedOut(QueryTimeout cause) {
        String limit = "the timeout of "
                + Numbers.plain(Objects.requireNonNull(timeout).toMillis() / 1000.0) + " s";
        return cause.ignoredCancel()
                ? Uncountable.stuck("the engine was still planning the count, or did not answer, after " + limit)
                : new Uncountable("counting took longer than " + limit);
    }

    /** The first thread to want it asks the database, and any others wait for that. */
    private final class Answer {
        private @Nullable List<Optional<Value>> row;
        private @Nullable Uncountable failure;

        synchronized void offer(List<Optional<Value>> known) {
            row = known;
        }

        synchronized List<Optional<Value>> row(Fragment sql, int numbers, ColumnType type) {
            if (row == null && failure == null) {
                try {
                    row = ask(sql, numbers, type);
                } catch (QueryTimeout e) {
                    failure = timedOut(e);
                } catch (InputException e) {
                    failure = new Uncountable(String.valueOf(e.getMessage()));
                } catch (NumberFormatException e) {
                    failure = new Uncountable("the data holds a number that is not finite");
                }
            }
            if (row == null) {
                throw Objects.requireNonNull(failure);
            }
            return row;
        }
    }
}
