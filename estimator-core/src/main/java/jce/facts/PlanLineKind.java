package jce.facts;

import java.util.function.Supplier;

/**
 * A line of a real plan whose rows no step of a query would show. Yes estimates it by the formula for its kind;
 * otherwise it has the rows of the line that feeds it. A count gives its rows outright.
 *
 * @param kind the name of the built-in rule for such lines, such as {@code loop-inner-side}
 * @param inputRows the rows of the line that feeds it
 * @param wording builds its text
 */
public record PlanLineKind(String kind, double inputRows, Supplier<String> wording)
        implements Fact.Proposal, Fact.Counted {
    /** A line that is fed one row. */
    public PlanLineKind(String kind, Supplier<String> wording) {
        this(kind, 1, wording);
    }
}
