package jce.analysis.advice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.script.ScriptWriter;

/** Spells changes as SQL*Plus statements. */
final class Statements {
    private Statements() {}

    static List<String> of(List<? extends StatisticsChange> changes) {
        // Regathering would undo a histogram that came before it.
        return changes.stream()
                .sorted(Comparator.comparing(change -> !(change instanceof StatisticsChange.Regather)))
                .flatMap(change -> of(change).stream())
                .toList();
    }

    private static List<String> of(StatisticsChange change) {
        TableId id = change.table();
        String table = (id.schema() == null ? "user" : literal(name(id.schema()))) + ", " + literal(name(id.name()));
        if (change instanceof StatisticsChange.Buckets column) {
            return List.of(gather(table, sized(column), ""));
        } else if (change instanceof StatisticsChange.Expression expression) {
            String extension = "(" + ScriptWriter.expression(expression.definition()) + ")";
            return List.of(
                    "select dbms_stats.create_extended_stats(" + table + ", " + literal(extension) + ") from dual;",
                    gather(table, sized(expression.gathering()), ""));
        } else if (change instanceof StatisticsChange.Group) {
            String group = change.columns().stream().map(Statements::name).collect(Collectors.joining(", ", "(", ")"));
            return List.of(
                    "select dbms_stats.create_extended_stats(" + table + ", " + literal(group) + ") from dual;",
                    gather(table, "for columns " + group + " size 1", ""));
        }
        String histograms = ((StatisticsChange.Regather) change)
                .histograms().stream().map(column -> " " + sized(column)).collect(Collectors.joining());
        // SIZE REPEAT keeps the histograms of columns that the script does not declare.
        return List.of(gather(table, "for all columns size repeat" + histograms, ", cascade => true"));
    }

    private static String sized(StatisticsChange.Buckets column) {
        return "for columns "
                + (column.definition() == null
                        ? name(column.column())
                        : "(" + ScriptWriter.expression(column.definition()) + ")")
                + " size " + column.buckets();
    }

    private static String gather(String table, String method, String more) {
        return "exec dbms_stats.gather_table_stats(" + table + ", method_opt => " + literal(method) + more + ")";
    }

    /** DBMS_STATS reads names as SQL does, so those that need quotes keep them inside the literal. */
    private static String name(Name name) {
        boolean plain = ScriptWriter.name(name).matches("(?i)(?!(size|columns|repeat|auto|skewonly)$)[a-z][\\w$#]*");
        return plain ? name.key() : '"' + name.key() + '"';
    }

    private static String literal(String text) {
        return new Value.Text(text).toString();
    }
}
