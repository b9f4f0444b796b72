package jce.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Optional;
import jce.cli.terminal.Console;
import jce.cli.terminal.Terminal;
import jce.core.RuleException;
import jce.core.internal.consult.TooLargeException;
import jce.dsl.internal.source.InputException;
import jce.rules.Rules;

/** The {@code jce} command. It turns every way in which a subcommand can end into a message and an exit status. */
public final class Main {
    private Main() {}

    /** Runs jce and exits. */
    public static void main(String[] arguments) {
        if (arguments.length > 1 && !Arrays.asList(arguments).contains("--rules")) {
            startRules();
        }
        Console console = Terminal.console();
        // Results go through the console, so only a user's rule or a driver prints to System.out.
        System.setOut(System.err);

        int status = run(console, arguments);
        Optional<IOException> failure = console.out().failure();
        if (failure.isPresent() && !Terminal.writesToPipe()) {
            console.error("cannot write the results: " + failure.get().getMessage());
            status = Math.max(status, ExitStatus.BAD_INPUT.code());
        }
        System.exit(status);
    }

    /** Starting Drools takes longer than reading the command line and the input, so another core does it meanwhile. */
    private static void startRules() {
        Thread thread = new Thread(Rules::builtIn, "jce-start");
        thread.setDaemon(true);
        // A command that needs the rules meets the same failure, and reports it.
        thread.setUncaughtExceptionHandler((failed, cause) -> {});
        thread.start();
    }

    /** Runs jce in this process, and returns its exit status. */
    public static int run(Console console, String... arguments) {
        return guarded(console, bare -> {
                    SafeArguments safe = SafeArguments.of(bare, arguments);
                    Console ready = bare.withLogins(safe.logins());
                    return command(ready, safe.arguments().toArray(new String[0]))
                            .run(ready);
                })
                .code();
    }

    private static Subcommand command(Console console, String[] arguments) {
        Subcommand plain = Shortcut.read(console, arguments);
        return plain != null ? plain : new Arguments(console).parse(arguments);
    }

    static ExitStatus guarded(Console console, Subcommand command) {
        try {
            return command.run(console);
        } catch (BadInput | RuleException | TooLargeException e) {
            String message = String.valueOf(e.getMessage());
            console.report(message.startsWith("error:") ? message : "error: " + message);
            return ExitStatus.BAD_INPUT;
        } catch (InputException e) {
            console.report(e.diagnostic().render());
            return ExitStatus.BAD_INPUT;
        } catch (OutOfMemoryError e) {
            console.error(
                    "this input needs more memory than Java was given\nhelp: split it, or give more, as in JCE_JAVA_OPTS=-Xmx2g");
            return ExitStatus.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            reportFault(console, e);
            return ExitStatus.FAULT;
        } finally {
            console.out().flush();
        }
    }

    static void reportFault(Console console, Throwable fault) {
        String line = "a fault in jce itself: "
                + String.join(" ", fault.toString().lines().toList());
        if (console.environment().getOrDefault("JCE_DEBUG", "").isEmpty()) {
            console.error(line + " (set JCE_DEBUG=1 for the stack trace)");
        } else {
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            console.error(line + "\n" + trace);
        }
    }
}
