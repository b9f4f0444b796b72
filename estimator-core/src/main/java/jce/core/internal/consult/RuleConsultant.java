package jce.core.internal.consult;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import jce.core.Evidence;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.text.Numbers;
import jce.facts.Fact;
import org.jspecify.annotations.Nullable;

/** Puts facts to the rules, and writes what they decide on the current step's log. */
public final class RuleConsultant {
    /** Questions and derived values in one estimate. The logs of this many still fit a 256 MB heap. */
    private static final int MOST_WORK = 500_000;

    private final RuleSet.Advisor advisor;
    private final RuleSet rules;
    private final Set<String> warnings = new LinkedHashSet<>();
    private StepLog log = new StepLog();
    private List<WorkedAdjustment> usersRefusals = List.of();
    private int work;

    /** A consultant for one estimate, given the advisor that the rules have lent for it. */
    public RuleConsultant(RuleSet rules, RuleSet.Advisor advisor) {
        this.rules = rules;
        this.advisor = advisor;
    }

    /** Whether any rule is a user's. Only then is it worth asking what one would have made of a fact that is passed over. */
    public boolean hasUsersRules() {
        for (Rule rule : rules.rules()) {
            if (rule.evidence() == Evidence.USER) {
                return true;
            }
        }
        return false;
    }

    /** The rules' decisions on a fact, not yet acted on. */
    public Decisions ask(Fact fact) {
        return peek(fact).showingPasses();
    }

    /** The same for a fact that is asked again where it counts, so that nothing is shown now. */
    public Decisions peek(Fact fact) {
        spend(1);
        return new Decisions(this, fact, advisor.ask(fact));
    }

    /**
     * Does some work whose built-in answers would only lengthen the explanation. It is shown if a user's rule took part.
     */
    public <T> T routinely(StepLog shownOn, Supplier<T> task) {
        StepLog aside = new StepLog();
        T result = on(aside, task);
        if (aside.citesUser()) {
            shownOn.include(aside);
        }
        return result;
    }

    /**
     * Counts some work against the limit for one estimate.
     *
     * @throws TooLargeException past the limit
     */
    public void spend(int amount) {
        work += amount;
        if (work > MOST_WORK) {
            throw new TooLargeException("the query needs more than the limit of " + Numbers.grouped(MOST_WORK)
                    + " decisions, counting the predicates that are copied across its joins");
        }
    }

    /** A predicate's selectivity, by the formula that the rules pick. */
    public double selectivity(Fact.Priced fact, Formulas formulas) {
        return ask(fact).selectivity(formulas);
    }

    /** A predicate's selectivity, where the rules can only give a number. */
    public double selectivity(Fact.Priced fact) {
        return selectivity(fact, Formulas.NONE);
    }

    /** Whether the rules say yes to a proposal. Their answer, with the effect, goes on a log of the caller's choice. */
    public boolean allows(Fact.Proposal proposal, Calculation effect, StepLog shownOn) {
        return on(shownOn, () -> allows(proposal, effect));
    }

    /** Whether the rules say yes to a proposal. Their answer, with the effect, goes on the current step's log. */
    public boolean allows(Fact.Proposal proposal, Calculation effect) {
        return ask(proposal).allows(effect);
    }

    void noteUsersRefusal(WorkedAdjustment refusal) {
        usersRefusals = usersRefusals.isEmpty() ? new ArrayList<>() : usersRefusals;
        usersRefusals.add(refusal);
    }

    /**
     * A rewrite that is refused leaves no node to show that on. Where a user's rule refused, this puts it on a step after all.
     *
     * @param shown the logs of all steps
     */
    public void showUsersRefusals(Supplier<List<StepLog>> shown, StepLog on) {
        if (usersRefusals.isEmpty()) {
            return;
        }
        Set<List<String>> seen = new HashSet<>();
        shown.get().stream()
                .flatMap(step -> step.adjustments().stream())
                .filter(line -> line.evidence() == Evidence.USER)
                .forEach(line -> seen.add(List.of(line.rule(), line.subject())));
        usersRefusals.stream()
                .filter(line -> seen.add(List.of(line.rule(), line.subject())))
                .forEach(on::add);
    }

    /** The current step's log. */
    public StepLog log() {
        return log;
    }

    /** Does some work, writing on another log meanwhile. */
    public <T extends @Nullable Object> T on(StepLog other, Supplier<T> task) {
        StepLog current = log;
        log = other;
        try {
            return task.get();
        } finally {
            log = current;
        }
    }

    /** Tells the user of something that may make Oracle's estimate differ. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** The warnings so far, each once. */
    public List<String> warnings() {
        return warnings.isEmpty() ? List.of() : List.copyOf(warnings);
    }
}
