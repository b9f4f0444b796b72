package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonSerializer;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import jce.cli.workbench.WorkbenchFile;

/** A response. Each one carries the headers that keep pasted text from running, and the token from leaking. */
final class Reply {
    private static final int OK = 200;
    private static final Gson GSON = new GsonBuilder()
            .disableHtmlEscaping()
            .registerTypeAdapter(WorkbenchFile.class, (JsonSerializer<WorkbenchFile>)
                    (file, type, context) -> context.serialize(Map.of(
                            "name", file.name(), "base64", Base64.getEncoder().encodeToString(file.bytes()))))
            .create();
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; "
                            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "no-referrer",
            "Cache-Control", "no-store",
            "Cross-Origin-Opener-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin");

    private final int status;
    private final String type;
    private final byte[] body;

    private Reply(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    static Reply of(String type, byte[] body) {
        return new Reply(OK, type, body);
    }

    /** A record or map as JSON, with its own names for the fields. */
    static Reply json(Object value) {
        return json(OK, value);
    }

    static Reply error(Refusal refusal) {
        return json(refusal.status(), Map.of("error", String.valueOf(refusal.getMessage())));
    }

    private static Reply json(int status, Object value) {
        return new Reply(
                status, "application/json; charset=utf-8", GSON.toJson(value).getBytes(UTF_8));
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        HEADERS.forEach(headers::set);
        headers.set("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.getResponseBody().flush();
        }
    }
}
