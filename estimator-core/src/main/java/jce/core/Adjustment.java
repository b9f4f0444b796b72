package jce.core;

/** What one rule contributed to a step. */
public interface Adjustment {
    /** The rule's name. */
    String rule();

    /** How sure we are of the rule. */
    Evidence evidence();

    /** The predicate, column or table that it applied to. */
    String subject();

    /** The formula with its numbers filled in, and its result. */
    String formula();
}
