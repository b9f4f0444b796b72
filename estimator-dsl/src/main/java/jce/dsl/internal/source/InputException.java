package jce.dsl.internal.source;

import org.jspecify.annotations.Nullable;

/** Input that cannot be used, with the diagnostic that says why. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Diagnostic diagnostic;

    /** Reports an error at a place. */
    public InputException(String message, Position position, @Nullable String help) {
        this(Diagnostic.error(message, position, help));
    }

    /** Reports an error that may have fixes. */
    public InputException(Diagnostic diagnostic) {
        super(diagnostic.message(), null, false, false);
        this.diagnostic = diagnostic;
    }

    /** What to show the user. */
    public Diagnostic diagnostic() {
        return diagnostic;
    }
}
