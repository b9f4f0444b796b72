package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Writes requests byte by byte, since an HTTP client would mend a wrong Host or path. It checks each reply's headers. */
public final class TestBrowser {
    private static final int PATIENCE_MILLIS = 120_000;

    private final URI address;

    /** A reply. */
    public record Received(int status, String head, String body) {
        /** The body. */
        public JsonObject json() {
            return JsonParser.parseString(body).getAsJsonObject();
        }

        /** The body's sentence. */
        public String error() {
            return json().get("error").getAsString();
        }
    }

    /** Talks to the server that printed this address. */
    public TestBrowser(String address) {
        this.address = URI.create(address);
    }

    /** The body of a call. */
    public static String request(String client, String mode, Map<String, byte[]> files, String script) {
        List<Map<String, String>> encoded = files.entrySet().stream()
                .map(file -> Map.of(
                        "name", file.getKey(), "base64", Base64.getEncoder().encodeToString(file.getValue())))
                .toList();
        return new Gson().toJson(Map.of("client", client, "mode", mode, "files", encoded, "script", script));
    }

    String token() {
        return address.getQuery().substring("token=".length());
    }

    String host() {
        return "Host: " + address.getAuthority();
    }

    String tokenHeader() {
        return "X-Jce-Token: " + token();
    }

    /** Gets a path, with the right Host and token header. */
    public Received get(String path) {
        return send("GET " + path, "", host(), tokenHeader());
    }

    /** Calls {@code /api/answer}. */
    public Received answer(String body) {
        return post("/api/answer", body);
    }

    Received post(String path, String body) {
        return send("POST " + path, body, host(), tokenHeader());
    }

    Received send(String methodAndPath, String body, String... headers) {
        String head = methodAndPath + " HTTP/1.1\r\nConnection: close\r\nContent-Length: " + body.getBytes(UTF_8).length
                + "\r\n" + String.join("\r\n", headers);
        try (Socket socket = begin(head + "\r\n\r\n" + body)) {
            String[] reply = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            assertThat(reply[0])
                    .containsIgnoringCase("Content-Security-Policy: default-src 'none'; script-src 'self';")
                    .contains("frame-ancestors 'none'")
                    .doesNotContain("unsafe-")
                    .containsIgnoringCase("X-Content-Type-Options: nosniff")
                    .containsIgnoringCase("Referrer-Policy: no-referrer")
                    .containsIgnoringCase("Cache-Control: no-store")
                    .doesNotContainIgnoringCase("Access-Control-Allow");
            return new Received(Integer.parseInt(reply[0].split(" ", 3)[1]), reply[0], reply[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends some text, and leaves the connection open. */
    Socket begin(String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
        socket.setSoTimeout(PATIENCE_MILLIS);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
