package jce.cli.view;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.analysis.compare.Comparison;
import jce.analysis.compare.Side;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Estimates side by side, and why they differ.
 *
 * @param statements of two scripts, one for each column; of one script, all that ask for this same comparison
 */
public record ComparisonView(List<EstimateView> statements, boolean twoScripts, Comparison comparison) {

    /**
     * One step across the columns.
     *
     * @param step as the first column that has it has it
     * @param cells its rows in each column, or a dash where it is absent
     * @param note "differs" or "only in A"; empty if the columns agree
     */
    public record StepRow(String name, WorkedStep step, List<String> cells, String note) {
        public boolean differs() {
            return !note.isEmpty();
        }
    }

    /** An estimate of one script that the other script lacks. */
    public record Unpaired(EstimateView estimate) {
        public String sentence() {
            return "Not compared: " + Heading.identify(estimate.heading().task())
                    + " has no partner in the other script.";
        }
    }

    /** A warning that arises only on releases other than the script's own. */
    public record ReleaseWarning(String releases, String warning) {
        @Override
        public String toString() {
            return "on Oracle " + releases + ": " + warning;
        }
    }

    /** The first name that any of the statements has. */
    public @Nullable String name() {
        return statements.stream()
                .map(statement -> statement.heading().name())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The first statement of each name that the comparison goes by; if none has a name, the first of all. */
    public List<EstimateView> named() {
        Map<String, EstimateView> named = new LinkedHashMap<>();
        for (EstimateView statement : statements) {
            String name = statement.heading().name();
            if (name != null && (named.isEmpty() || !twoScripts)) {
                named.putIfAbsent(name, statement);
            }
        }
        return named.isEmpty() ? statements.subList(0, 1) : List.copyOf(named.values());
    }

    public Heading first() {
        return statements.get(0).heading();
    }

    /** Where the statements are: a line for each of two scripts, or one line. */
    public List<String> places() {
        if (!twoScripts) {
            int repeats = statements.size() - 1;
            return List.of(first().place() + (repeats == 0 ? "" : ", and " + repeats + " more of the same query"));
        }
        return IntStream.range(0, 2)
                .mapToObj(side -> {
                    Heading heading = statements.get(side).heading();
                    return label(side) + ": " + heading.place() + " on " + heading.optimizer();
                })
                .toList();
    }

    /** The parameters set on every release; empty for two scripts, whose places give each one's own. */
    public String settings() {
        return twoScripts ? "" : first().settings();
    }

    /** The query, and that of the second script if it is written differently. */
    public List<String> queries() {
        String sql = first().sql();
        String other = twoScripts ? statements.get(1).heading().sql() : sql;
        return sql.equals(other) ? List.of(sql) : List.of(sql, "-- and in B:\n" + other);
    }

    /** A column's heading: A, B, or its releases. */
    public String label(int column) {
        return twoScripts
                ? List.of("A", "B").get(column)
                : comparison.columns().get(column).releases();
    }

    public List<String> labels() {
        return IntStream.range(0, comparison.columns().size())
                .mapToObj(this::label)
                .toList();
    }

    /** The query's row estimate in each column. */
    public List<Double> totals() {
        return comparison.columns().stream()
                .map(column -> column.first().estimate().rows())
                .toList();
    }

    public List<StepRow> steps() {
        return comparison.rows().stream().map(this::row).toList();
    }

    private StepRow row(Comparison.Row row) {
        int columns = comparison.columns().size();
        List<String> cells = IntStream.range(0, columns)
                .mapToObj(row.steps()::get)
                .map(step -> step == null ? "-" : Numbers.grouped(step.rows()))
                .toList();
        String note = row.steps().size() < columns ? "only in " + label(row.firstColumn()) : "differs";
        WorkedEstimate estimate =
                comparison.columns().get(row.firstColumn()).first().estimate();
        return new StepRow(
                StepNames.of(estimate, row.firstStep()), row.firstStep(), cells, comparison.differs(row) ? note : "");
    }

    /** The sentence that stands in place of the changes; empty if any step differs. */
    public String agreement() {
        return comparison.differs()
                ? ""
                : "Nothing differs: every step has the same row estimate "
                        + (twoScripts ? "in both scripts." : "on all these releases.");
    }

    /** One for each two neighbouring columns. */
    public List<ChangeView> changes() {
        return comparison.changes().stream()
                .map(change -> new ChangeView(change, twoScripts, comparison.differs()))
                .toList();
    }

    /** The changes worth reading: none if all releases agree, but two scripts may differ in inputs that change nothing. */
    public List<ChangeView> shownChanges() {
        return twoScripts || comparison.differs() ? changes() : List.of();
    }

    /** The warnings of the statements, and then those of other releases. */
    public List<String> warnings() {
        return Stream.concat(ownWarnings(), releaseWarnings().stream().map(ReleaseWarning::toString))
                .distinct()
                .toList();
    }

    public List<ReleaseWarning> releaseWarnings() {
        Set<String> seen = ownWarnings().collect(Collectors.toCollection(HashSet::new));
        List<ReleaseWarning> warnings = new ArrayList<>();
        for (Comparison.Column column : comparison.columns()) {
            for (Side side : List.of(column.first(), column.last())) {
                for (String warning : side.estimate().warnings()) {
                    if (seen.add(warning)) {
                        warnings.add(new ReleaseWarning(column.releases(), warning));
                    }
                }
            }
        }
        return warnings;
    }

    private Stream<String> ownWarnings() {
        return statements.stream().flatMap(statement -> statement.warnings().stream());
    }
}
