package jce.cli;

import picocli.CommandLine.Option;

/** The {@code --format} flag. */
final class FormatOption {
    /** The forms that results take. */
    enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private Format format = Format.TEXT;

    Format format() {
        return format;
    }
}
