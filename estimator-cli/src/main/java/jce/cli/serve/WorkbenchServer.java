package jce.cli.serve;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import jce.cli.workbench.Workbench;
import jce.cli.workbench.WorkbenchStart;

/** A running workbench, on the loopback address. */
public final class WorkbenchServer implements AutoCloseable {
    /** The JDK reads these once. The times are in seconds, to send a request and then to fetch its reply. */
    private static final Map<String, String> SETTINGS = Map.of(
            "sun.net.httpserver.maxReqTime", "30",
            "sun.net.httpserver.maxRspTime", "120",
            // Otherwise a reply's body waits up to 40 ms for its headers to be acknowledged.
            "sun.net.httpserver.nodelay", "true");

    private final HttpServer http;
    private final AccessCheck access;
    private final RunningCalls calls;
    private final Workbench workbench;
    private final WorkbenchStart start;

    /** A thread for each request, so that a slow one holds up only itself. */
    private final ExecutorService threads = Executors.newCachedThreadPool(ServerThreads::daemon);

    private WorkbenchServer(HttpServer http, Workbench workbench, WorkbenchStart start, RequestLimits limits) {
        this.workbench = workbench;
        this.start = start;
        this.http = http;
        this.access = new AccessCheck(http.getAddress().getPort());
        this.calls = new RunningCalls(limits);
    }

    /**
     * Starts to listen.
     *
     * @param port 0 for any free one
     * @param faults is told of each fault in jce itself
     * @throws IOException if the port cannot be had
     */
    public static WorkbenchServer start(
            int port, Workbench workbench, WorkbenchStart start, RequestLimits limits, Consumer<Throwable> faults)
            throws IOException {
        SETTINGS.forEach(System.getProperties()::putIfAbsent);
        // getLoopbackAddress can be ::1, which the printed address does not name.
        var loopback = new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
        var server = new WorkbenchServer(HttpServer.create(loopback, 0), workbench, start, limits);
        server.http.setExecutor(server.threads);
        server.http.createContext("/", new Routes(server.access, workbench, start, limits, server.calls, faults));
        ServerThreads.start(server.http);
        return server;
    }

    /** The address to open, with the token. */
    public String address() {
        return access.address();
    }

    /** Starts to warm up in the background. */
    public void warmUp() {
        // A request that meets the same failure reports it.
        var unused = threads.submit(() -> WarmUp.run(workbench, start.examples(), () -> {
            if (threads.isShutdown()) {
                throw new CancellationException();
            }
        }));
    }

    InetSocketAddress listensOn() {
        return http.getAddress();
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
        calls.close();
    }
}
