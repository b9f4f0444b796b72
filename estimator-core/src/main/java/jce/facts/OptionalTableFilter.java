package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * A predicate that applies after an outer join and names its optional input. Yes makes that input required, so that a
 * left or right join becomes an inner one.
 *
 * @param aliases the aliases of that input's tables
 * @param rejectsNulls whether the predicate fails for the null rows that the join gives that input
 * @param full whether it is a full outer join
 * @param wording builds its text
 */
public record OptionalTableFilter(List<String> aliases, boolean rejectsNulls, boolean full, Supplier<String> wording)
        implements Fact.Proposal {}
