package jce.benchmarks;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;

/** A running JVM that answers each line of its input with the estimates a second of a short spell of work. */
final class WarmJvm implements AutoCloseable {
    private final BufferedWriter requests;
    private final BufferedReader answers;

    WarmJvm(String classPath, Class<?> main) throws IOException {
        Process process = new ProcessBuilder(Processes.JAVA, "-XX:+UseSerialGC", "-cp", classPath, main.getName())
                .redirectError(Redirect.INHERIT)
                .start();
        requests = process.outputWriter(StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    double estimatesPerSecond(String request) throws IOException {
        requests.write(request + "\n");
        requests.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("a JVM ended while it ran " + request);
        }
        return Double.parseDouble(answer);
    }

    /** The JVM ends with its input. */
    @Override
    public void close() throws IOException {
        requests.close();
        answers.close();
    }
}
