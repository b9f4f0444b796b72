package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import jce.core.Release;

/**
 * The changes of statistics for all estimates, each once, and the SQL*Plus script that makes them.
 *
 * @param release the oldest that any estimate is for
 * @param tested whether the changes were tried on data
 */
public record OracleScript(Release release, List<StatisticsChange> changes, boolean tested) {
    /** The changes that were chosen on data, or without data the remedy of each wrong step's likeliest cause. */
    public static OracleScript of(Adviser adviser) {
        List<Advice> advice = adviser.advice();
        Release release = advice.stream()
                .map(one -> one.outcome().task().environment().optimizer().release())
                .min(Comparator.naturalOrder())
                .orElse(Release.DEFAULT);
        List<StatisticsChange> changes = new ArrayList<>(adviser.chosen());
        advice.stream()
                .flatMap(one -> one.suspects().stream())
                .forEach(suspect -> suspect.causes().stream()
                        .map(cause -> cause.statements().changes())
                        .filter(remedy ->
                                !remedy.isEmpty() && remedy.stream().allMatch(change -> fits(change, changes, release)))
                        .findFirst()
                        .ifPresent(remedy -> remedy.stream()
                                .filter(change -> changes.stream().noneMatch(change::rivals))
                                .forEach(changes::add)));
        return new OracleScript(release, List.copyOf(changes), !adviser.chosen().isEmpty());
    }

    private static boolean fits(StatisticsChange change, List<StatisticsChange> taken, Release release) {
        return (StatisticsChange.hasExtensions(release) || !TableChanges.isExtension(change))
                && taken.stream()
                        .allMatch(other -> (!change.rivals(other) || same(change, other))
                                && !switchesOff(change, other)
                                && !switchesOff(other, change));
    }

    /** A column group is the same in any order of its columns. */
    private static boolean same(StatisticsChange one, StatisticsChange other) {
        return one.equals(other)
                || (one instanceof StatisticsChange.Group
                        && other instanceof StatisticsChange.Group
                        && one.rivals(other));
    }

    /** Oracle ignores a column group without a histogram once one of its columns has one. */
    private static boolean switchesOff(StatisticsChange histogram, StatisticsChange group) {
        return histogram instanceof StatisticsChange.Buckets column
                && column.buckets() > 1
                && group instanceof StatisticsChange.Group
                && group.table().equals(column.table())
                && group.columns().contains(column.column());
    }

    /** Whether the script makes all the changes of a fix, and there are some. */
    public boolean covers(Statements fix) {
        return !fix.changes().isEmpty()
                && fix.changes().stream().allMatch(change -> changes.stream().anyMatch(made -> same(made, change)));
    }

    /** Whether one of the changes helps an estimate, or without data is a remedy for a likely cause of its error. */
    public boolean helps(StatisticsChange change, Advice advice) {
        return Stream.concat(
                        advice.fixes().stream().filter(Advice.Fix::helps).map(Advice.Fix::statements),
                        advice.suspects().stream()
                                .flatMap(suspect -> suspect.causes().stream())
                                .map(Advice.Cause::statements))
                .anyMatch(fix -> fix.changes().stream().anyMatch(part -> same(part, change)) && covers(fix));
    }

    /** The script, in ASCII; empty if there is nothing to change. */
    public String text() {
        return changes.isEmpty() ? "" : OracleScriptWriter.write(this);
    }
}
