package jce.cli;

import jce.core.Release;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --oracle} flag of the commands that run scripts on one release. */
final class ReleaseOption {
    @Option(
            names = "--oracle",
            paramLabel = "RELEASE",
            description = "The release, in place of any that the input names, as in 10g, 11.2.0.4, 19c or 23ai.")
    private @Nullable Release release;

    /** The release asked for, or null to leave it to the scripts. */
    @Nullable
    Release release() {
        return release;
    }
}
