package jce.cli.terminal;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/** Asks for a password without showing it. */
public final class PasswordPrompt {
    private PasswordPrompt() {}

    /**
     * The password; empty if there is no terminal to ask on. Java has no console once standard
     * output is redirected, as it usually is for a command that prints a script, so then the terminal is used directly.
     */
    public static Optional<String> ask(Console console, String prompt) {
        java.io.Console interactive = Terminal.isInteractive() ? System.console() : null;
        if (interactive != null) {
            return Optional.ofNullable(interactive.readPassword("%s", prompt)).map(String::new);
        }
        File terminal = new File("/dev/tty");
        if (!Boolean.getBoolean("jce.stderr.terminal") || !echo(terminal, false)) {
            return Optional.empty();
        }
        Thread restore = new Thread(() -> echo(terminal, true));
        Runtime.getRuntime().addShutdownHook(restore);
        try (BufferedReader in = Files.newBufferedReader(terminal.toPath())) {
            console.err().status(prompt);
            return Optional.ofNullable(in.readLine());
        } catch (IOException e) {
            return Optional.empty();
        } finally {
            echo(terminal, true);
            console.err().status("");
            Runtime.getRuntime().removeShutdownHook(restore);
        }
    }

    private static boolean echo(File terminal, boolean on) {
        try {
            return new ProcessBuilder("stty", on ? "echo" : "-echo")
                            .redirectInput(terminal)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
