package jce.cli.workbench;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.explain.ExplainedLine;
import jce.analysis.explain.ExplainedPlan;
import jce.core.internal.query.Source;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.ScriptResult;
import jce.importer.ImportedPlan;

/** The tables that a what-if can change. A plan may name tables and columns of which the files say nothing. */
final class KnownTables {
    private KnownTables() {}

    /** The tables that a plan reads, with an empty place for each statistic that it lacks. */
    static List<TableStats> of(ExplainedPlan plan) {
        Set<String> objects =
                plan.lines().stream().map(line -> line.line().objectName()).collect(Collectors.toSet());
        Set<TableId> read = new HashSet<>();
        for (ExplainedLine line : plan.lines()) {
            for (Source source :
                    line.step() == null ? List.<Source>of() : line.step().sources()) {
                if (source.relation() instanceof Source.Stored stored) {
                    read.add(stored.table());
                }
            }
        }
        Map<TableId, TableStats> tables = new LinkedHashMap<>();
        for (TableStats table : plan.source().tables()) {
            if (read.contains(table.id())
                    || plan.missing().containsKey(table.id())
                    || objects.contains(table.name().key())) {
                tables.put(table.id(), table);
            }
        }
        plan.missing()
                .forEach((id, columns) -> tables.put(
                        id,
                        withColumns(
                                tables.getOrDefault(
                                        id,
                                        TableStats.builder(id.schema(), id.name())
                                                .build()),
                                columns.stream().map(ColumnStats::unknown).toList())));
        return List.copyOf(tables.values());
    }

    /** The tables of a script as they stand at its end, and then as each estimate reads them. */
    static List<TableStats> of(ScriptResult script) {
        Set<TableId> declared = script.tables().stream().map(TableStats::id).collect(Collectors.toSet());
        return Stream.concat(
                        script.tables().stream(),
                        script.outcomes().stream()
                                .flatMap(outcome -> outcome.task().statistics().tables().stream())
                                .filter(table -> declared.contains(table.id())))
                .toList();
    }

    /** A table with those of the columns that it does not have yet. */
    static TableStats withColumns(TableStats table, Collection<ColumnStats> columns) {
        List<ColumnStats> added = columns.stream()
                .filter(column -> !table.columns().containsKey(column.name())
                        && !table.virtualColumns().containsKey(column.name()))
                .toList();
        return added.isEmpty()
                ? table
                : table.toBuilder()
                        .columns(Stream.concat(table.columns().values().stream(), added.stream())
                                .toList())
                        .build();
    }

    /**
     * A plan with other statistics.
     *
     * @param known what {@link #of(ExplainedPlan)} gives for it
     */
    static ImportedPlan changed(ImportedPlan plan, List<TableStats> known, WhatIf whatIf) {
        Map<TableId, TableStats> tables = new LinkedHashMap<>();
        plan.tables().forEach(table -> tables.put(table.id(), table));
        known.stream()
                .filter(table -> whatIf.edits(table.id()))
                .forEach(table -> tables.put(table.id(), whatIf.apply(table)));
        ImportedPlan.InPlanOrder query = plan.query();
        return new ImportedPlan(
                plan.plan(),
                plan.sql(),
                plan.environment(),
                plan.releaseKnown(),
                List.copyOf(tables.values()),
                query == null
                        ? null
                        : new ImportedPlan.InPlanOrder(
                                query.query(),
                                SchemaStats.of(query.statistics().tables().stream()
                                        .map(whatIf::apply)
                                        .toList()),
                                query.steps()));
    }
}
