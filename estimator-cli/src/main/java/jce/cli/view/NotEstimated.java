package jce.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jce.dsl.internal.script.LeftOut;

/**
 * The statements that a summary cannot rank.
 *
 * @param mayHideMore whether some input could not be read far enough to tell its statements
 */
public record NotEstimated(List<LeftOut> statements, boolean mayHideMore) {
    /** For two scripts that pair by name, in which one statement may be left out of both. */
    public NotEstimated oncePerName() {
        Map<String, LeftOut> first = new LinkedHashMap<>();
        statements.forEach(
                statement -> first.putIfAbsent(Heading.label(statement).toUpperCase(Locale.ROOT), statement));
        return new NotEstimated(List.copyOf(first.values()), mayHideMore);
    }

    /** What a headline adds, after a space; empty if all went well. */
    public String sentence() {
        return (statements.isEmpty()
                        ? ""
                        : " " + SummaryView.statements(statements.size()) + " could not be estimated.")
                + (mayHideMore ? " Some input could not be read, so statements may be missing." : "");
    }

    /** A row for each cause, the commonest first. */
    public SummaryView.Table table() {
        CauseCounts counts = new CauseCounts();
        statements.forEach(statement -> counts.add(statement, statement.cause()));
        return counts.table("notEstimated", "Not estimated");
    }
}
