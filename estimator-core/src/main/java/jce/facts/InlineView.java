package jce.facts;

import java.util.function.Supplier;

/**
 * A view in FROM or WITH. Yes gives its columns statistics from those beneath them.
 *
 * @param alias the view's alias
 * @param wording builds its text
 */
public record InlineView(String alias, Supplier<String> wording) implements Fact.Proposal {}
