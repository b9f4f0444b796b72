package jce.rules.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.consult.RuleInventory;
import jce.core.internal.parallel.Starting;
import jce.facts.Optimizer;
import jce.rules.internal.compile.Bundle;
import jce.rules.internal.compile.DrlFile;
import jce.rules.internal.compile.RuleText;
import org.jspecify.annotations.Nullable;

/** A rule set that Drools runs. The engine starts in the background, and only an estimate waits for it. */
public final class DroolsRuleSet implements RuleSet, RuleInventory, Starting {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

    private final ActiveRules active;
    private final CompletableFuture<Engine> engine;
    private final RememberedAnswers remembered = new RememberedAnswers();

    /** Null if there are only built-in rules. */
    private final @Nullable Watchdog watchdog;

    /** Makes the same rules with other ones disabled. */
    private final Function<Set<String>, RuleSet> disabling;

    private DroolsRuleSet(
            ActiveRules active,
            CompletableFuture<Engine> engine,
            @Nullable Watchdog watchdog,
            Function<Set<String>, RuleSet> disabling) {
        this.disabling = disabling;
        this.active = active;
        this.engine = engine;
        this.watchdog = watchdog;
    }

    /** The built-in rules but for the disabled ones. */
    public static RuleSet builtIn(Set<String> disabled) {
        CompletableFuture<Engine> engine = Engines.builtIn();
        return new DroolsRuleSet(new ActiveRules(List.of(), List.of(), disabled), engine, null, DroolsRuleSet::builtIn);
    }

    /** Starts, in the background, on the part of an engine that is the same whatever rules are added. */
    public static void prepare() {
        Engines.prepare();
    }

    /** The built-in rules and those compiled from the files, but for the disabled ones. */
    public static RuleSet extended(List<DrlFile> files, Bundle added, Set<String> disabled) {
        return extended(files, added, disabled, TIME_LIMIT);
    }

    static RuleSet extended(List<DrlFile> files, Bundle added, Set<String> disabled, Duration timeLimit) {
        var active = new ActiveRules(files, added.rules(), disabled);
        // A user's rule that is off stays out of the engine, where its condition could still throw or loop.
        var off = new TreeSet<String>();
        for (RuleText rule : added.rules()) {
            if (!active.byName().containsKey(rule.name())) {
                off.add(rule.name());
            }
        }
        return new DroolsRuleSet(
                active,
                Engines.extended(added, off),
                new Watchdog(timeLimit),
                others -> extended(files, added, others, timeLimit));
    }

    @Override
    public boolean isReady() {
        return engine.isDone();
    }

    @Override
    public List<Rule> rules() {
        return active.rules();
    }

    @Override
    public List<Entry> inventory() {
        return active.inventory();
    }

    @Override
    public RuleSet without(Set<String> names) {
        var disabled = new TreeSet<>(names);
        disabled.addAll(active.disabled());
        return disabling.apply(disabled);
    }

    @Override
    public boolean reads(String parameter) {
        return active.reads(parameter);
    }

    @Override
    public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
        Engine started = Engines.await(engine);
        var consultation = new Consultation(started, active.byName(), optimizer);
        return watchdog == null
                ? consultation.run(rules -> work.apply(remembered.before(rules, started, optimizer)))
                : watchdog.watch(consultation, work);
    }
}
