package jce.cli;

import picocli.CommandLine.Option;

/** The {@code --summary} flag of the commands that take a whole workload. */
final class SummaryOption {
    @Option(
            names = "--summary",
            description = "Print one ranked line for each statement or fix, in place of the steps.")
    private boolean given;

    boolean isGiven() {
        return given;
    }
}
