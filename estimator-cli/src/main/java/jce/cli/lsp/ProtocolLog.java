package jce.cli.lsp;

import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Gives each of LSP4J's complaints one line, in place of a stack trace. */
final class ProtocolLog extends Handler {
    private static final int LONGEST = 200;

    private final Logger logger = Logger.getLogger("org.eclipse.lsp4j");
    private final Consumer<String> log;

    private ProtocolLog(Consumer<String> log) {
        this.log = log;
    }

    static ProtocolLog open(Consumer<String> log) {
        ProtocolLog handler = new ProtocolLog(log);
        handler.logger.setUseParentHandlers(false);
        handler.logger.addHandler(handler);
        return handler;
    }

    @Override
    public void publish(LogRecord entry) {
        if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
            Throwable cause = entry.getThrown();
            while (cause != null && cause.getCause() != null) {
                cause = cause.getCause();
            }
            String message = firstLine(entry.getMessage());
            String reason = cause == null ? "" : firstLine(cause.getMessage());
            log.accept(message.contains(reason) ? message : message + ": " + reason);
        }
    }

    @Override
    public void flush() {
        // Nothing is held back.
    }

    @Override
    public void close() {
        logger.removeHandler(this);
    }

    private static String firstLine(@Nullable String text) {
        String line = text == null ? "" : text.lines().findFirst().orElse("");
        return line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line;
    }
}
