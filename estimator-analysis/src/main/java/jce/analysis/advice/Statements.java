package jce.analysis.advice;

import java.util.ArrayList;
import java.util.List;

/**
 * What one fix consists of, taken by itself. {@link OracleScript} puts all fixes together.
 *
 * @param texts statements for SQL*Plus, or the predicates or the hint to put in the query
 * @param changes the changes of statistics that the statements make
 */
public record Statements(List<String> texts, List<StatisticsChange> changes) {
    static Statements of(List<? extends StatisticsChange> changes) {
        List<String> texts = new ArrayList<>();
        for (TableChanges table : TableChanges.of(changes)) {
            texts.addAll(table.createExtensions());
            table.gatherings(" ").forEach(gathering -> texts.add(SqlPlus.call(gathering)));
        }
        return new Statements(List.copyOf(texts), List.copyOf(changes));
    }

    static Statements inQuery(String text) {
        return new Statements(List.of(text), List.of());
    }
}
