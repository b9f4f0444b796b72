package jce.facts;

import java.util.function.Supplier;

/**
 * A {@link MergeableView} without the hint {@code no_merge} or one on its rows. Yes puts its tables and predicates in the
 * block that uses it.
 *
 * @param alias the view's alias
 * @param wording builds its text
 */
public record ViewMerge(String alias, Supplier<String> wording) implements Fact.Proposal {}
