package jce.dsl.internal;

import java.util.function.Predicate;
import jce.core.Release;
import org.jspecify.annotations.Nullable;

/**
 * How to read a script.
 *
 * @param oracle replaces the default release and that of every {@code use oracle}
 * @param reads whether any rule reads a parameter or fix control: {@code RuleSet.reads}
 * @param includes whether the script may include other files
 */
public record Options(@Nullable Release oracle, Predicate<String> reads, boolean includes) {
    /** The script's own releases, no warnings about parameters, and includes allowed. */
    public static final Options DEFAULT = new Options(null, parameter -> true, true);
}
