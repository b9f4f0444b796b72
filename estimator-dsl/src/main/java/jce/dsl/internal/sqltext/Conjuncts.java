package jce.dsl.internal.sqltext;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Cuts a condition at its ANDs. The parts need not parse, so one that is cut off or not modelled does not affect the others. */
public final class Conjuncts {
    private Conjuncts() {}

    private record Span(int from, int to) {}

    /** The conditions that a text ANDs together, however they are bracketed, each without brackets around it. */
    public static List<String> of(String condition) {
        return split(SqlText.of(condition), false);
    }

    /** The comparisons and other tests in a condition, without the ANDs and ORs that join them. */
    public static List<String> tests(String condition) {
        return split(SqlText.of(condition), true);
    }

    /** A conjunct as it can be ANDed with others: in brackets if it is an OR. */
    public static String operand(String conjunct) {
        SqlText sql = SqlText.of(conjunct);
        return hasOr(sql, new Span(0, sql.size())) ? "(" + conjunct + ")" : conjunct;
    }

    private static List<String> split(SqlText sql, boolean atOr) {
        List<String> parts = new ArrayList<>();
        Deque<Span> pending = new ArrayDeque<>(List.of(new Span(0, sql.size())));
        while (!pending.isEmpty()) {
            Span span = unbracketed(sql, pending.pop());
            List<Span> operands = !atOr && hasOr(sql, span) ? List.of(span) : operands(sql, span);
            if (operands.size() > 1) {
                for (int i = operands.size() - 1; i >= 0; i--) {
                    pending.push(operands.get(i));
                }
            } else if (span.from < span.to) {
                parts.add(sql.text(span.from, span.to));
            }
        }
        return parts;
    }

    private static Span unbracketed(SqlText sql, Span span) {
        int from = span.from;
        int to = span.to;
        while (sql.get(from).is("(")
                && sql.closing(from) == to - 1
                && !sql.get(from + 1).is("select")
                && !sql.get(from + 1).is("with")) {
            from++;
            to--;
        }
        return new Span(from, to);
    }

    private static boolean hasOr(SqlText sql, Span span) {
        return sql.outermost(span.from, span.to).anyMatch(at -> sql.get(at).is("or"));
    }

    private static List<Span> operands(SqlText sql, Span span) {
        List<Span> operands = new ArrayList<>();
        int from = span.from;
        boolean between = false;
        for (int at : sql.outermost(span.from, span.to).toArray()) {
            SqlToken token = sql.get(at);
            if (token.is("or") || (token.is("and") && !between)) {
                operands.add(new Span(from, at));
                from = at + 1;
            }
            between = token.is("between") || (between && !token.is("and"));
        }
        operands.add(new Span(from, span.to));
        return operands;
    }
}
