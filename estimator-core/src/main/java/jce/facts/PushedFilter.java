package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * A filter on an unmerged view that would mean the same inside it. Yes moves it there.
 *
 * @param alias the view's alias
 * @param hints the view's own hints, as those of a {@link Subquery}
 * @param clauses what the view has: {@code distinct}, {@code group by} or {@code set operator}
 * @param wording builds its text
 */
public record PushedFilter(String alias, List<String> hints, List<String> clauses, Supplier<String> wording)
        implements Fact.Proposal {
    /** A filter on a view without hints or such clauses. */
    public PushedFilter(String alias, Supplier<String> wording) {
        this(alias, List.of(), List.of(), wording);
    }
}
