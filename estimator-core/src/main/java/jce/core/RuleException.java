package jce.core;

/** A mistake in the rules: one that does not compile, throws, loops or ties with another. The message says which. */
public final class RuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports a mistake, in words for the rule's author. */
    public RuleException(String message) {
        super(message);
    }

    /** Reports a mistake that showed itself as an exception. */
    public RuleException(String message, Throwable cause) {
        super(message, cause);
    }
}
