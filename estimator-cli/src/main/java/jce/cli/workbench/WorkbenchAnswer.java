package jce.cli.workbench;

import java.util.List;
import java.util.Objects;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Position;

/**
 * What the page shows. A text is empty where there is nothing to show.
 *
 * @param html a part of the page of {@code --format html}; with changes, each line or step has its rows before and after
 * @param tables with the changes applied
 * @param rulesUsed those that fired, and those that a change switched off
 * @param changes each change of the request in words, whether or not it could be made
 * @param missing the statistics that the estimates lack, one table in each
 * @param fetchScript the SQL*Plus script that spools them
 * @param script the input as a script, with the changes applied
 */
public record WorkbenchAnswer(
        String html,
        List<Message> diagnostics,
        String release,
        List<Table> tables,
        List<String> rulesUsed,
        List<String> changes,
        List<String> missing,
        String fetchScript,
        String script) {

    /**
     * An error or a warning.
     *
     * @param line from 1; 0 if it is about no line
     */
    public record Message(String severity, String message, String help, String file, int line, int column, int length) {
        static Message of(Diagnostic diagnostic) {
            Position at = diagnostic.position();
            return new Message(
                    diagnostic.severity().label(),
                    diagnostic.message(),
                    Objects.requireNonNullElse(diagnostic.help(), ""),
                    at.file(),
                    at.line(),
                    at.column(),
                    at.length());
        }
    }

    /** A table, under the name by which a change refers to it. */
    public record Table(String name, String rows, List<Column> columns) {}

    /** A column, under the name by which a change refers to it. */
    public record Column(String name, String ndv) {}
}
