package jce.facts;

import java.util.function.Supplier;

/**
 * A comparison with a constant that an equality of two columns could carry across. Yes adds the copy.
 *
 * @param origin the column that has the comparison
 * @param target the column that would get it
 * @param operator {@code = <> < <= > >=} or {@code in}
 * @param outer whether it would pass from the preserved to the optional side of an outer join
 * @param wording builds its text
 */
public record Closure(Column origin, Column target, String operator, boolean outer, Supplier<String> wording)
        implements Fact.Proposal {}
