package jce.cli;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.parallel.Starting;
import jce.facts.Optimizer;

/**
 * While Drools is still starting, works on the first estimate of a process without any rules, and discards the result.
 * That loads the core's classes in the time that would be spent waiting.
 */
record PreloadingRules(RuleSet real) implements RuleSet {
    private static final AtomicBoolean LOADED = new AtomicBoolean();

    @Override
    public List<Rule> rules() {
        return real.rules();
    }

    @Override
    public boolean reads(String parameter) {
        return real.reads(parameter);
    }

    @Override
    public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
        if (real instanceof Starting engine && !engine.isReady() && !LOADED.getAndSet(true)) {
            try {
                var unused = work.apply(fact -> {
                    if (engine.isReady()) {
                        throw new CancellationException();
                    }
                    return List.of();
                });
            } catch (RuntimeException ignored) {
                // Either Drools is up, or the estimate fails. If it fails with the rules too, that is reported.
            }
        }
        return real.consult(optimizer, work);
    }
}
