package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import jce.cli.serve.TestBrowser;
import jce.cli.serve.TestBrowser.Received;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code jce serve} as a command: its flags, its errors at the start, and its life as a process. */
@Timeout(300)
class ServeTest {
    private static final String LIKE =
            "table t rows 1000 (c varchar2 ndv 9); estimate select * from t where c like '%a';";

    @TempDir
    Path folder;

    private void assertRefused(String words, String... arguments) {
        Invocation call = Invocation.of(folder, "", arguments);
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(words);
    }

    @Test
    void aBusyPortGetsAClearError() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            String port = Integer.toString(taken.getLocalPort());
            assertRefused("error: cannot listen on port " + port, "serve", "--port", port);
            assertRefused("any free one with --port 0", "serve", "--port", port);
        }
    }

    @Test
    void badArgumentsAreRefusedBeforeAnAddressIsPrinted() throws IOException {
        byte[] large = new byte[(32 << 20) + 1];
        Files.write(folder.resolve("large.trc"), large);
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve("large.gz")))) {
            packed.write(large);
        }
        assertRefused("--port takes a number from 0 to 65535", "serve", "--port", "65536");
        assertRefused("missing.txt", "serve", "--port", "0", "missing.txt");
        assertRefused("32 MB", "serve", "--port", "0", "large.trc");
        assertRefused("32 MB", "serve", "--port", "0", "large.gz");
        assertRefused("no-such-rule", "serve", "--port", "0", "--disable", "no-such-rule");
    }

    private Process serve(String... flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx160m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--port",
                "0"));
        command.addAll(List.of(flags));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
    }

    private TestBrowser open(Process process) throws IOException {
        String address = process.inputReader(UTF_8).readLine();
        assertThat(address).as(Files.readString(folder.resolve("errors"))).startsWith("http://127.0.0.1:");
        return new TestBrowser(address);
    }

    @Test
    void itsFilesAndFlagsReachTheAnswer() throws IOException {
        String plan = Files.readString(Path.of("../examples/explain/plan.txt"));
        Files.writeString(
                folder.resolve("plan.txt"),
                plan.replace("t2.filter = 1", "t2.v1 = 'Москва'"),
                Charset.forName("cp1251"));
        Process process = serve("plan.txt", "--encoding", "CL8MSWIN1251", "--oracle", "11.2.0.4");
        try {
            TestBrowser browser = open(process);
            JsonObject request = new JsonObject();
            request.addProperty("mode", "plan");
            request.add("files", browser.get("/api/start").json().get("files"));
            assertThat(browser.answer(request.toString()).json().get("html").getAsString())
                    .contains("HASH JOIN", "Москва", "11.2.0.4");
            assertThat(folder.resolve("errors")).isEmptyFile();
        } finally {
            process.destroy();
        }
    }

    /** The server warms up in the background, and a class that it is loading when the heap is full stays unusable. */
    private static void awaitIdle(Process process) throws InterruptedException {
        Duration before;
        Duration used = Duration.ZERO;
        do {
            before = used;
            Thread.sleep(1000);
            used = process.info().totalCpuDuration().orElse(before);
        } while (used.minus(before).toMillis() > 20);
    }

    /** The rule keeps the heap full for a while, so that the server's own threads run out of memory too. */
    @Test
    void aFullHeapDoesNotStopTheServer() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("fill.drl"), """
                import jce.facts.*;
                rule "fill-the-heap" when Like(column.name == "FILL") then
                    java.util.LinkedList<long[]> kept = new java.util.LinkedList<long[]>();
                    // No class can be loaded on a full heap, so the rule names those that it needs first.
                    java.util.List.of(OutOfMemoryError.class, System.class);
                    int size = 1 << 20;
                    while (size > 0) {
                        try { kept.add(new long[size]); } catch (OutOfMemoryError full) { size = size / 32; }
                    }
                    long until = System.nanoTime() + 1200000000L;
                    while (System.nanoTime() < until) {
                        try { kept.add(new long[0]); } catch (OutOfMemoryError full) { size = 0; }
                    }
                    kept.add(new long[1 << 20]);
                end
                """);
        Process process = serve("--rules", "fill.drl");
        try {
            TestBrowser browser = open(process);
            String small = TestBrowser.request("tab", "script", Map.of(), LIKE);
            assertThat(browser.answer(small).body()).contains("like-guess");

            awaitIdle(process);
            String filling = LIKE.replace("(c ", "(fill ").replace(" c ", " fill ");
            Received full = browser.answer(TestBrowser.request("tab", "script", Map.of(), filling));
            assertThat(full.body()).containsIgnoringCase("memory");
            assertThat(browser.answer(small).body()).contains("like-guess");
        } finally {
            process.destroy();
        }
    }
}
