package jce.analysis.truth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import jce.analysis.truth.Diagnosis.Finding;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.text.Numbers;

/** Shares a step's error out among its causes. An error is a ratio, above 1 if the estimate is too high. */
final class ErrorShares {
    /** A cause that moves the estimate less than this is not worth naming. */
    private static final double LEAST = 1.2;

    private final double error;
    private final List<Finding> found = new ArrayList<>();
    private double explained = 1;

    ErrorShares(double error) {
        this.error = error;
    }

    /** Records a part of the error. One that pulls the other way is allowed for, but not named. */
    void add(Cause cause, double part, List<ColumnRef> columns, String evidence, Object... arguments) {
        explained *= part;
        double factor = error >= 1 ? part : 1 / part;
        if (factor >= LEAST) {
            Object[] shown = Stream.of(arguments)
                    .map(argument -> argument instanceof Double rows ? Numbers.grouped(rows) : argument)
                    .toArray();
            found.add(new Finding(cause, factor, columns, Numbers.fill(evidence, shown)));
        }
    }

    /** Puts an error down to the statistics that an estimate lacked. */
    void addMissing(double part, List<MissingStat> gaps, List<ColumnRef> columns) {
        List<String> missing =
                gaps.stream().map(MissingStat::toString).distinct().toList();
        add(Cause.MISSING_STATISTICS, part, columns, "The script lacks {}.", String.join("; ", missing));
    }

    /** Puts an error down to statistics that differ from the data, if any do. */
    void addStale(double part, List<String> changes, List<ColumnRef> columns) {
        if (!changes.isEmpty()) {
            add(Cause.STALE_STATISTICS, part, columns, "{}.", String.join("; ", changes));
        }
    }

    /** The error that nothing explains so far. */
    double rest() {
        return error / explained;
    }

    /** The findings, largest first. There is always one, if only to say that no cause is known. */
    List<Finding> ranked(String otherwise) {
        double rest = error >= 1 ? rest() : 1 / rest();
        if (found.isEmpty() || rest >= Errors.THRESHOLD) {

            found.add(
                    new Finding(Cause.UNEXPLAINED, found.isEmpty() ? Errors.size(error) : rest, List.of(), otherwise));
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(Finding::factor).reversed())
                .toList();
    }
}
