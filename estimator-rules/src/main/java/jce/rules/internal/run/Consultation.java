package jce.rules.internal.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import jce.core.Rule;
import jce.core.RuleException;
import jce.core.RuleSet.Advisor;
import jce.core.RuleSet.Ruling;
import jce.facts.Decision;
import jce.facts.Fact;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;
import org.kie.api.event.rule.ObjectDeletedEvent;
import org.kie.api.event.rule.ObjectInsertedEvent;
import org.kie.api.event.rule.ObjectUpdatedEvent;
import org.kie.api.event.rule.RuleRuntimeEventListener;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.AgendaFilter;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.api.runtime.rule.Match;

/** One estimate's questions, put to one Drools session. It lets only the rules in force fire. */
final class Consultation implements Advisor, AgendaFilter, RuleRuntimeEventListener {
    /** Firings, and inserted facts, for one question. */
    private static final int LIMIT = 10_000;

    private static final int SUSPECT_AFTER = 1_000;

    private final Engine engine;
    private final Map<String, Rule> rules;
    private final Optimizer optimizer;
    private final RuleFailures failures;

    private final List<FactHandle> inserted = new ArrayList<>();
    private final List<Ruling> rulings = new ArrayList<>();

    /** The rules that fire long after any sound rule has finished, and those of them that keep the facts changing. */
    private final Set<String> stillFiring = new HashSet<>();

    private final Set<String> stillChanging = new HashSet<>();
    private List<FactHandle> optimizerFacts = List.of();
    private int firings;

    /** Asks the engine of the deferred topics, once there is a fact for it. A watchdog reads it. */
    private volatile @Nullable Consultation deferred;

    private @Nullable KieSession session;
    private @Nullable Rule firing;
    private @Nullable Fact question;

    /** Odd while the rules are at work. Only the consulting thread writes it; a watchdog reads it. */
    private volatile int questionCounter;

    Consultation(Engine engine, Map<String, Rule> rules, Optimizer optimizer) {
        this.engine = engine;
        this.rules = rules;
        this.optimizer = optimizer;
        this.failures = new RuleFailures(engine, rules);
    }

    <T> T run(Function<Advisor, T> work) {
        try {
            return work.apply(this);
        } finally {
            close();
        }
    }

    private void close() {
        if (session != null) {
            session.removeEventListener(this);
            engine.giveBack(session, optimizerFacts);
            session = null;
        }
        Consultation other = deferred;
        if (other != null) {
            other.close();
        }
    }

    @Override
    public List<Ruling> ask(Fact fact) {
        if (!engine.matches(fact.getClass())) {
            return List.of();
        }
        Engine second = engine.deferredFor(fact.getClass());
        if (second != null) {
            Consultation other = deferred;
            other = other == null ? new Consultation(second, rules, optimizer) : other;
            deferred = other;
            return other.ask(fact);
        }
        question = fact;
        int start = questionCounter;
        questionCounter = start + 1;
        try {
            KieSession open = session == null ? open() : session;
            inserted.clear();
            rulings.clear();
            open.insert(fact);
            fire(open);
            List<Ruling> answer = List.copyOf(rulings);
            for (FactHandle handle : List.copyOf(inserted)) {
                open.delete(handle);
            }
            return answer;
        } catch (Throwable e) {
            RuleException failure = failures.threw(e, firing, fact);
            discardSession(failure);
            throw failure;
        } finally {
            questionCounter = start + 2;
        }
    }

    /** A session that was stopped half way is not fit to use again, and the rule base holds it until it is disposed of. */
    private void discardSession(RuleException failure) {
        KieSession failed = session;
        session = null;
        if (failed != null) {
            try {
                failed.dispose();
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
        }
    }

    /** Takes a session. What rules derive from the optimizer alone stays in it for the whole estimate. */
    private KieSession open() {
        KieSession open = engine.takeSession();
        session = open;
        open.addEventListener(this);
        inserted.clear();
        open.insert(optimizer);
        fire(open);
        optimizerFacts = List.copyOf(inserted);
        return open;
    }

    private void fire(KieSession open) {
        firings = 0;
        firing = null;
        stillFiring.clear();
        stillChanging.clear();
        open.fireAllRules(this, LIMIT);
        if (firings >= LIMIT) {
            throw endless();
        }
        firing = null;
    }

    @Override
    public boolean accept(Match match) {
        Rule rule = rules.get(match.getRule().getName());
        if (rule == null || !rule.inForce(optimizer)) {
            return false;
        }
        firing = rule;
        if (++firings > SUSPECT_AFTER) {
            stillFiring.add(rule.name());
        }
        return true;
    }

    @Override
    public void objectInserted(ObjectInsertedEvent event) {
        inserted.add(event.getFactHandle());
        Rule rule = firing;
        if (rule == null) {
            return;
        }
        if (inserted.size() > LIMIT) {
            stillFiring.add(rule.name());
            throw endless();
        }
        if (event.getObject() instanceof Decision decision) {
            // Objects.equals tries identity first, which spares the JVM from generating each record's equals.
            if (!Objects.equals(decision.fact(), question)) {
                throw failures.of(
                        List.of(rule.name()), "decided on a fact of its own", question, "use the fact it matched");
            }
            rulings.add(new Ruling(rule, decision));
        } else {
            noteChange();
        }
    }

    @Override
    public void objectUpdated(ObjectUpdatedEvent event) {
        noteChange();
    }

    @Override
    public void objectDeleted(ObjectDeletedEvent event) {
        if (firing != null) {
            inserted.remove(event.getFactHandle());
            rulings.removeIf(ruling -> ruling.decision().equals(event.getOldObject()));
        }
    }

    private void noteChange() {
        if (firing != null && firings > SUSPECT_AFTER) {
            stillChanging.add(firing.name());
        }
    }

    private RuleException endless() {
        return failures.of(
                stillChanging.isEmpty() ? stillFiring : stillChanging,
                "looped",
                question,
                "a rule must not match, again and again, what it inserts or updates");
    }

    /** A number that differs for each question being answered, or 0 between questions. */
    int currentQuestion() {
        int now = questionCounter;
        Consultation other = deferred;
        return (now & 1) == 1 ? now : other == null ? 0 : -other.currentQuestion();
    }

    RuleException hung(StackTraceElement[] stack, String limit) {
        Consultation other = deferred;
        return other != null && other.currentQuestion() != 0
                ? other.hung(stack, limit)
                : failures.hung(stack, firing, question, limit);
    }
}
