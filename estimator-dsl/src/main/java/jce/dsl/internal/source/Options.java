package jce.dsl.internal.source;

import java.util.function.Predicate;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.internal.query.Environment;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * How to read a script.
 *
 * @param oracle replaces the default release and that of every {@code use oracle}
 * @param reads whether any rule reads a parameter or fix control: {@code RuleSet.reads}
 * @param joinOrder the order in which tables are joined where no hint gives one
 * @param mostErrors reading stops after this many
 */
public record Options(
        @Nullable Release oracle,
        Predicate<String> reads,
        IncludeResolver includes,
        Cancellation cancellation,
        Environment.TableOrder joinOrder,
        int mostErrors) {
    /** The script's own releases, no warnings about parameters, and includes read from disk. */
    public static final Options DEFAULT = new Options(null, parameter -> true, true);

    /** For a script made from other people's text, which must open no file. */
    public static final Options NO_INCLUDES = new Options(null, parameter -> true, false);

    /** Options that join tables in FROM order. */
    public Options(
            @Nullable Release oracle, Predicate<String> reads, IncludeResolver includes, Cancellation cancellation) {
        this(oracle, reads, includes, cancellation, Environment.TableOrder.FROM, Limits.ERRORS);
    }

    /** Options that never cancel, and that either read includes from disk or refuse them. */
    public Options(@Nullable Release oracle, Predicate<String> reads, boolean includes) {
        this(oracle, reads, includes ? IncludeResolver.FILES : IncludeResolver.NONE, Cancellation.NEVER);
    }

    /** The same, with another limit on errors. */
    public Options stoppingAfter(int errors) {
        return new Options(oracle, reads, includes, cancellation, joinOrder, errors);
    }

    /** A warning for each of an optimizer's parameters and fix controls that no rule reads. */
    public static Stream<String> unread(Optimizer optimizer, Predicate<String> reads) {
        return optimizer.settings().keySet().stream()
                .filter(name -> !name.equals("optimizer_features_enable") && !reads.test(name))
                .map(name -> "no rule reads " + name + ", so setting it changes nothing");
    }
}
