package jce.cli;

import java.util.Locale;
import jce.analysis.data.text.DateMask;
import jce.analysis.data.text.DecimalMark;
import jce.analysis.data.text.TextOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how data files are written. */
final class DataFileOptions {
    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(
            names = "--date-format",
            paramLabel = "MASK",
            description = "The Oracle format of the dates in data files, such as DD/MM/RR.")
    private @Nullable String dateFormat;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            description = "point or comma, for data files in which 1,234 or 1.234 could be either.")
    private @Nullable String decimalMark;

    /** Whether a flag was given that is of use only for data files. The code page holds for other files too. */
    boolean isGiven() {
        return dateFormat != null || decimalMark != null;
    }

    EncodingOption encoding() {
        return encoding;
    }

    TextOptions read() {
        try {
            return new TextOptions(encoding.charset(), dateFormat == null ? null : DateMask.parse(dateFormat), mark());
        } catch (IllegalArgumentException e) {
            throw new BadInput("--date-format: " + e.getMessage());
        }
    }

    private @Nullable DecimalMark mark() {
        if (decimalMark == null) {
            return null;
        }
        return switch (decimalMark.toLowerCase(Locale.ROOT)) {
            case "point", "." -> DecimalMark.POINT;
            case "comma", "," -> DecimalMark.COMMA;
            default -> throw new BadInput("--decimal-mark takes point or comma, not '" + decimalMark + "'");
        };
    }
}
