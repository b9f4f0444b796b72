package jce.cli.serve;

import com.sun.net.httpserver.HttpServer;
import java.util.concurrent.CompletableFuture;

/** The server's threads. One request can fill the heap, and the error then strikes whichever thread allocates next. */
final class ServerThreads {
    /** The JDK's thread that accepts connections would end for good, so its loop is entered again. */
    private static final ThreadGroup RESUMING = new ThreadGroup("jce-accept") {
        @Override
        @SuppressWarnings("DoNotCall") // This runs on the failed thread itself, which cannot be started twice.
        public void uncaughtException(Thread thread, Throwable failure) {
            if (!(failure instanceof OutOfMemoryError)) {
                super.uncaughtException(thread, failure);
                return;
            }
            boolean ended = false;
            while (!ended) {
                try {
                    thread.run();
                    ended = true;
                } catch (OutOfMemoryError again) {
                    // The request that filled the heap has yet to fail.
                }
            }
        }
    };

    private static final ThreadGroup ORDINARY = Thread.currentThread().getThreadGroup();

    private ServerThreads() {}

    /** Starts accepting connections. The thread that does so takes its group from the one that starts the server. */
    static void start(HttpServer server) {
        CompletableFuture.runAsync(server::start, task -> daemon(RESUMING, task).start())
                .join();
    }

    /** A thread for a pool, which replaces it if it fails. */
    static Thread daemon(Runnable task) {
        return daemon(ORDINARY, task);
    }

    private static Thread daemon(ThreadGroup group, Runnable task) {
        Thread thread = new Thread(group, task, "jce-serve");
        thread.setDaemon(true);
        return thread;
    }
}
