package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;
import jce.cli.terminal.Terminal;

/**
 * One call of jce in this process, with UTF-8 output and no colour.
 *
 * @param screen both streams, in the order in which a terminal would get them
 */
record Invocation(int status, String out, String err, String screen) {
    /** Runs jce as if in a folder, with some standard input. */
    static Invocation of(Path directory, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                both(out, screen),
                both(err, screen),
                directory,
                Map.of());
        int status = Main.run(console, arguments);
        return new Invocation(status, text(out, directory), text(err, directory), text(screen, directory));
    }

    private static String text(ByteArrayOutputStream bytes, Path directory) {
        return bytes.toString(UTF_8).replace(directory + File.separator, "");
    }

    private static Output both(ByteArrayOutputStream first, ByteArrayOutputStream second) {
        OutputStream stream = new OutputStream() {
            @Override
            public void write(int single) {
                first.write(single);
                second.write(single);
            }
        };
        return new Output(stream, false, true, Terminal.WIDTH);
    }
}
