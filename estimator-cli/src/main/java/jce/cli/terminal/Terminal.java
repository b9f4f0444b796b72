package jce.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/**
 * Finds out what the process's streams can show. Java cannot ask about one stream alone, so the launcher says which
 * are terminals in the properties {@code jce.stdout.terminal} and {@code jce.stderr.terminal}, and how wide in
 * {@code jce.columns}.
 */
public record Terminal(Map<String, String> environment, Properties properties) {
    /** The width of text that goes to a file, a pipe or a wide terminal. */
    public static final int WIDTH = 100;

    private static final int NARROWEST = 60;

    /** The console of this process. */
    public static Console console() {
        Terminal terminal = new Terminal(System.getenv(), System.getProperties());
        return new Console(
                System.in,
                terminal.output("stdout", new FileOutputStream(FileDescriptor.out)),
                terminal.output("stderr", new FileOutputStream(FileDescriptor.err)),
                Path.of(""),
                System.getenv());
    }

    /** Whether standard output is a pipe or the like. A failed write's message cannot tell, since it is translated. */
    public static boolean writesToPipe() {
        try {
            return new FileOutputStream(FileDescriptor.out).getChannel().position() < 0;
        } catch (IOException cannotSeek) {
            return true;
        }
    }

    /** Wraps the stream called {@code stdout} or {@code stderr}. */
    Output output(String name, OutputStream stream) {
        String told = properties.getProperty("jce." + name + ".terminal");
        boolean terminal = told == null ? name.equals("stdout") && isInteractive() : Boolean.parseBoolean(told);
        boolean colour = terminal
                && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(environment.get("TERM"));
        String encoding = properties.getProperty(
                name + ".encoding",
                properties.getProperty("sun." + name + ".encoding", properties.getProperty("native.encoding", "")));
        return new Output(stream, terminal, colour, encoding.equalsIgnoreCase("UTF-8"), terminal ? columns() : WIDTH);
    }

    private int columns() {
        try {
            int columns =
                    Integer.parseInt(properties.getProperty("jce.columns", environment.getOrDefault("COLUMNS", "0")));
            return columns <= 0 ? WIDTH : Math.max(NARROWEST, Math.min(WIDTH, columns));
        } catch (NumberFormatException e) {
            return WIDTH;
        }
    }

    /** JDK 22 to 24 give a console even when the streams are redirected, and add a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isInteractive() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
