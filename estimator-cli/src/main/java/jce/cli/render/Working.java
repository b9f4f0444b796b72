package jce.cli.render;

import java.util.List;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.core.Adjustment;
import jce.core.Evidence;
import jce.core.Step;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.text.Numbers;

/**
 * Prints the lines under a step in three columns: rule, subject and formula. The columns are the same for all the
 * steps of one estimate. Formulas get at least half the width, and go under a subject that is too long.
 */
final class Working {
    private static final int GAP = 2;
    private static final int LONGEST_RUN = 8;
    private static final int SHOWN_OF_A_RUN = 3;
    private static final int SUBJECT_LINES = 4;
    private static final int FORMULA_LINES = 16;

    private final Output out;
    private final int margin;
    private final int subjectColumn;
    private final int formulaColumn;

    Working(Output out, List<WorkedStep> steps) {
        this(out, steps, 0);
    }

    /** Leaves a margin of so many columns on the left. */
    Working(Output out, List<WorkedStep> steps, int margin) {
        this.out = out;
        this.margin = margin;
        int rules = 0;
        for (WorkedStep step : steps) {
            rules = Math.max(rules, margin + indent(step));
            for (Adjustment adjustment : step.adjustments()) {
                int width = rule(step, adjustment).width();
                rules = width > out.width() * 2 / 5 ? rules : Math.max(rules, width);
            }
        }
        subjectColumn = rules + GAP;
        int room = out.width() / 2 - subjectColumn - GAP;
        formulaColumn = subjectColumn
                + GAP
                + steps.stream()
                        .flatMap(step -> step.adjustments().stream())
                        .mapToInt(adjustment -> Words.width(adjustment.subject()))
                        .filter(width -> width <= room)
                        .max()
                        .orElse(0);
    }

    /** SQL broken into lines, where possible between its clauses and predicates. */
    static List<String> sqlLines(String sql, int width) {
        return Words.hang(sql, width, "from", "where", "group by", "and", "or");
    }

    /** The column at which a step's name starts: further in for each view or subquery around it. */
    static int indent(WorkedStep step) {
        return Math.min(step.depth(), 6) * 2 * GAP;
    }

    void print(WorkedStep step) {
        List<WorkedAdjustment> all = step.adjustments();
        for (int from = 0, to = 0; from < all.size(); from = to) {
            while (to < all.size() && all.get(to).rule().equals(all.get(from).rule())) {
                to++;
            }
            int shown = to - from > LONGEST_RUN ? SHOWN_OF_A_RUN : to - from;
            all.subList(from, from + shown).forEach(adjustment -> print(step, adjustment));
            if (from + shown < to) {
                out.print(below(rule(step, all.get(from)), subjectColumn)
                        .add(Style.FAINT, "... and " + Numbers.grouped(to - from - shown) + " more"));
            }
        }
        if (step.kind() != Step.Kind.TABLE || !all.isEmpty()) {
            String arithmetic = step.arithmetic().toString();
            if (!arithmetic.equals(Numbers.plain(step.rows()))) {
                endWith(new Line(), arithmetic);
            }
        }
    }

    private void print(WorkedStep step, Adjustment adjustment) {
        Line line = rule(step, adjustment);
        for (String part : Words.abridge(sqlLines(adjustment.subject(), out.width() - subjectColumn), SUBJECT_LINES)) {
            line = below(line, subjectColumn).add(part);
        }
        endWith(line, adjustment.formula());
    }

    private void endWith(Line start, String formula) {
        Line line = start;
        List<String> parts = Words.hang(withTimesSigns(out, formula), out.width() - formulaColumn, "=");
        for (String part : Words.abridge(parts, FORMULA_LINES)) {
            line = below(line, formulaColumn).add(part);
        }
        out.print(line);
    }

    /** The line padded to a column, or if it is too long for that, a new line under it. */
    private Line below(Line line, int column) {
        if (line.width() > 0 && line.width() + GAP > column) {
            out.print(line);
            return Line.indented(column);
        }
        return line.padTo(column);
    }

    private Line rule(WorkedStep step, Adjustment adjustment) {
        Line line = Line.indented(margin + indent(step) + GAP).add(Style.RULE, adjustment.rule());
        Evidence evidence = adjustment.evidence();
        return evidence == Evidence.REPRODUCED
                ? line
                : line.add(RuleList.style(evidence), " [" + evidence.label() + "]");
    }

    static String withTimesSigns(Output out, String formula) {
        return Formulas.withTimes(formula, out.symbol("×", "*").charAt(0));
    }
}
