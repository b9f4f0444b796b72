package jce.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** A real Trino of one node on loopback, with the catalog {@code memory}. */
final class TrinoServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final String CONFIGURATION = """
            coordinator=true
            node-scheduler.include-coordinator=true
            http-server.http.port=%1$d
            http-server.log.enabled=false
            discovery.uri=http://127.0.0.1:%1$d
            node.environment=test
            node.id=one
            node.bind-ip=127.0.0.1
            node.internal-address=127.0.0.1
            plugin.dir=%2$s/plugin
            catalog.config-dir=%2$s/catalog
            query.max-history=2000
            """;

    private final int port;
    private final Process process;
    private final Path log;

    /**
     * Starts it, without waiting.
     *
     * @param home the server's installation, which holds {@code lib} and {@code plugin}
     * @param folder an empty one, for its configuration and log
     */
    TrinoServer(Path home, Path folder) throws IOException {
        if (!Files.isDirectory(home.resolve("plugin/memory"))) {
            throw new IllegalArgumentException("-Dtrino.home must name a Trino server's folder, not '" + home + "'");
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("plugin")).resolve("memory"),
                home.toAbsolutePath().resolve("plugin/memory"));
        Files.writeString(
                Files.createDirectory(folder.resolve("catalog")).resolve("memory.properties"),
                "connector.name=memory\n");
        Files.writeString(folder.resolve("config.properties"), CONFIGURATION.formatted(port, folder));
        log = folder.resolve("server.log");
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-XX:+UseG1GC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:ReservedCodeCacheSize=256m",
                        "-Djdk.attach.allowAttachSelf=true",
                        "-Dfile.encoding=UTF-8",
                        "-Dconfig=config.properties",
                        "-cp",
                        home.toAbsolutePath() + "/lib/*",
                        "io.trino.server.TrinoServer")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    void awaitStart() throws IOException, InterruptedException {
        Instant end = Instant.now().plus(PATIENCE);
        while (!Files.readString(log).contains("SERVER STARTED")) {
            if (!process.isAlive() || Instant.now().isAfter(end)) {
                throw new IllegalStateException("Trino did not start:\n" + Files.readString(log));
            }
            Thread.sleep(200);
        }
    }

    /** Its URL, without a catalog. */
    String url() {
        return "jdbc:trino://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
