package jce.core.internal.consult;

import java.util.List;
import java.util.Set;
import jce.core.Rule;
import jce.core.RuleSet;
import org.jspecify.annotations.Nullable;

/** A rule set that knows what its rules match, and which of them it has switched off. */
public interface RuleInventory {
    /**
     * One rule, whether it is switched on or off.
     *
     * @param factTypes the simple names of the facts that it has a pattern for
     * @param decides false for a rule that only inserts facts for other rules
     * @param disabled whether it was switched off by name
     * @param overriddenBy the rule whose {@code @overrides} names it
     */
    record Entry(
            Rule rule,
            List<String> factTypes,
            boolean decides,
            boolean disabled,
            @Nullable Rule overriddenBy) {}

    /** Every rule in the order written, but for a built-in one whose name a user's rule has taken. */
    List<Entry> inventory();

    /**
     * The same rules with more of them switched off, as by {@code --disable}. No file is read again.
     *
     * @throws jce.core.RuleException if no rule has one of the names
     */
    RuleSet without(Set<String> names);

    /** The inventory of any rule set. One that keeps none is taken to have all its rules on. */
    static List<Entry> of(RuleSet rules) {
        return rules instanceof RuleInventory known
                ? known.inventory()
                : rules.rules().stream()
                        .map(rule -> new Entry(rule, List.of(), true, false, null))
                        .toList();
    }
}
