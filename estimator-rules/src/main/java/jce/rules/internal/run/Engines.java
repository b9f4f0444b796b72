package jce.rules.internal.run;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import jce.rules.internal.compile.Bundle;

/** Starts each engine once, on a thread of its own, and shares it among the rule sets that it fits. */
final class Engines {
    private static final Map<String, SoftReference<CompletableFuture<Engine>>> STARTED = new HashMap<>();

    private Engines() {}

    static CompletableFuture<Engine> builtIn() {
        return start("", () -> new Engine(null, Set.of()));
    }

    static CompletableFuture<Engine> extended(Bundle added, Set<String> leftOut) {
        return start(added.id() + leftOut, () -> new Engine(added, leftOut));
    }

    static Engine await(CompletableFuture<Engine> engine) {
        try {
            return engine.join();
        } catch (CompletionException e) {
            throw unwrapped(e);
        }
    }

    /** The failure of a task on another thread, as if it had happened on this one. */
    static RuntimeException unwrapped(Exception wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(wrapper);
    }

    static Thread daemon(Runnable task) {
        var thread = new Thread(task, "jce-rules");
        thread.setDaemon(true);
        return thread;
    }

    private static synchronized CompletableFuture<Engine> start(String key, Supplier<Engine> maker) {
        SoftReference<CompletableFuture<Engine>> known = STARTED.get(key);
        CompletableFuture<Engine> engine = known == null ? null : known.get();
        if (engine == null) {
            engine = CompletableFuture.supplyAsync(maker, task -> daemon(task).start());
            STARTED.put(key, new SoftReference<>(engine));
        }
        return engine;
    }
}
