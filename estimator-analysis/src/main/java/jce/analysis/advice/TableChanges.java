package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.ScriptWriter;

/** All changes to one table as a single gathering, since a second one could undo the histograms of the first. */
record TableChanges(TableId table, List<StatisticsChange> changes) {
    /** PL/SQL's text ends at 32,767 bytes, and text with a UNISTR in it takes two for each character. */
    private static final int LONGEST_METHOD_OPT = 16_000;

    static List<TableChanges> of(Collection<? extends StatisticsChange> changes) {
        Map<TableId, List<StatisticsChange>> byTable = new LinkedHashMap<>();
        changes.forEach(change -> byTable.computeIfAbsent(change.table(), unused -> new ArrayList<>())
                .add(change));
        return byTable.entrySet().stream()
                .map(entry -> new TableChanges(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    /** Whether a change creates a column group or statistics on an expression. */
    static boolean isExtension(StatisticsChange change) {
        return change instanceof StatisticsChange.Group || change instanceof StatisticsChange.Expression;
    }

    /** A call of a DBMS_STATS procedure on the table. */
    String call(String procedure, String... arguments) {
        List<String> all = new ArrayList<>(List.of(SqlPlus.arguments(table)));
        all.addAll(List.of(arguments));
        return "dbms_stats." + procedure + "(" + String.join(", ", all) + ")";
    }

    /** The extensions to create, each as a literal. */
    List<String> extensions() {
        return changes.stream()
                .filter(TableChanges::isExtension)
                .map(change -> SqlPlus.literal(column(change)))
                .toList();
    }

    List<String> createExtensions() {
        return extensions().stream()
                .map(extension -> "select " + call("create_extended_stats", extension) + " from dual;")
                .toList();
    }

    /** The part of METHOD_OPT for the columns that a change names; empty if the table is only gathered again. */
    String sizes() {
        return String.join(" ", sizeClauses());
    }

    private List<String> sizeClauses() {
        return changes.stream()
                .filter(change -> !(change instanceof StatisticsChange.Regather))
                .map(TableChanges::sized)
                .toList();
    }

    /**
     * The call that gathers. It leaves other columns and the indexes alone, unless the whole table is stale. Columns that do
     * not fit in one METHOD_OPT get further calls, which name only them.
     *
     * @param gap what stands before each named argument: a space, or a new line
     */
    List<String> gatherings(String gap) {
        List<String> clauses = new ArrayList<>();
        boolean whole = false;
        for (StatisticsChange change : changes) {
            if (change instanceof StatisticsChange.Regather regather && !whole) {
                whole = true;
                // SIZE REPEAT keeps the histograms of columns that the script does not declare.
                clauses.add("for all columns size repeat");
                // A column that METHOD_OPT names twice raises ORA-20001.
                regather.histograms().stream()
                        .filter(kept -> changes.stream().noneMatch(kept::rivals))
                        .forEach(kept -> clauses.add(sized(kept)));
            }
        }
        clauses.addAll(sizeClauses());
        List<String> calls = new ArrayList<>();
        String methodOpt = "";
        for (String clause : clauses) {
            if (!methodOpt.isEmpty() && SqlPlus.bytes(methodOpt + clause) >= LONGEST_METHOD_OPT) {
                calls.add(gathering(methodOpt, whole && calls.isEmpty(), gap));
                methodOpt = "";
            }
            methodOpt = (methodOpt + " " + clause).strip();
        }
        calls.add(gathering(methodOpt, whole && calls.isEmpty(), gap));
        return calls;
    }

    private String gathering(String methodOpt, boolean cascade, String gap) {
        return "dbms_stats.gather_table_stats(" + SqlPlus.arguments(table) + "," + gap + "method_opt => "
                + SqlPlus.literal(methodOpt) + "," + gap + "cascade => " + cascade + ", no_invalidate => false)";
    }

    private static String sized(StatisticsChange change) {
        int buckets = 1;
        if (change instanceof StatisticsChange.Buckets column) {
            buckets = column.buckets();
        } else if (change instanceof StatisticsChange.Expression expression) {
            buckets = expression.buckets();
        }
        return "for columns " + column(change) + " size " + buckets;
    }

    /** The column, expression or column group of a change, as METHOD_OPT names it. */
    private static String column(StatisticsChange change) {
        if (change instanceof StatisticsChange.Expression expression) {
            return column(expression.gathering());
        } else if (change instanceof StatisticsChange.Buckets column) {
            return column.definition() == null
                    ? SqlPlus.name(column.column())
                    : "(" + ScriptWriter.expression(column.definition()) + ")";
        }
        return change.columns().stream().map(SqlPlus::name).collect(Collectors.joining(", ", "(", ")"));
    }
}
