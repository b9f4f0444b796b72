package jce.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import jce.analysis.data.Database;
import jce.cli.terminal.Console;
import jce.cli.terminal.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name the data in which true rows are counted. */
final class DataOptions {
    private static final double DEFAULT_SECONDS = 60;
    private static final double MOST_SECONDS = 1e9;

    @Option(
            names = "--data",
            paramLabel = "SOURCE",
            description =
                    "Count the true rows in a CSV or Parquet file, a folder of them, or a JDBC URL. May be repeated.")
    private List<String> sources = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up on a count after this long; 60 by default.")
    private @Nullable String seconds;

    @Mixin
    private DataFileOptions files = new DataFileOptions();

    @Mixin
    private LoginOptions login = new LoginOptions();

    /** The flags for logging in, for a command that reads a dictionary too. */
    LoginOptions login() {
        return login;
    }

    /** Whether there is data to count in. */
    boolean isGiven() {
        if (sources.isEmpty() && seconds != null) {
            throw new BadInput("--timeout limits the counting that --data does", "add --data SOURCE, or leave it out");
        }
        if (sources.isEmpty() && files.isGiven()) {
            throw new BadInput(
                    "--date-format and --decimal-mark describe the files of --data",
                    "add --data SOURCE, or leave them out");
        }
        return !sources.isEmpty();
    }

    /** For a command that reads only scripts besides the data, since a script is always Unicode. */
    void refuseUnusedEncoding() {
        if (sources.isEmpty() && encoding().charset() != null) {
            throw new BadInput(
                    "--encoding describes the files of --data, not a script",
                    "add --data SOURCE, or leave it out and save the script as UTF-8");
        }
    }

    EncodingOption encoding() {
        return files.encoding();
    }

    /** How long one count may take. */
    Duration timeout() {
        double limit = DEFAULT_SECONDS;
        if (seconds != null) {
            limit = seconds.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(seconds) : 0;
        }
        if (limit <= 0) {
            throw new BadInput("--timeout takes a number of seconds above 0, not '" + seconds + "'");
        }
        return Duration.ofMillis((long) Math.ceil(1000 * Math.min(limit, MOST_SECONDS)));
    }

    /** Opens the data. The caller clears the bar before it prints. */
    Database open(Console console, Progress progress) {
        return DataSources.open(console, sources, login, files, progress);
    }
}
