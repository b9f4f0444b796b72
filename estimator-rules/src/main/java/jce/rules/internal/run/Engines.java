package jce.rules.internal.run;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import jce.rules.internal.compile.Bundle;
import jce.rules.internal.compile.DeferredTopics;
import org.drools.model.Model;
import org.jspecify.annotations.Nullable;

/** Starts each engine once, on a thread of its own, and shares it among the rule sets that it fits. */
final class Engines {
    private static final Map<String, SoftReference<CompletableFuture<Engine>>> STARTED = new HashMap<>();

    private static @Nullable CompletableFuture<List<Model>> builtInModels;

    private Engines() {}

    static void prepare() {
        var unused = builtInModels();
    }

    /** The built-in rules as Drools' model, which building an engine only reads. */
    private static synchronized CompletableFuture<List<Model>> builtInModels() {
        if (builtInModels == null) {
            builtInModels =
                    inBackground(() -> Engine.models(DeferredTopics.models(false), Engine.class.getClassLoader()));
        }
        return builtInModels;
    }

    static CompletableFuture<Engine> builtIn() {
        CompletableFuture<List<Model>> models = builtInModels();
        return start("", () -> new Engine(models, null, Set.of(), () -> deferred(null, Set.of())));
    }

    static CompletableFuture<Engine> extended(Bundle added, Set<String> leftOut) {
        CompletableFuture<List<Model>> models = builtInModels();
        return start(added.id() + leftOut, () -> new Engine(models, added, leftOut, () -> deferred(added, leftOut)));
    }

    private static Engine deferred(@Nullable Bundle added, Set<String> leftOut) {
        List<Model> models = Engine.models(DeferredTopics.models(true), Engine.class.getClassLoader());
        return new Engine(CompletableFuture.completedFuture(models), added, leftOut, null);
    }

    static <T> T await(CompletableFuture<T> started) {
        try {
            return started.join();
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

    private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> daemon(task).start());
    }

    private static synchronized CompletableFuture<Engine> start(String key, Supplier<Engine> maker) {
        SoftReference<CompletableFuture<Engine>> known = STARTED.get(key);
        CompletableFuture<Engine> engine = known == null ? null : known.get();
        if (engine == null) {
            engine = inBackground(maker);
            STARTED.put(key, new SoftReference<>(engine));
        }
        return engine;
    }
}
