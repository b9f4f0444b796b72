package jce.analysis.data.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user says about how the data files are written. What is null is worked out from each file. */
public record TextOptions(
        @Nullable Charset charset,
        @Nullable DateMask dateMask,
        @Nullable DecimalMark decimalMark) {
    /** Nothing is said. */
    public static final TextOptions NONE = new TextOptions(null, null, null);
}
