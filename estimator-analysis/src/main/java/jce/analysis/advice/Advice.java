package jce.analysis.advice;

import java.util.List;
import jce.analysis.truth.Errors;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.stats.SchemaStats;
import jce.dsl.internal.script.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What would bring one estimate nearer the true rows.
 *
 * @param outcome the estimate as it stands, with the true rows of the steps that have them
 * @param statistics those of the query's tables after the chosen changes
 * @param improved the estimate with the chosen statistics, and with no rewording or hint
 * @param fixes statistics first, best first, each on top of those before it; then a rewording; last a hint
 * @param suspects where the error enters and what may cause it, if there was no data to try fixes on
 * @param keyDependences the unique keys that the estimate depends on
 * @param notes sentences on what is needed or what remains
 */
public record Advice(
        Outcome outcome,
        Basis basis,
        SchemaStats statistics,
        WorkedEstimate improved,
        List<Fix> fixes,
        List<Suspect> suspects,
        List<KeyDependence> keyDependences,
        List<String> notes) {
    /** Copies the lists. */
    public Advice {
        fixes = List.copyOf(fixes);
        suspects = List.copyOf(suspects);
        keyDependences = List.copyOf(keyDependences);
        notes = List.copyOf(notes);
    }

    /** The rows that the query really returns, if they are known. */
    public @Nullable Double actual() {
        return outcome.actual(outcome.estimate().top());
    }

    /** Whether some steps have true rows, but not the query as a whole or, with data, not every step. */
    public boolean isPartlyCounted() {
        int counted = outcome.actuals().size();
        return counted > 0
                && (actual() == null
                        || (basis == Basis.DATA
                                && counted < outcome.estimate().steps().size()));
    }

    /** Whether an {@code expect} fails, so that the errors are jce's and may not be Oracle's. */
    public boolean differsFromOracle() {
        return outcome.checks().stream().anyMatch(check -> !check.holds());
    }

    /** Whether the {@code expect} statements show that only jce's estimate is wrong, and not Oracle's. */
    public boolean oracleIsNear() {
        return new OracleEstimates(outcome).needNoFix();
    }

    /** What the advice rests on. */
    public enum Basis {
        /** Statistics were gathered and tried. */
        DATA,
        /** The script's {@code actual} counts alone. */
        ACTUALS,
        /** Nothing tells the truth. */
        NONE
    }

    /** The kinds of fix, in the order in which to reach for them. */
    public enum Kind {
        STATISTICS,
        REWORDING,
        HINT
    }

    /**
     * A change that was tried by estimating again.
     *
     * @param before the query's rows without it
     * @param after the query's rows with it
     * @param worstBefore the largest q-error of any step without it
     * @param worstAfter the largest q-error of any step with it
     * @param statements Oracle statements, or the predicates or the hint to put in the query
     * @param cancels whether the worst step improves only because one step's error offsets another's
     * @param helps false if it is there only for the sake of other estimates
     */
    public record Fix(
            Kind kind,
            String title,
            double before,
            double after,
            double worstBefore,
            double worstAfter,
            Statements statements,
            boolean cancels,
            boolean helps) {}

    /**
     * A step at which error enters.
     *
     * @param factor its estimate over its true rows, net of its inputs' errors: above 1 is too high
     */
    public record Suspect(WorkedStep step, double factor, List<Cause> causes) {
        /** Copies the causes. */
        public Suspect {
            causes = List.copyOf(causes);
        }

        /** How many times too high or too low the step is by itself. */
        public double ownError() {
            return Errors.size(factor);
        }
    }

    /**
     * An untested explanation.
     *
     * @param check a query to run in Oracle
     * @param sign the result of that query that confirms it
     * @param remedy what it would call for, in words
     * @param statements the Oracle statements of the remedy, if it has any
     */
    public record Cause(String title, String check, String sign, String remedy, Statements statements) {}

    /**
     * A unique index or primary key without which the estimate would differ.
     *
     * @param dropped the query's rows if it were dropped
     * @param nonUnique the query's rows if a non-unique index took its place
     */
    public record KeyDependence(String table, String key, double dropped, double nonUnique) {}
}
