package jce.cli.view;

import java.util.List;
import jce.dsl.internal.script.LeftOut;

/**
 * The statements that a summary cannot rank.
 *
 * @param mayHideMore whether some input could not be read far enough to tell its statements
 */
public record NotEstimated(List<LeftOut> statements, boolean mayHideMore) {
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
