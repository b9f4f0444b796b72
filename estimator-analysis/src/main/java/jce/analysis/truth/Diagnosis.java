package jce.analysis.truth;

import java.util.List;
import jce.core.internal.query.Expr.ColumnRef;
import org.jspecify.annotations.Nullable;

/**
 * The step at which an estimate starts to differ from the true rows, and why.
 *
 * @param step the first step that goes wrong, as an index into the estimate's steps; null if none does
 * @param qError that step's q-error; if there is none, the largest of any counted step
 * @param ownError the q-error that the step would have if its inputs were right; 1 if there is no such step
 * @param findings the broken assumptions, the one that explains most first
 */
public record Diagnosis(
        Verdict verdict, @Nullable Integer step, double qError, double ownError, List<Finding> findings) {
    /** Two errors that differ by less than this count as one. */
    private static final double SAME = 1.1;

    /** Copies the findings. */
    public Diagnosis {
        findings = List.copyOf(findings);
    }

    /** Whether the step is wrong only because smaller errors add up. */
    public boolean addsUp() {
        return ownError < Errors.THRESHOLD;
    }

    /** Whether the step's inputs make a difference to its error. */
    public boolean inherits() {
        return Errors.size(ownError / qError) >= SAME;
    }

    /** What the counts say of the estimate as a whole. */
    public enum Verdict {
        /** Every step was counted, and is within the threshold. */
        CLOSE,
        /** A step goes wrong. */
        WRONG,
        /** The counted steps are within the threshold, but some could not be counted. */
        UNKNOWN
    }

    /**
     * One broken assumption.
     *
     * @param factor how many times too high or too low this alone makes the step; at least 1
     * @param columns the columns concerned
     * @param evidence a sentence with what was measured
     */
    public record Finding(Cause cause, double factor, List<ColumnRef> columns, String evidence) {
        /** Copies the columns. */
        public Finding {
            columns = List.copyOf(columns);
        }
    }
}
