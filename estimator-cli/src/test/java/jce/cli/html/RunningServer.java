package jce.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import jce.cli.Main;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;

/** {@code jce serve} on a thread of the test. */
final class RunningServer {
    private final Thread thread;
    private final String address;

    RunningServer(int port) throws IOException {
        PipedInputStream printed = new PipedInputStream();
        Output output = new Output(new PipedOutputStream(printed), false, true, 200);
        Console console = new Console(InputStream.nullInputStream(), output, output, Path.of(""), Map.of());
        thread = new Thread(() -> Main.run(console, "serve", "--port", String.valueOf(port)));
        thread.start();
        address = new BufferedReader(new InputStreamReader(printed, UTF_8)).readLine();
    }

    String address() {
        return address;
    }

    int port() {
        return URI.create(address).getPort();
    }

    String origin() {
        return "http://127.0.0.1:" + port();
    }

    void stop() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
