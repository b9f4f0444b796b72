package jce.cli.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import jce.core.internal.consult.WrappedRules;
import jce.core.internal.stats.TableStats;
import jce.dsl.internal.script.Parsed;
import jce.dsl.internal.script.RecentEstimates;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.ScriptRunner;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.sql.WrittenPredicate;

/** A script that is run again after each edit. It serves one thread. */
public final class LiveScript {
    /** An editor lists errors in a panel, which has room for more than a terminal has. */
    private static final int MOST_ERRORS = 1_000;

    private final ScriptRunner runner;
    private final RecentEstimates recent = new RecentEstimates();

    /** @param runner gives the rules, the release and the join order, and a cancellation that is asked as well */
    public LiveScript(ScriptRunner runner) {
        this.runner = runner;
    }

    /** Runs the script's present text. Errors come back in the result; only what a cancellation throws is thrown. */
    public CheckedScript check(SourceText source, IncludeResolver includes, Cancellation cancellation) {
        return check(source, includes, cancellation, UnaryOperator.identity());
    }

    /** The same, with queries that read each table as {@code whatIf} changes it. */
    public CheckedScript check(
            SourceText source, IncludeResolver includes, Cancellation cancellation, UnaryOperator<TableStats> whatIf) {
        Map<String, LineIndex> texts = new HashMap<>();
        texts.put(source.name(), new LineIndex(source.text()));
        Options given = runner.options();
        Options options = new Options(
                given.oracle(),
                given.reads(),
                path -> {
                    SourceText included = includes.read(path);
                    texts.computeIfAbsent(included.name(), name -> new LineIndex(included.text()));
                    return included;
                },
                () -> {
                    given.cancellation().check();
                    cancellation.check();
                },
                given.joinOrder(),
                MOST_ERRORS);
        List<WrittenPredicate> predicates = new ArrayList<>();
        Parsed parsed = ScriptReader.readWithPredicates(source, options, predicates::add, whatIf);
        return new CheckedScript(
                new ScriptRunner(WrappedRules.checking(runner.rules(), cancellation::check), options)
                        .run(source.name(), parsed, recent),
                texts,
                predicates);
    }
}
