package jce.analysis.data;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection that runs one statement at a time, for any thread, and cancels it when its time is up or the JVM is
 * stopped. JDBC cannot cancel a statement that is being prepared, and an engine may not stop while it plans. Such a
 * statement is left behind with its connection, and the next one gets a new connection.
 */
final class TimedConnection implements AutoCloseable {
    private static final long TICK_MILLIS = 100;
    private static final int PATIENT_TICKS = 50;

    /** How long a cancelled statement has to stop. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** DuckDB plans by recursion, on the stack of the thread that calls it. */
    private static final long STACK_BYTES = 64L << 20;

    private final Supplier<Connection> connect;
    private final Dialect dialect;
    private final Runnable tick;
    private final Runnable cleanUp;
    private final ReentrantLock busy = new ReentrantLock(true);
    private final Thread hook = new Thread(this::stop);
    private volatile Worker worker;
    private volatile boolean stopping;

    /** Executes a statement that is prepared and bound. */
    @FunctionalInterface
    interface Work<T> {
        T on(PreparedStatement statement) throws SQLException;
    }

    /**
     * Connects.
     *
     * @param connect opens a connection that is ready for use, each time to the same data
     * @param tick called now and then while a statement runs
     * @param cleanUp called at the end, however it comes
     */
    TimedConnection(Supplier<Connection> connect, Dialect dialect, Runnable tick, Runnable cleanUp) {
        this.connect = connect;
        this.dialect = dialect;
        this.tick = tick;
        this.cleanUp = cleanUp;
        this.worker = new Worker(connect.get());
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Connection connection() {
        return worker.connection;
    }

    void execute(Fragment sql) throws SQLException {
        run(sql, null, PreparedStatement::execute);
    }

    <T> List<T> query(Fragment sql, @Nullable Duration timeout, Database.RowReader<T> reader) throws SQLException {
        return run(sql, timeout, statement -> {
            List<T> rows = new ArrayList<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    rows.add(reader.read(row));
                }
            }
            return rows;
        });
    }

    /** The timeout covers preparing, planning and fetching, but not the wait for another thread's statement. */
    <T> T run(Fragment sql, @Nullable Duration timeout, Work<T> work) throws SQLException {
        busy.lock();
        try {
            return runAlone(sql, timeout, work);
        } finally {
            busy.unlock();
            awaitExit();
        }
    }

    private <T> T runAlone(Fragment sql, @Nullable Duration timeout, Work<T> work) throws SQLException {
        long start = System.nanoTime();
        try {
            return await(worker.start(sql, work), timeout, start);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof SQLException failure) {
                if (timeout != null && hasPassed(timeout, start)) {
                    throw new QueryTimeout(timeout, false);
                }
                throw failure;
            } else if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new SQLException(e.getCause());
        }
    }

    private <T> T await(Future<T> result, @Nullable Duration timeout, long start) throws ExecutionException {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (TimeoutException e) {
                    tick.run();
                    enforce(timeout, start);
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Cancelling is repeated, as a driver ignores it until the statement has started. */
    private void enforce(@Nullable Duration timeout, long start) {
        if (timeout == null || !hasPassed(timeout, start)) {
            return;
        }
        worker.cancel();
        if (hasPassed(timeout.plus(GRACE), start)) {
            // A database in memory lasts only while it has a connection, so the new one comes first.
            Worker stuck = worker;
            worker = new Worker(connect.get());
            stuck.leaveBehind();
            throw new QueryTimeout(timeout, true);
        }
    }

    private static boolean hasPassed(Duration timeout, long start) {
        return Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) >= 0;
    }

    /** After Ctrl-C the JVM is about to halt, and the cancelled statement is no error to report. */
    private void awaitExit() {
        while (stopping) {
            LockSupport.park();
        }
    }

    private void stop() {
        stopping = true;
        try {
            for (int i = 0; i < PATIENT_TICKS && !busy.tryLock(TICK_MILLIS, TimeUnit.MILLISECONDS); i++) {
                worker.cancel();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        cleanUp.run();
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            worker.close();
        } catch (IllegalStateException expected) {
            // The JVM is already going down.
        } finally {
            cleanUp.run();
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(null, task, "jce-query", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** A connection with the threads that call its driver. They are daemons, so a call that hangs holds nothing up. */
    private final class Worker {
        private final Connection connection;
        private final ExecutorService statements = Executors.newSingleThreadExecutor(TimedConnection::daemon);
        private @Nullable PreparedStatement running;
        private volatile @Nullable Thread cancelling;
        private volatile boolean leftBehind;

        Worker(Connection connection) {
            this.connection = connection;
        }

        <T> Future<T> start(Fragment sql, Work<T> work) {
            return statements.submit(() -> {
                try (PreparedStatement statement = connection.prepareStatement(sql.text())) {
                    if (leftBehind) {
                        throw new SQLException("the statement was given up before it was prepared");
                    }
                    for (int i = 0; i < sql.values().size(); i++) {
                        dialect.bind(statement, i + 1, sql.values().get(i));
                    }
                    setRunning(statement);
                    try {
                        return work.on(statement);
                    } finally {
                        setRunning(null);
                    }
                }
            });
        }

        /** Waits for any cancelling in progress, which must not reach the next statement. */
        private synchronized void setRunning(@Nullable PreparedStatement statement) {
            running = statement;
        }

        /** Asks the running statement to stop, without waiting for the driver, and unless it is being asked already. */
        void cancel() {
            Thread earlier = cancelling;
            PreparedStatement statement = earlier != null && earlier.isAlive() ? null : running();
            if (statement != null) {
                Thread thread = daemon(() -> cancelIfRunning(statement));
                cancelling = thread;
                thread.start();
            }
        }

        private synchronized @Nullable PreparedStatement running() {
            return running;
        }

        private synchronized void cancelIfRunning(PreparedStatement statement) {
            try {
                if (statement.equals(running)) {
                    statement.cancel();
                }
            } catch (SQLException expected) {
                // The statement has just ended.
            }
        }

        /** Goes on cancelling the statement, and closes the connection when it has ended. */
        void leaveBehind() {
            leftBehind = true;
            statements.execute(this::close);
            daemon(() -> {
                        while (!statements.isShutdown()) {
                            cancel();
                            LockSupport.parkNanos(GRACE.toNanos());
                        }
                    })
                    .start();
        }

        void close() {
            statements.shutdown();
            try {
                connection.close();
            } catch (SQLException expected) {
                // Nothing was written, so nothing is lost if the connection is already down.
            }
        }
    }
}
