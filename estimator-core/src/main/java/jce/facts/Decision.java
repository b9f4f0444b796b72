package jce.facts;

import java.util.Arrays;
import java.util.Optional;
import jce.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A rule's answer to a fact: either a value, of which the one with the highest precedence wins, or an adjustment, all
 * of which are applied to the winning value.
 */
public final class Decision {
    private final Fact fact;
    private final Formula formula;
    private final double amount;

    private final String explanation;
    private final @Nullable JoinedKey key;

    private Decision(Fact fact, Formula formula, double amount) {
        this(fact, formula, amount, "", null);
    }

    private Decision(Fact fact, Formula formula, double amount, String explanation, @Nullable JoinedKey key) {
        this.key = key;
        this.explanation = explanation;
        this.fact = fact;
        this.formula = formula;
        this.amount = amount;
    }

    /** Gives a predicate a selectivity from 0 to 1. */
    public static Decision price(Fact.Priced fact, double selectivity) {
        return fixed(fact, Formula.FIXED, selectivity, 1, "a selectivity must lie between 0 and 1");
    }

    /** Picks the formula for a selectivity. If the formula lacks what it needs, the next rule is tried. */
    public static Decision price(Fact.Priced fact, Formula formula) {
        return named(fact, formula, false);
    }

    /** Gives an NDV or a row count. */
    public static Decision count(Fact.Counted fact, double count) {
        return fixed(fact, Formula.FIXED, count, Double.MAX_VALUE, "a count must be finite and not negative");
    }

    /** Picks the formula for an NDV or a row count. */
    public static Decision count(Fact.Counted fact, Formula formula) {
        return named(fact, formula, false);
    }

    /** Says yes to a proposal. */
    public static Decision apply(Fact.Proposal fact) {
        return new Decision(fact, Formula.APPLY, 0);
    }

    /** Says no to a proposal, over any rule of lower precedence. */
    public static Decision skip(Fact.Proposal fact) {
        return new Decision(fact, Formula.SKIP, 0);
    }

    /** Adjusts the winning value by a formula. */
    public static Decision adjust(Fact fact, Formula formula) {
        return named(fact, formula, true);
    }

    /** Multiplies the winning selectivity or count. */
    public static Decision scale(Fact fact, double factor) {
        if (fact instanceof Fact.Proposal) {
            throw new IllegalArgumentException(fact.getClass().getSimpleName() + " has no value to scale");
        }
        return fixed(fact, Formula.SCALE, factor, Double.MAX_VALUE, "a factor must be finite and not negative");
    }

    /** Raises the winning selectivity to a floor from 0 to 1, if it is below that. */
    public static Decision atLeast(Fact.Priced fact, double floor) {
        return fixed(fact, Formula.AT_LEAST, floor, 1, "a selectivity must lie between 0 and 1");
    }

    /** Says why a rule does not apply after all, and leaves the fact to the next. The reason is filled as in {@link #because}. */
    public static Decision pass(Fact fact, String reason, Object... values) {
        return new Decision(fact, Formula.PASS, 0).because(reason, values);
    }

    /**
     * This decision with one more line of explanation, in which each {@code {}} takes the next value. After a selectivity or
     * count that the rule gave as a number, the last line is shown with {@code =} and that number.
     *
     * @throws IllegalArgumentException unless there is one value for each {@code {}}
     */
    public Decision because(String text, Object... values) {
        int places = (text.length() - text.replace("{}", "").length()) / 2;
        if (places != values.length) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" has " + places + " {} for " + values.length + " values");
        }
        Object[] shown = Arrays.stream(values)
                .map(value -> value instanceof Double number && !Double.isFinite(number) ? number.toString() : value)
                .toArray();
        return new Decision(
                fact,
                formula,
                amount,
                (explanation.isEmpty() ? "" : explanation + "\n") + Numbers.fill(text, shown),
                key);
    }

    /** This decision, with the key that {@link Formula#UNIQUE_KEY} or {@link Formula#GROUP_NDV} is to count by. */
    public Decision using(JoinedKey chosen) {
        if (formula != Formula.UNIQUE_KEY && formula != Formula.GROUP_NDV) {
            throw new IllegalArgumentException("only Formula.UNIQUE_KEY and Formula.GROUP_NDV use a key");
        }
        if (!((Fact.WithKeys) fact).keys().contains(chosen)) {
            throw new IllegalArgumentException("the key must be one of the fact's keys");
        }
        return new Decision(fact, formula, amount, explanation, chosen);
    }

    private static Decision fixed(Fact fact, Formula formula, double amount, double most, String requirement) {
        if (!(amount >= 0 && amount <= most)) {
            throw new IllegalArgumentException(requirement + ", but it is " + amount);
        }
        return new Decision(fact, formula, amount);
    }

    private static Decision named(Fact fact, Formula formula, boolean adjustment) {
        if (!formula.fits(fact)) {
            throw new IllegalArgumentException("Formula." + formula + " does not apply to the fact "
                    + fact.getClass().getSimpleName());
        }
        if (formula.adjusts() != adjustment) {
            throw new IllegalArgumentException("Formula." + formula + " goes with "
                    + (adjustment ? "Decision.price or Decision.count" : "Decision.adjust"));
        }
        return new Decision(fact, formula, 0);
    }

    /** The fact that was decided. */
    public Fact fact() {
        return fact;
    }

    /** The formula that was picked. */
    public Formula formula() {
        return formula;
    }

    /** The lines that {@link #because} or {@link #pass} gave; else empty. */
    public String explanation() {
        return explanation;
    }

    /** The key given with {@link #using}. */
    public Optional<JoinedKey> key() {
        return Optional.ofNullable(key);
    }

    /** The number given with {@link Formula#FIXED}, {@link Formula#SCALE} or {@link Formula#AT_LEAST}. */
    public double amount() {
        return amount;
    }
}
