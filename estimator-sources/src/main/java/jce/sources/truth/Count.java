package jce.sources.truth;

import org.jspecify.annotations.Nullable;

/** The true rows of a step, or why they are not known. */
public sealed interface Count {
    /** The rows, or null if they are not known. */
    default @Nullable Double orNull() {
        return this instanceof Known known ? known.rows() : null;
    }

    /** An exact count. */
    record Known(double rows) implements Count {}

    /** A count that could not be made, such as one that passed the timeout. */
    record Unknown(String reason) implements Count {}
}
