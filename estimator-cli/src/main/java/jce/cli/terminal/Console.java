package jce.cli.terminal;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * All that a command knows of the process around it, so that a test can run one with streams of its own.
 *
 * @param out for results, and nothing else
 * @param err for warnings, errors and progress
 * @param directory what relative paths start from
 * @param logins the JDBC URLs and the user name of the command line as they were typed, by their forms without passwords
 */
public record Console(
        InputStream in,
        Output out,
        Output err,
        Path directory,
        Map<String, String> environment,
        Map<String, String> logins) {
    /** A console whose command line has not been read yet. */
    public Console(InputStream in, Output out, Output err, Path directory, Map<String, String> environment) {
        this(in, out, err, directory, environment, Map.of());
    }

    /** The same console, with the logins of its command line. */
    public Console withLogins(Map<String, String> typed) {
        return new Console(in, out, err, directory, environment, typed);
    }

    /** Reports an error that has no place in a script. */
    public void error(String message) {
        report("error: " + message);
    }

    /** Prints a finished message on standard error, after the results so far, and colours its labels. */
    public void report(String message) {
        out.flush();
        List<String> lines = message.lines().toList();
        Style severity = message.startsWith("warning:") ? Style.CAUTION : Style.BAD;
        for (String line : lines) {
            err.print(styled(line, severity));
        }
        err.flush();
    }

    private static Line styled(String line, Style severity) {
        int label = line.indexOf(':') + 1;
        String rest = line.substring(label);
        return switch (line.substring(0, label)) {
            case "error:", "warning:" ->
                Line.of(severity, line.substring(0, label)).add(Style.STRONG, rest);
            case "help:" -> Line.of(Style.RULE, "help:").add(rest);
            default -> {
                int carets = line.matches(" *\\|\\s*\\^+") ? line.indexOf('^') : line.length();
                yield new Line().add(line.substring(0, carets)).add(severity, line.substring(carets));
            }
        };
    }
}
