package jce.analysis.truth;

/** Something cannot be counted exactly. The message is the reason, in words that follow "unknown:". */
public final class Uncountable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean stuck;

    Uncountable(String reason) {
        this(reason, false);
    }

    private Uncountable(String reason, boolean stuck) {
        super(reason, null, false, false);
        this.stuck = stuck;
    }

    /** The engine is still busy with the query, and could not be made to stop. */
    static Uncountable stuck(String reason) {
        return new Uncountable(reason, true);
    }

    boolean isStuck() {
        return stuck;
    }
}
