package jce.cli.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.analysis.explain.ErrorEntry;
import jce.analysis.explain.ExplainedLine;
import jce.analysis.explain.ExplainedPlan;
import jce.analysis.truth.Errors;
import jce.cli.terminal.Words;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import org.jspecify.annotations.Nullable;

/**
 * An explained plan.
 *
 * @param onlyLine the id of the one line whose arithmetic is wanted
 * @param before the same plan without the what-if; null if there is none
 */
public record PlanView(
        ExplainedPlan plan,
        @Nullable Integer onlyLine,
        @Nullable ExplainedPlan before) {
    private static final int MOST_NAMED = 12;

    public PlanView(ExplainedPlan plan, @Nullable Integer onlyLine) {
        this(plan, onlyLine, null);
    }

    /** Such as {@code SQL_ID 7h35uxf5uhmm1}, or {@code Plan}. */
    public String title() {
        String sqlId = plan.source().plan().sqlId();
        return sqlId == null ? "Plan" : "SQL_ID " + sqlId;
    }

    public String place() {
        return Heading.place(plan.source().plan().position());
    }

    public String release() {
        return plan.source().environment().optimizer().release().toString();
    }

    /** The release with its changed parameters, and whether it is only the default, with some advice for that case. */
    public String optimizer(String advice) {
        return plan.source().environment().optimizer()
                + (plan.source().releaseKnown() ? "" : " (the files name no release" + advice + ")");
    }

    public String sql() {
        return plan.source().sql().strip();
    }

    public List<PlanLineView> lines() {
        ErrorEntry entry = plan.errorEntry();
        List<PlanLineView> lines = new ArrayList<>();
        for (ExplainedLine line : plan.lines()) {
            lines.add(new PlanLineView(
                    line,
                    entry != null && entry.line().id() == line.line().id(),
                    before == null ? null : change(before.lines().get(lines.size()), line)));
        }
        return lines;
    }

    /** As without a what-if, jce's rows are shown only where Oracle prints some. */
    private static RowChange change(ExplainedLine before, ExplainedLine after) {
        return after.line().rows() == null ? new RowChange(null, null) : new RowChange(before.step(), after.step());
    }

    /** The plan as the files have it, without any what-if. */
    public PlanView unchanged() {
        return before == null ? this : new PlanView(before, onlyLine);
    }

    /** The answer to "what do the changes do?". */
    public String effect() {
        List<Integer> ids = lines().stream()
                .filter(line -> line.change() != null && line.change().differs())
                .map(PlanLineView::id)
                .toList();
        return ids.isEmpty()
                ? "No row estimate changes."
                : (ids.size() == 1 ? "The row estimate of " : "The row estimates of ") + named(ids)
                        + (ids.size() == 1 ? " changes." : " change.")
                        + " The plan is kept as it is, though Oracle might choose another.";
    }

    /** The lines whose arithmetic is shown: the one asked for, or all that say more than the plan's table does. */
    public List<PlanLineView> detailed() {
        return lines().stream()
                .filter(line -> onlyLine == null ? line.isWorthDetail() : line.id() == onlyLine)
                .toList();
    }

    /** Why lines are out of reach, with the lines that share a reason named together. */
    public List<String> outOfReach() {
        Map<String, List<Integer>> byReason = new LinkedHashMap<>();
        for (ExplainedLine line : plan.lines()) {
            if (line.verdict() == ExplainedLine.Verdict.OUT_OF_REACH) {
                byReason.computeIfAbsent(String.valueOf(line.reason()), unused -> new ArrayList<>())
                        .add(line.line().id());
            }
        }
        return byReason.entrySet().stream()
                .map(alike -> Words.sentence(named(alike.getValue())) + ": " + alike.getKey() + ".")
                .toList();
    }

    public boolean hasActualRows() {
        return plan.lines().stream().anyMatch(line -> line.line().actualRows() != null);
    }

    /** The answer to "does jce reproduce Oracle?". */
    public String reproduction() {
        List<String> parts = new ArrayList<>();
        for (ExplainedLine.Verdict verdict : ExplainedLine.Verdict.values()) {
            List<Integer> ids = plan.lines().stream()
                    .filter(line -> line.verdict() == verdict)
                    .map(line -> line.line().id())
                    .toList();
            boolean one = ids.size() == 1;
            String which = named(ids);
            if (!ids.isEmpty()) {
                parts.add(
                        switch (verdict) {
                            case MATCH -> ids.size() + (one ? " line matches" : " lines match");
                            case INHERITED -> which + (one ? " inherits" : " inherit") + " a difference";
                            case DIFFERS -> which + (one ? " differs" : " differ");
                            case OUT_OF_REACH -> which + (one ? " is" : " are") + " out of reach";
                        });
            }
        }
        return parts.isEmpty()
                ? "The plan prints no row estimates; display it with the format 'TYPICAL' or 'ALLSTATS LAST'."
                : Words.sentence(String.join("; ", parts)) + ".";
    }

    /** Such as {@code lines 2 and 5}, or of too many just their number. */
    private static String named(List<Integer> ids) {
        return ids.size() > MOST_NAMED
                ? Numbers.grouped(ids.size()) + " lines"
                : (ids.size() == 1 ? "line " : "lines ")
                        + Words.list(ids.stream().map(String::valueOf).toList());
    }

    /** The answer to "is Oracle near the truth?". */
    public String truth(String timesSign) {
        ErrorEntry entry = plan.errorEntry();
        if (entry != null) {
            PlanLineView line = lines().stream()
                    .filter(PlanLineView::errorEnters)
                    .findFirst()
                    .orElseThrow();
            return "No. The error enters at line " + line.id() + ", " + line.name() + ": Oracle expected "
                    + line.oracle() + " and got " + line.actual() + ", " + line.distance(timesSign) + ".";
        } else if (plan.lines().stream()
                .noneMatch(line -> line.line().rows() != null && line.actual().isComparable())) {
            return hasActualRows()
                    ? "No line has actual rows that can be set against its estimate."
                    : "The plan has no actual rows. Run the query with the hint gather_plan_statistics, and display its cursor with 'ALLSTATS LAST'.";
        }
        return "Yes. No estimate is more than " + Numbers.plain(Errors.THRESHOLD) + " times too high or too low.";
    }

    public List<String> causes() {
        return plan.errorEntry() == null
                ? List.of()
                : plan.errorEntry().causes().stream()
                        .map(cause -> Words.sentence(cause) + ".")
                        .toList();
    }

    /** The statistics to fetch, one table in each, such as {@code ORDERS (STATUS, PLACED)}. */
    public List<String> missing() {
        return missing(plan.missing());
    }

    /** The same for any missing statistics, by table. */
    public static List<String> missing(Map<TableId, Set<Name>> columns) {
        return columns.entrySet().stream()
                .map(table -> table.getKey()
                        + (table.getValue().isEmpty()
                                ? ""
                                : table.getValue().stream()
                                        .map(Name::toString)
                                        .collect(Collectors.joining(", ", " (", ")"))))
                .toList();
    }

    /** The command that prints a script which fetches them; empty if none are missing. */
    public String collectCommand() {
        String sqlId = plan.source().plan().sqlId();
        return plan.missing().isEmpty()
                ? ""
                : "jce import --collect "
                        + (sqlId != null
                                ? "--sql-id " + sqlId
                                : plan.missing().keySet().stream()
                                        .map(TableId::toString)
                                        .map(name ->
                                                name.matches("[\\w.]+") ? name : "'" + name.replace("'", "'\\''") + "'")
                                        .collect(Collectors.joining(" ")));
    }
}
