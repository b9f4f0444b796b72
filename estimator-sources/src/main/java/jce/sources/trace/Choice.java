package jce.sources.trace;

import java.util.List;
import jce.core.internal.stats.Name;
import org.jspecify.annotations.Nullable;

/**
 * The best join order of a pass.
 *
 * @param number 0 if the pass costed none to its end
 * @param order its aliases
 * @param joins its steps, some of which may have been printed under an earlier order with the same start
 * @param groups its {@code GROUP BY cardinality} as printed
 * @param complete whether the trace says that this order is the best; else it is the best up to where the pass stops
 */
public record Choice(
        int number,
        List<Name> order,
        List<JoinCard> joins,
        @Nullable String groups,
        int groupsLine,
        boolean complete) {}
