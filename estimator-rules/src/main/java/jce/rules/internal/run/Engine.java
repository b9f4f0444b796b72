package jce.rules.internal.run;

import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import jce.core.RuleException;
import jce.rules.internal.compile.BuiltInRules;
import jce.rules.internal.compile.Bundle;
import jce.rules.internal.compile.DeferredTopics;
import jce.rules.internal.compile.DroolsOptions;
import org.drools.core.reteoo.ObjectTypeNode;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.model.Model;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;

/** A Drools rule base and its pool of sessions. It holds the rules of every release; each session picks its own. */
final class Engine {
    private static final Set<String> DEFERRED_FACTS = DeferredTopics.facts(true);

    private final InternalKnowledgeBase base;

    private final Deque<KieSession> emptied = new ConcurrentLinkedDeque<>();
    private final boolean hasAddedRules;
    private final List<ObjectTypeNode> patterns;
    private final Map<Class<?>, Boolean> matched = new ConcurrentHashMap<>();
    private final Map<String, List<String>> owners =
            new HashMap<>(BuiltInRules.bundle().owners());

    private final @Nullable Supplier<Engine> deferredMaker;
    private volatile @Nullable Engine deferred;

    /**
     * Joins the built-in rules and the added ones, which replace those of the same name.
     *
     * @param deferredMaker makes the engine for the deferred topics, which has the added rules too; null in that engine
     */
    Engine(
            CompletableFuture<List<Model>> builtIn,
            @Nullable Bundle added,
            Set<String> addedButOff,
            @Nullable Supplier<Engine> deferredMaker) {
        this.deferredMaker = deferredMaker;
        ClassLoader loader = added == null ? Engine.class.getClassLoader() : added.loader();
        KieBaseConfiguration configuration = DroolsOptions.ofEngine(loader);
        if (added == null) {
            base = KieBaseBuilder.createKieBaseFromModel(Engines.await(builtIn), configuration);
        } else {
            base = extendedBase(builtIn, added, addedButOff, configuration, loader);
            owners.putAll(added.owners());
        }
        hasAddedRules = added != null;
        patterns = base.getRete().getObjectTypeNodes();
    }

    /** The engine for the deferred topics, if it is the one that answers facts of this type; else null. */
    @Nullable
    Engine deferredFor(Class<?> type) {
        Supplier<Engine> maker = deferredMaker;
        if (maker == null || !DEFERRED_FACTS.contains(type.getSimpleName())) {
            return null;
        }
        Engine started = deferred;
        return started == null ? startDeferred(maker) : started;
    }

    private synchronized Engine startDeferred(Supplier<Engine> maker) {
        Engine started = deferred;
        started = started == null ? maker.get() : started;
        deferred = started;
        return started;
    }

    /** A session with no facts in it. */
    KieSession takeSession() {
        KieSession idle = emptied.pollFirst();
        return idle == null ? base.newKieSession() : idle;
    }

    /**
     * Takes back a session that holds just these facts. A user's rules may have left more behind, such as a global,
     * so their session gets Drools' full reset, which costs a tenth of a small estimate.
     */
    void giveBack(KieSession session, List<FactHandle> facts) {
        if (hasAddedRules) {
            ((StatefulKnowledgeSessionImpl) session).reset();
        } else {
            facts.forEach(session::delete);
        }
        emptied.push(session);
    }

    /** How many sessions the rule base holds, in use or idle. */
    int sessionCount() {
        return base.getKieSessions().size();
    }

    /** Whether any rule has a pattern for facts of this type. */
    boolean matches(Class<?> type) {
        Boolean known = matched.get(type);
        if (known == null) {
            known = DEFERRED_FACTS.contains(type.getSimpleName());
            for (ObjectTypeNode pattern : patterns) {
                known |= pattern.getObjectType().isAssignableFrom(type);
            }
            matched.put(type, known);
        }
        return known;
    }

    /** The rules whose code is innermost on a stack. There are several when they share a condition. */
    List<String> rulesOn(StackTraceElement[] stack) {
        for (StackTraceElement frame : stack) {
            List<String> rules = owners.getOrDefault(
                    frame.getClassName(), owners.get(frame.getClassName() + "#" + frame.getMethodName()));
            if (rules != null) {
                return rules;
            }
        }
        return List.of();
    }

    private static InternalKnowledgeBase extendedBase(
            CompletableFuture<List<Model>> builtIn,
            Bundle added,
            Set<String> off,
            KieBaseConfiguration configuration,
            ClassLoader loader) {
        var replaced = new HashSet<String>();
        added.rules().forEach(rule -> replaced.add(rule.name()));
        var models = new ArrayList<Model>();
        Engines.await(builtIn).forEach(model -> models.add(without(model, replaced)));
        try {
            models(added.models(), loader).forEach(model -> models.add(off.isEmpty() ? model : without(model, off)));
            return KieBaseBuilder.createKieBaseFromModel(models, configuration);
        } catch (RuntimeException | LinkageError e) {
            throw new RuleException(
                    "cannot load the rules " + String.join(", ", replaced) + ": " + RuleFailures.reason(e), e);
        }
    }

    static List<Model> models(List<String> classes, ClassLoader loader) {
        var models = new ArrayList<Model>();
        for (String name : classes) {
            try {
                models.add(loader.loadClass(name)
                        .asSubclass(Model.class)
                        .getConstructor()
                        .newInstance());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot load the compiled rules " + name, e);
            }
        }
        return models;
    }

    private static Model without(Model model, Set<String> names) {
        var copy = new ModelImpl(model.getName()) {
            @Override
            public String getPackageName() {
                return model.getPackageName();
            }
        };
        model.getGlobals().forEach(copy::addGlobal);
        model.getQueries().forEach(copy::addQuery);
        model.getTypeMetaDatas().forEach(copy::addTypeMetaData);
        model.getRules().stream()
                .filter(rule -> !names.contains(rule.getName()))
                .forEach(copy::addRule);
        return copy;
    }
}
