package jce.facts;

import java.util.function.Supplier;

/**
 * A comparison with a constant that an equality of two columns could carry across. Yes adds the copy.
 *
 * @param from the column that has the comparison
 * @param to the column that would get it
 * @param operator {@code = <> < <= > >=} or {@code in}
 * @param outer whether it would pass from the preserved to the optional side of an outer join
 * @param wording builds its text
 */
public record Closure(Column from, Column to, String operator, boolean outer, Supplier<String> wording) implements Fact.Proposal {}
