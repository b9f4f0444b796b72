package jce.sources.plan;

import java.util.Map;
import jce.core.internal.stats.Name;
import jce.dsl.internal.SqlOutline;

/**
 * The query that goes with a plan.
 *
 * @param aliases the alias of each scan that is known, by its id
 * @param rebuilt whether it was made from the plan, and so has no grouping and no order of binds
 */
record Query(String sql, SqlOutline outline, Map<Integer, Name> aliases, boolean rebuilt) {}
