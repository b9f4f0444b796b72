package jce.benchmarks;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times a what-if on a plan of 50 lines through {@code jce serve}, against a cold {@code jce explain} of that plan. */
final class WhatIfSpeed {
    /** A scan of each, 24 joins and the statement's own line. */
    private static final int TABLES = 25;

    private static final int WHAT_IFS = 21;
    private static final int COLD_RUNS = 5;

    /** The time that a user takes to open the page, in which the server warms up. */
    private static final long OPENING_MILLIS = 5_000;

    private final Processes processes;
    private final Path work;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    WhatIfSpeed(Path work) {
        this.processes = new Processes(work);
        this.work = work;
    }

    void run() throws IOException, InterruptedException {
        String plan = Files.writeString(work.resolve("plan.txt"), plan()).toString();
        String tables = Files.writeString(work.resolve("tables.jce"), Chain.tables(TABLES))
                .toString();
        List<ProcessBuilder> cold = List.of(processes.jce("", "explain", plan, tables));
        // The first run fills the caches.
        Processes.seconds(cold, 1);
        double explain = Benchmarks.median(Processes.seconds(cold, COLD_RUNS)[0]);
        Benchmarks.print("cold explain of %d plan lines: %.3f s", 2 * TABLES, explain);

        Process server = processes
                .jce("", "serve", "--port", "0", plan, tables)
                .redirectError(Redirect.INHERIT)
                .start();
        try {
            String address = server.inputReader(StandardCharsets.UTF_8).readLine();
            if (address == null) {
                throw new IOException("jce serve printed no address");
            }
            Thread.sleep(OPENING_MILLIS);
            double[] seconds = whatIfs(URI.create(address));
            Benchmarks.print(
                    "what-if / cold explain: %.3f (the first: %.3f, the slowest: %.3f)",
                    Benchmarks.median(seconds) / explain,
                    seconds[0] / explain,
                    Arrays.stream(seconds).max().orElseThrow() / explain);
        } finally {
            server.destroy();
        }
    }

    /** Shows the plan, as the page does first. Then it gives new rows to T1, on which every join depends. */
    private double[] whatIfs(URI address) throws IOException, InterruptedException {
        JsonObject request = new JsonObject();
        request.addProperty("mode", "plan");
        request.add("files", json(send(call(address, "start"))).get("files"));
        send(call(address, "answer").POST(BodyPublishers.ofString(request.toString())));
        double[] seconds = new double[WHAT_IFS];
        for (int round = 0; round < WHAT_IFS; round++) {
            int t1Rows = 10 * (211 + round);
            request.add("changes", rowsOfT1(t1Rows));
            var whatIf = call(address, "answer").POST(BodyPublishers.ofString(request.toString()));
            long start = System.nanoTime();
            String reply = send(whatIf);
            seconds[round] = (System.nanoTime() - start) / 1e9;
            JsonObject answer = json(reply);
            if (!answer.getAsJsonArray("diagnostics").isEmpty()
                    || !answer.get("html").getAsString().contains(">" + t1Rows / 10 + "<")) {
                throw new IOException("the answer lacks the new rows of T1: " + answer.get("diagnostics"));
            }
        }
        return seconds;
    }

    private static JsonArray rowsOfT1(int rows) {
        JsonObject change = new JsonObject();
        change.addProperty("kind", "rows");
        change.addProperty("table", "T1");
        change.addProperty("value", Integer.toString(rows));
        JsonArray changes = new JsonArray();
        changes.add(change);
        return changes;
    }

    private static HttpRequest.Builder call(URI address, String name) {
        return HttpRequest.newBuilder(address.resolve("/api/" + name))
                .header("X-Jce-Token", address.getQuery().substring("token=".length()));
    }

    private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(request.build(), BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IOException("the server answered " + response.statusCode() + ": " + response.body());
        }
        return response.body();
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    /** The chain's hash joins, left-deep. Its Rows are made up, so each line's difference is worked out too. */
    private static String plan() {
        StringBuilder lines = new StringBuilder(line(0, false, 0, "SELECT STATEMENT", "", 100));
        StringBuilder predicates = new StringBuilder();
        for (int id = 1; id < TABLES; id++) {
            int table = TABLES + 1 - id;
            lines.append(line(id, true, id, "HASH JOIN", "", 100));
            predicates.append(String.format(
                    Locale.ROOT, "%4d - access(\"T%d\".\"PARENT\"=\"T%d\".\"ID\")\n", id, table, table - 1));
        }
        lines.append(line(TABLES, true, TABLES, "TABLE ACCESS FULL", "T1", 100));
        predicates.append(String.format(Locale.ROOT, "%4d - filter(\"T1\".\"KIND\"=7)\n", TABLES));
        for (int table = 2; table <= TABLES; table++) {
            lines.append(line(
                    TABLES + table - 1,
                    false,
                    TABLES + 2 - table,
                    "TABLE ACCESS FULL",
                    "T" + table,
                    Chain.rows(table)));
        }
        String heading = String.format(Locale.ROOT, "| Id  | %-45s| Name | Rows  |\n", "Operation");
        String rule = "-".repeat(heading.length() - 1) + "\n";
        return rule + heading + rule + lines + rule + "\nPredicate Information (identified by operation id):\n"
                + "-".repeat(51) + "\n\n" + predicates;
    }

    private static String line(int id, boolean hasPredicate, int depth, String operation, String name, int rows) {
        return String.format(
                Locale.ROOT,
                "|%s%3d | %-45s| %-5s|%6d |\n",
                hasPredicate ? "*" : " ",
                id,
                " ".repeat(depth) + operation,
                name,
                rows);
    }
}
