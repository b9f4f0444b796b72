package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.GZIPOutputStream;
import jce.cli.serve.TestBrowser.Received;
import jce.cli.workbench.Workbench;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Options;
import jce.rules.Rules;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each guard of {@code jce serve}, against a server of the test's own. */
@Timeout(180)
class ServerGuardsTest {
    private static final Path EXAMPLE = Path.of("../examples/explain");
    private static final int MEGABYTE = 1 << 20;

    /** These options would read includes from disk, so it is the workbench that must refuse them. */
    private final Workbench workbench = new Workbench(Rules.builtIn(), Options.DEFAULT, null);

    /** Runs once, inside the work of the next call. */
    private final AtomicReference<Cancellation> duringNextCall = new AtomicReference<>(Cancellation.NEVER);

    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final List<Throwable> faults = new CopyOnWriteArrayList<>();
    private WorkbenchServer server;
    private TestBrowser browser;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        start(Duration.ofMinutes(2));
    }

    private void start(Duration time) throws IOException {
        var limits = new RequestLimits(
                1, time, () -> duringNextCall.getAndSet(Cancellation.NEVER).check());
        server = WorkbenchServer.start(0, workbench, workbench.start(List.of()), limits, faults::add);
        browser = new TestBrowser(server.address());
    }

    @AfterEach
    void stop() {
        released.complete(true);
        server.close();
        assertThat(faults).isEmpty();
    }

    private static String plan(String client) throws IOException {
        return TestBrowser.request(
                client,
                "plan",
                Map.of(
                        "plan.txt", Files.readAllBytes(EXAMPLE.resolve("plan.txt")),
                        "statistics.csv", Files.readAllBytes(EXAMPLE.resolve("statistics.csv"))),
                "");
    }

    private Received answer(String name, byte[] content) {
        return browser.answer(TestBrowser.request("tab", "plan", Map.of(name, content), ""));
    }

    private void assertStillAnswers() throws IOException {
        assertExplains(browser.answer(plan("tab")));
    }

    private static void assertExplains(Received reply) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        assertThat(reply.json().get("html").getAsString()).contains("HASH JOIN", "333");
    }

    private static void assertRefused(Received reply, int status, String words) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(status);
        assertThat(reply.error()).contains(words);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** Returns when the call's work has begun. It goes on once {@link #released}. */
    private CompletableFuture<Received> held(String path, String body) {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        duringNextCall.set(() -> {
            begun.complete(true);
            released.join();
        });
        var reply = CompletableFuture.supplyAsync(() -> browser.post(path, body), ServerGuardsTest::inBackground);
        CompletableFuture.anyOf(begun, reply).join();
        return reply;
    }

    private static void inBackground(Runnable task) {
        ServerThreads.daemon(task).start();
    }

    @Test
    void listensOnLoopbackOnly() {
        assertThat(server.listensOn().getAddress().isLoopbackAddress()).isTrue();
        assertThat(server.address()).matches("http://127\\.0\\.0\\.1:\\d+/\\?token=[0-9a-f]{32}");
    }

    @Test
    void eachStartHasItsOwnToken() throws IOException {
        String earlier = browser.tokenHeader();
        server.close();
        start();
        assertRefused(browser.send("GET /api/start", "", browser.host(), earlier), 403, "token");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: other.invalid:PORT",
                "Host: 127.0.0.1.other.invalid:PORT",
                "Host: 127.0.0.1",
                "Host: 127.0.0.1:PORT\r\nHost: other.invalid",
                "Accept: */*"
            })
    void refusesAForeignHost(String header) {
        assertRefused(browser.send("GET /api/start", "", withPort(header), browser.tokenHeader()), 403, "Host");
        assertRefused(browser.send("GET /?token=" + browser.token(), "", withPort(header)), 403, "Host");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://other.invalid", "null", "", "http://127.0.0.1:PORT0", "https://127.0.0.1:PORT"})
    void refusesAForeignOrigin(String origin) throws IOException {
        for (String call : List.of("POST /api/answer", "OPTIONS /api/answer")) {
            assertRefused(
                    browser.send(
                            call, plan("tab"), browser.host(), browser.tokenHeader(), "Origin: " + withPort(origin)),
                    403,
                    "Origin");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1:PORT", "localhost:PORT"})
    void admitsItsOwnPage(String site) throws IOException {
        assertExplains(browser.send(
                "POST /api/answer",
                plan("tab"),
                "Host: " + withPort(site),
                "Origin: http://" + withPort(site),
                browser.tokenHeader()));
    }

    private String withPort(String text) {
        return text.replace("PORT", Integer.toString(server.listensOn().getPort()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /",
                "GET /?token=WRONG",
                "GET /report.css",
                "GET /WRONG/report.css",
                "GET /favicon.ico",
                "GET /api/start",
                "GET /api/unknown",
                "POST /api/answer",
                "POST /api/page"
            })
    void refusesACallWithoutTheToken(String call) {
        String token = browser.token();
        for (String wrong : List.of("0", token.substring(1), token + "0", token.substring(0, 31) + "x")) {
            Received reply = browser.send(call.replace("WRONG", wrong), "", browser.host(), "X-Jce-Token: " + wrong);
            assertRefused(reply, 403, "Open the address that jce serve printed");
            assertThat(reply.head() + reply.body()).doesNotContain(token);
        }
        assertRefused(browser.send(call, "", browser.host()), 403, "token");
    }

    @Test
    void thePageFindsItsFilesUnderTheToken() {
        assertThat(browser.get("/?token=" + browser.token()).body())
                .contains("/" + browser.token() + "/workbench.css")
                .doesNotContain("{{");
    }

    @ParameterizedTest
    @CsvSource({
        "report.css, text/css, --ink",
        "ace/ace.js, text/javascript, 1.23.4",
        "ace/css/ace.css, text/css, .ace_editor"
    })
    void servesItsFiles(String path, String type, String content) {
        Received reply = browser.get("/" + browser.token() + "/" + path);
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.head()).contains(type);
        assertThat(reply.body()).contains(content);
    }

    /** The first ones name a file that the class path has, outside the folders that are served. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ace/../src-min/ace.js",
                "ace/css/../src-min/ace.js",
                "ace/%2e%2e/src-min/ace.js",
                "ace/..%2fsrc-min%2face.js",
                "ace/..%5csrc-min%5cace.js",
                "../../../META-INF/resources/webjars/ace/1.23.4/src-min/ace.js",
                "/META-INF/resources/webjars/ace/1.23.4/src-min/ace.js",
                "Routes.class",
                "Routes.class%00.js",
                "ace/",
                "",
                "no-such-file.js"
            })
    void noPathLeavesTheResources(String path) {
        assertRefused(browser.get("/" + browser.token() + "/" + path), 404, "no such file");
    }

    /** The JDK answers these itself, without the server's headers. */
    @ParameterizedTest
    @ValueSource(strings = {"GET /<pasted> HTTP/1.1", "GET //pasted HTTP/1.1", "pasted"})
    void aMalformedRequestIsNotEchoed(String line) throws IOException {
        try (Socket socket = browser.begin(line + "\r\n" + browser.host() + "\r\n\r\n")) {
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 40")
                    .doesNotContain("pasted");
        }
        assertStillAnswers();
    }

    @Test
    void refusesOtherCallsAndMethods() {
        assertRefused(browser.get("/api/rules"), 404, "no such call");
        assertRefused(browser.get("/api/answer"), 405, "only POST");
        assertRefused(browser.post("/api/start", ""), 405, "only GET");
        assertThat(browser.send("HEAD /api/start", "", browser.host(), browser.tokenHeader())
                        .status())
                .isEqualTo(405);
    }

    @Test
    void aRequestCannotReadAFile() throws IOException {
        Path file = Files.writeString(
                folder.resolve("private.jce"), "table payroll rows 4242 (x ndv 2); estimate select * from payroll;");
        String relative = Path.of("").toAbsolutePath().relativize(file).toString();
        List<String> requests = new ArrayList<>();
        for (String name : List.of(file.toString(), relative)) {
            String include = "include '" + name + "';";
            byte[] bytes = include.getBytes(UTF_8);
            requests.add(TestBrowser.request("tab", "script", Map.of(), include));
            requests.add(TestBrowser.request("tab", "script", Map.of("a.jce", bytes), "include 'a.jce';"));
            requests.add(TestBrowser.request("tab", "plan", Map.of("a.jce", bytes), ""));
            requests.add(TestBrowser.request("tab", "plan", Map.of(name, new byte[0]), ""));
        }
        String beside = folder.resolve("a.jce").toString();
        requests.add(TestBrowser.request("tab", "plan", Map.of(beside, "include 'private.jce';".getBytes(UTF_8)), ""));
        for (String request : requests) {
            Received reply = browser.answer(request);
            assertThat(reply.json().getAsJsonArray("diagnostics")).as(request).isNotEmpty();
            assertThat(reply.body() + browser.post("/api/page", request).body())
                    .as(request)
                    .doesNotContainIgnoringCase("payroll");
        }
    }

    @Test
    void aRequestCannotLoadARule() throws IOException {
        Path rule = Files.writeString(folder.resolve("half.drl"), """
                import jce.facts.*;
                rule "pasted-half" when $like : Like() then insert(Decision.price($like, 0.5)); end
                """);
        String script = "table t rows 1000 (c varchar2 ndv 9); estimate select * from t where c like '%a';";
        Map<String, byte[]> files = Map.of(rule.toString(), Files.readAllBytes(rule), "a.jce", script.getBytes(UTF_8));
        for (String mode : List.of("plan", "script")) {
            String request = TestBrowser.request("tab", mode, files, script);
            JsonObject answer = browser.answer(request).json();
            assertThat(answer.get("rulesUsed").toString()).doesNotContain("pasted-half");
            if (mode.equals("script")) {
                assertThat(answer.get("rulesUsed").toString()).contains("like-guess");
            }
        }
    }

    /** H2 is on the tests' class path, and would make the database's file on connecting. */
    @Test
    void aRequestCannotOpenADatabase() {
        String url = "jdbc:h2:" + folder.resolve("opened");
        assertThat(answer(url, url.getBytes(UTF_8)).json().getAsJsonArray("diagnostics"))
                .isNotEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void pastedTextStaysText() throws IOException {
        String plan = Files.readString(EXAMPLE.resolve("plan.txt")).replace("t2.filter = 1", "t2.v1 = '<img src=x>'");
        assertThat(answer("<img src=y>.txt", plan.getBytes(UTF_8))
                        .json()
                        .get("html")
                        .getAsString())
                .contains("&lt;img src=x")
                .doesNotContain("<img");
    }

    @Test
    void limitsTheSize() throws IOException {
        byte[] overHalf = new byte[MEGABYTE / 2 + 1];
        for (Received reply : List.of(
                answer("large.txt", new byte[MEGABYTE + 1]),
                answer("larger-than-a-body.txt", new byte[16 * MEGABYTE]),
                answer("packed.gz", gzip(new byte[64 * MEGABYTE])),
                browser.answer(TestBrowser.request("tab", "plan", Map.of("a", overHalf, "b", gzip(overHalf)), "")),
                browser.answer(TestBrowser.request("tab", "script", Map.of(), " ".repeat(MEGABYTE + 1))))) {
            assertRefused(reply, 413, "at most 1 MB");
        }
        assertThat(answer("just-fits.gz", gzip(new byte[MEGABYTE])).status()).isEqualTo(200);
        assertThat(answer("plan.gz", gzip(Files.readAllBytes(EXAMPLE.resolve("plan.txt"))))
                        .body())
                .contains("HASH JOIN");
    }

    @Test
    void limitsTheTime() throws IOException {
        server.close();
        start(Duration.ofSeconds(1));
        assertRefused(held("/api/answer", plan("tab")).join(), 503, "more than 1 s");
        assertThat(browser.get("/api/start").status()).isEqualTo(200);
    }

    @Test
    void halfSentRequestsBlockNoOther() throws IOException {
        String head = "POST /api/answer HTTP/1.1\r\n" + browser.host() + "\r\nContent-Length: 999\r\n";
        List<Socket> open = new ArrayList<>();
        try {
            for (int round = 0; round < 8; round++) {
                for (String part :
                        List.of("", "PO", head, head + "\r\n{", head + browser.tokenHeader() + "\r\n\r\n{")) {
                    open.add(browser.begin(part));
                }
            }
            assertStillAnswers();
        } finally {
            for (Socket socket : open) {
                socket.close();
            }
        }
        assertStillAnswers();
    }

    @Test
    void aNewerEditCancelsAnOlderOneOfTheSameTab() throws IOException {
        CompletableFuture<Received> older = held("/api/answer", plan("tab"));
        CompletableFuture<Received> otherTab = held("/api/answer", plan("other"));
        CompletableFuture<Received> download = held("/api/page", plan("tab"));
        assertStillAnswers();
        assertRefused(older.join(), 409, "newer request");
        released.complete(true);
        assertExplains(otherTab.join());
        assertExplains(download.join());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                         | must be a JSON object
            {"mode":                                                   | not valid JSON
            {mode: plan}                                               | not valid JSON
            {"mode": "plan"} {}                                        | JSON
            []                                                         | must be a JSON object
            {"mode": "data"}                                           | mode must be plan or script
            {"mode": "plan", "script": null}                           | script must be a string
            {"mode": "plan", "files": {}}                              | files must be an array
            {"mode": "plan", "files": [null]}                          | a file must be a JSON object
            {"mode": "plan", "files": [{"name": "a", "base64": "*"}]}  | the content of a is not Base64
            {"mode": "plan", "changes": [{"columns": [1]}]}            | a column must be a string
            """)
    void survivesBadJson(String body, String words) throws IOException {
        assertRefused(browser.answer(body), 400, words);
        assertStillAnswers();
    }

    @Test
    void survivesDeepNesting() throws IOException {
        assertRefused(browser.answer("[".repeat(500_000)), 400, "not valid JSON");
        String script = "table t rows 1 (x ndv 1); estimate select * from t where " + "(".repeat(100_000);
        assertThat(browser.answer(TestBrowser.request("tab", "script", Map.of(), script))
                        .json()
                        .getAsJsonArray("diagnostics"))
                .isNotEmpty();
        duringNextCall.set(() -> {
            throw new StackOverflowError();
        });
        assertRefused(browser.answer(plan("tab")), 422, "nested too deeply");
        assertStillAnswers();
    }

    @Test
    void survivesAFaultAndReportsIt() throws IOException {
        var fault = new IllegalStateException("broken");
        duringNextCall.set(() -> {
            throw fault;
        });
        assertRefused(browser.answer(plan("tab")), 500, "a fault in jce itself");
        assertThat(faults.remove(fault)).isTrue();
        assertStillAnswers();
    }
}
