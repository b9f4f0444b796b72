package jce.core.internal.consult;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jce.core.Evidence;
import jce.core.Rule;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.core.internal.explain.Calculation;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedAdjustment;
import jce.facts.Decision;
import jce.facts.Fact;
import jce.facts.Formula;
import jce.facts.JoinedKey;
import org.jspecify.annotations.Nullable;

/**
 * The rules' decisions on one fact. Those that compete to give its value are tried in order of precedence, users'
 * first, until one gives a value; then the adjustments are applied to it. The order in which the rules fired plays no
 * part.
 */
public final class Decisions {
    /** Users' rules first, then by precedence. */
    public static final Comparator<RuleSet.Ruling> RANK = Comparator.comparing(
                    (RuleSet.Ruling ruling) -> !isUsers(ruling))
            .thenComparingLong(ruling -> -(long) ruling.rule().precedence());

    private static final Comparator<RuleSet.Ruling> ORDER =
            RANK.thenComparing(ruling -> ruling.rule().name());

    /** Users have the last word here too, so their adjustments come last. */
    private static final Comparator<RuleSet.Ruling> ADJUSTING =
            Comparator.comparing(Decisions::isUsers).thenComparing(ORDER);

    private final RuleConsultant consultant;
    private final Fact fact;
    private final List<RuleSet.Ruling> candidates;
    private final List<RuleSet.Ruling> adjustments;
    private int next;
    private RuleSet.@Nullable Ruling winner;
    private List<RuleSet.Ruling> passes = List.of();
    private double decided;

    Decisions(RuleConsultant consultant, Fact fact, List<RuleSet.Ruling> rulings) {
        this.consultant = consultant;
        this.fact = fact;
        if (rulings.isEmpty() || (rulings.size() == 1 && competes(rulings.get(0)))) {
            candidates = rulings;
            adjustments = List.of();
            return;
        }
        candidates = new ArrayList<>(rulings.size());
        adjustments = new ArrayList<>(0);
        for (RuleSet.Ruling ruling : rulings) {
            if (ruling.decision().formula() == Formula.PASS) {
                passes = Stream.concat(passes.stream(), Stream.of(ruling))
                        .sorted(ORDER)
                        .toList();
            } else {
                (competes(ruling) ? candidates : adjustments).add(ruling);
            }
        }
        candidates.sort(ORDER);
        adjustments.sort(ADJUSTING);
    }

    private static boolean competes(RuleSet.Ruling ruling) {
        Formula formula = ruling.decision().formula();
        return formula != Formula.PASS && !formula.adjusts();
    }

    /** Shows the rules that said they do not apply. */
    Decisions showingPasses() {
        for (int i = 0; i < passes.size(); i++) {
            RuleSet.Ruling pass = passes.get(i);
            String reason = pass.decision().explanation();
            show(pass, Calculation.stated(0, "does not apply: {}", reason), WorkedAdjustment.Effect.PASSED);
        }
        return this;
    }

    private static boolean isUsers(RuleSet.Ruling ruling) {
        return ruling.rule().evidence() == Evidence.USER;
    }

    /** Tries the candidates that outrank any for {@code last}, or all for null, and says whether one has given a value. */
    public boolean decideBefore(@Nullable Formula last, Formulas formulas) {
        while (winner == null
                && next < candidates.size()
                && candidates.get(next).decision().formula() != last) {
            RuleSet.Ruling candidate = nextCandidate();
            Decision decision = candidate.decision();
            Calculation result =
                    decision.formula() == Formula.FIXED ? fixed(decision) : formulas.work(decision.formula(), 0);
            if (result == null) {
                show(
                        candidate,
                        Calculation.stated(0, "the statistics give it nothing to work on, so the next rule decides"),
                        WorkedAdjustment.Effect.NO_STATISTICS);
            } else {
                record(candidate, result);
                winner = candidate;
                decided = result.value();
                showUsersLost("{} has a higher precedence", candidate.rule());
            }
        }
        return winner != null;
    }

    private static Calculation fixed(Decision decision) {
        return decision.explanation().isEmpty()
                ? Calculation.stated(decision.amount(), "a fixed {}", decision.amount())
                : Calculation.of(decision.amount(), "{}", decision.explanation());
    }

    /** Shows each rule of the user's that has not been tried, and now will not be, with the reason. */
    public void showUsersLost(String reason, Object cause) {
        while (isUsersTurn()) {
            show(
                    candidates.get(next++),
                    Calculation.stated(0, "not used: " + reason, cause),
                    WorkedAdjustment.Effect.OUTRANKED);
        }
    }

    /** Whether the next candidate to try is a rule of the user's. */
    public boolean isUsersTurn() {
        return next < candidates.size() && isUsers(candidates.get(next));
    }

    /** The rule that gave the value, if one has. */
    public @Nullable Rule winner() {
        return winner == null ? null : winner.rule();
    }

    private RuleSet.Ruling nextCandidate() {
        RuleSet.Ruling candidate = candidates.get(next++);
        if (next < candidates.size() && RANK.compare(candidate, candidates.get(next)) == 0) {
            Rule one = candidate.rule();
            Rule other = candidates.get(next).rule();
            throw new RuleException("rules \"" + one + "\" (" + one.origin() + ") and \"" + other + "\" ("
                    + other.origin() + ") both decide " + fact.text()
                    + "; give one a higher @precedence, or narrow its condition");
        }
        return candidate;
    }

    /** A value raised to a floor, or null if it is not below that. */
    public static @Nullable Calculation atLeast(double value, double floor) {
        return value >= floor ? null : Calculation.of(floor, "max({}, {})", value, floor);
    }

    /** The key that the candidate now being tried has chosen for its formula. */
    public Optional<JoinedKey> chosenKey() {
        return candidates.get(next - 1).decision().key();
    }

    /**
     * The answer to a proposal that may also be a count: that count, the default's value for yes, and null for no.
     */
    public @Nullable Double countOrDefault(Supplier<Calculation> byDefault) {
        if (firstChoice() == Formula.FIXED) {
            return valueOr(0, Formulas.NONE);
        }
        Calculation effect = firstChoice() == Formula.APPLY ? byDefault.get() : Calculation.stated(0, "");
        return allows(effect) ? effect.value() : null;
    }

    /** The formula of the candidate that ranks first, if there is one. */
    public @Nullable Formula firstChoice() {
        return candidates.isEmpty() ? null : candidates.get(0).decision().formula();
    }

    /** The selectivity of a predicate that needs one. If no rule gives it, the user is told. */
    public double selectivity(Formulas formulas) {
        if (!decideBefore(null, formulas)) {
            consultant.warn("no rule gives a selectivity for " + fact.text() + ", so it is taken as 1");
        }
        return selectivityOr(1, formulas);
    }

    /** The selectivity, starting from {@code otherwise} if no rule gives one. */
    public double selectivityOr(double otherwise, Formulas formulas) {
        return Math.max(0, Math.min(1, valueOr(otherwise, formulas)));
    }

    /** The value, starting from {@code otherwise} if no rule gives one. */
    public double valueOr(double otherwise, Formulas formulas) {
        return adjust(decideBefore(null, formulas) ? decided : otherwise, formulas);
    }

    /** Applies the adjustments to a value. Built-in ones leave alone a number that a user's rule has fixed. */
    public double adjust(double start, Formulas formulas) {
        if (adjustments.isEmpty()) {
            return start;
        }
        boolean fixedByUser =
                winner != null && isUsers(winner) && winner.decision().formula() == Formula.FIXED;
        double value = start;
        for (RuleSet.Ruling ruling : adjustments) {
            Decision decision = ruling.decision();
            if (isUsers(ruling) || !fixedByUser) {
                double amount = decision.amount();
                Calculation result =
                        switch (decision.formula()) {
                            case SCALE ->
                                Calculation.of(Math.min(value * amount, Rounding.MOST_ROWS), "{} * {}", value, amount);
                            case AT_LEAST -> atLeast(value, amount);
                            default -> formulas.work(decision.formula(), value);
                        };
                if (result != null) {
                    record(ruling, result);
                    value = result.value();
                }
            }
        }
        return value;
    }

    /** Whether a user's rule gives the fact a value, or adjusts it. */
    public boolean hasUsers() {
        return Stream.concat(candidates.stream(), adjustments.stream()).anyMatch(Decisions::isUsers);
    }

    /** Whether any rule had something to say. */
    public boolean isDecided() {
        return !candidates.isEmpty() || !adjustments.isEmpty();
    }

    /** Whether the answer to a proposal is yes. */
    public boolean allows(Calculation effect) {
        return allows(effect, "not done here");
    }

    /** Whether the answer to a proposal is yes, with the words for a rule that says no. */
    public boolean allows(Calculation effect, String refusal) {
        if (candidates.isEmpty()) {
            return false;
        }
        RuleSet.Ruling candidate = nextCandidate();
        if (candidate.decision().formula() == Formula.FIXED) {
            throw new RuleException(
                    "rule \"" + candidate.rule() + "\" (" + candidate.rule().origin()
                            + ") gives a count for " + fact.text()
                            + ", where only Decision.apply or Decision.skip fits; narrow its condition");
        }
        boolean yes = candidate.decision().formula() == Formula.APPLY;
        record(candidate, yes ? effect : Calculation.stated(0, refusal));
        showUsersLost("{} has a higher precedence", candidate.rule());
        return yes;
    }

    private void record(RuleSet.Ruling ruling, Calculation result) {
        String words = ruling.decision().explanation();
        show(
                ruling,
                words.isEmpty() || ruling.decision().formula() == Formula.FIXED
                        ? result
                        : new Calculation(result.value(), () -> words + "\n" + result, result.picture()),
                WorkedAdjustment.Effect.APPLIED);
    }

    private void show(RuleSet.Ruling ruling, Calculation result, WorkedAdjustment.Effect effect) {
        WorkedAdjustment line = new WorkedAdjustment(ruling.rule(), fact, result, effect);
        consultant.log().add(line);
        if (ruling.decision().formula() == Formula.SKIP && isUsers(ruling)) {
            consultant.noteUsersRefusal(line);
        }
    }
}
