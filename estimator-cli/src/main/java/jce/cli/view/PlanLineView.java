package jce.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import jce.analysis.explain.ExplainedLine;
import jce.analysis.truth.Errors;
import jce.cli.terminal.Words;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.LineKind;
import jce.core.internal.text.Numbers;
import jce.facts.PlanLineKind;
import jce.importer.plan.PlanLine;
import jce.importer.plan.PrintedCount;
import org.jspecify.annotations.Nullable;

/**
 * One line of an explained plan. A text is empty where there is nothing to show.
 *
 * @param change null unless there is a what-if
 */
public record PlanLineView(
        ExplainedLine explained,
        boolean errorEnters,
        @Nullable RowChange change) {
    public PlanLine line() {
        return explained.line();
    }

    public int id() {
        return line().id();
    }

    /** Such as {@code TABLE ACCESS FULL ORDERS}. */
    public String name() {
        return (line().printedOperation() + " " + line().objectName()).strip();
    }

    /** Oracle's estimate as printed, but with commas. */
    public String oracle() {
        PrintedCount rows = line().rows();
        return rows == null ? "" : rows.isExact() ? Numbers.grouped(rows.value().doubleValue()) : rows.text();
    }

    /** jce's estimate, where Oracle prints one. */
    public String ours() {
        return explained.step() == null || line().rows() == null
                ? ""
                : Numbers.grouped(explained.step().rows());
    }

    public String verdict() {
        return explained.verdict() == null ? "" : explained.verdict().label();
    }

    /** The actual rows of one start. */
    public String actual() {
        Double rows = explained.actual().perStart();
        return rows == null
                ? ""
                : rows < 10 && rows != Math.rint(rows)
                        ? Numbers.plain(Math.rint(rows * 10) / 10)
                        : Numbers.grouped(rows);
    }

    public boolean isWrong() {
        Double rows = explained.actual().perStart();
        PrintedCount estimate = line().rows();
        return rows != null
                && estimate != null
                && explained.actual().isComparable()
                && Errors.isWrong(estimate.value().doubleValue(), rows);
    }

    /** How far Oracle's estimate is from the actual rows, if it is too far. */
    public String distance(String timesSign) {
        Double rows = explained.actual().perStart();
        PrintedCount estimate = line().rows();
        return rows == null || estimate == null || !isWrong()
                ? ""
                : Distance.of(estimate.value().doubleValue(), rows, timesSign);
    }

    /** How far jce's estimate is from the actual rows, if it is too far. */
    public String ourDistance(String timesSign) {
        Double rows = explained.actual().perStart();
        WorkedStep step = explained.step();
        return rows == null
                        || step == null
                        || line().rows() == null
                        || !explained.actual().isComparable()
                        || !Errors.isWrong(step.rows(), rows)
                ? ""
                : Distance.of(step.rows(), rows, timesSign);
    }

    /** Such as {@code Line 2: why 8?}. */
    public String question() {
        return "Line " + id() + (line().rows() == null ? " has no estimate" : ": why " + oracle() + "?");
    }

    /** Its predicates as the plan has them. */
    public List<String> predicates() {
        return line().predicates().stream()
                .map(predicate -> predicate.kind().name().toLowerCase(Locale.ROOT) + "(" + predicate.text() + ")")
                .toList();
    }

    /** What to say under its arithmetic: why it is out of reach, what was guessed, and what its actual rows mean. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        Stream.ofNullable(explained.reason()).forEach(remarks::add);
        remarks.addAll(explained.notes());
        PrintedCount starts = line().starts();
        if (!explained.actual().caveat().isEmpty() && line().rows() != null) {
            remarks.add(
                    "its actual rows are not compared: " + explained.actual().caveat());
        } else if (starts != null
                && !starts.is(1)
                && line().actualRows() != null
                && explained.actual().perStart() != null) {
            remarks.add("it returned " + line().actualRows() + " rows in " + starts + " starts");
        }
        return remarks.stream().map(remark -> Words.sentence(remark) + ".").toList();
    }

    public @Nullable CalculationView calculation() {
        return explained.step() == null ? null : CalculationView.of(explained.step());
    }

    /** False for a line that prints no rows, only repeats its input or its table's row count, or is only out of reach. */
    boolean isWorthDetail() {
        WorkedStep step = explained.step();
        if (step == null) {
            return line().rows() != null && !explained.notes().isEmpty();
        }
        boolean repeats = step.adjustments().stream()
                .allMatch(each ->
                        each.fact() instanceof PlanLineKind kind && kind.kind().equals(LineKind.SAME_ROWS.label()));
        return line().rows() != null
                && (!repeats
                        || errorEnters
                        || explained.verdict() == ExplainedLine.Verdict.DIFFERS
                        || !explained.notes().isEmpty());
    }
}
