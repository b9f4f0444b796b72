package jce.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The {@code --format} flag of the commands that can also write a page. */
final class PageOption {
    /** The forms that their results take. */
    enum Format {
        TEXT,
        JSON,
        HTML
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), json, or html for one self-contained page.")
    private Format format = Format.TEXT;

    Format format() {
        return format;
    }

    /** A page's title: the command and its files, without their folders. */
    static String title(String command, List<Path> files) {
        return files.stream()
                .map(file -> String.valueOf(file.getFileName()))
                .limit(3)
                .collect(Collectors.joining(" ", "jce " + command + " ", files.size() > 3 ? " ..." : ""));
    }
}
