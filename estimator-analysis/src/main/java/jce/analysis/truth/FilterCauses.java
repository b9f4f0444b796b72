package jce.analysis.truth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.text.Numbers;

/** Splits a table step's error into that of its rows, that of each column's filter alone, and that of combining them. */
record FilterCauses(Probe probe, ErrorShares findings) {
    void explain(WorkedStep step) {
        Source table = step.sources().get(0);
        if (!Probe.isWholeTable(step.node())) {
            partition(step);
            guessed(step.conditions());
            return;
        }
        Map<Set<ColumnRef>, List<Condition>> byColumns = new LinkedHashMap<>();
        List<Condition> own = new ArrayList<>();
        for (Condition condition : step.conditions()) {
            if (Trees.subqueries(condition).isEmpty()) {
                byColumns
                        .computeIfAbsent(Trees.columns(condition), unused -> new ArrayList<>())
                        .add(condition);
                own.add(condition);
            }
        }
        List<List<Condition>> needed = new ArrayList<>(List.of(List.of(), own));
        needed.addAll(byColumns.values());
        probe.counter().countInOnePass(table, needed);

        double declared = probe.stats(table).rows();
        double rows = probe.counter().rows(List.of(table), List.of());
        findings.add(
                Cause.STALE_STATISTICS,
                Errors.ratio(declared, rows),
                List.of(),
                "{} has {} rows in the statistics and {} in the data.",
                probe.stats(table).name(),
                declared,
                rows);
        double together = rows;
        double alone = 1;
        List<String> shares = new ArrayList<>();
        for (List<Condition> filter : byColumns.values()) {
            Probe.Part part = probe.part(List.of(table), filter);
            alone(table, filter, part);
            alone *= part.error();
            together *= part.rows() / Math.max(1, rows);
            shares.add(Probe.text(filter) + " keeps " + Numbers.grouped(part.rows()));
        }
        if (byColumns.size() > 1) {
            Probe.Part all = probe.part(List.of(table), own);
            // An estimate that is held at one row hides part of the filters' errors, which is no correlation.
            boolean independent = Rounding.qError(together, all.rows()) < 1.1;
            findings.add(
                    independent ? Cause.UNEXPLAINED : Cause.CORRELATED_COLUMNS,
                    independent ? Errors.ratio(together, all.rows()) : all.error() / alone,
                    Probe.columns(own),
                    "Of {} rows, {}. Independent filters would keep {} together, but these keep {}.",
                    rows,
                    String.join("; ", shares),
                    together,
                    all.rows());
        }
        guessed(step.conditions().stream()
                .filter(condition -> !own.contains(condition))
                .toList());
    }

    /** Of the statistics of the one partition that a scan reads, only its rows are compared with the data. */
    private void partition(WorkedStep step) {
        if (step.node() instanceof PlanNode.Scan scan && scan.partition() != null) {
            Partitioning partitioning =
                    Objects.requireNonNull(probe.stats(scan.source()).partitioning());
            double declared = Objects.requireNonNull(
                    Objects.requireNonNull(partitioning.find(scan.partition())).rows());
            double rows = probe.counter()
                    .rows(List.of(scan.source()), PartitionBounds.of(scan.source(), partitioning, scan.partition()));
            findings.add(
                    Cause.STALE_STATISTICS,
                    Errors.ratio(declared, rows),
                    List.of(),
                    "Partition {} of {} has {} rows in the statistics and {} in the data.",
                    scan.partition(),
                    probe.stats(scan.source()).name(),
                    declared,
                    rows);
        }
    }

    /** Attributes the remaining error to the conditions whose selectivity is a guess. */
    private void guessed(List<Condition> conditions) {
        List<Condition> guesses =
                conditions.stream().filter(condition -> !isMeasured(condition)).toList();
        if (!guesses.isEmpty()) {
            findings.add(
                    Cause.GUESS,
                    findings.rest(),
                    Probe.columns(guesses),
                    "No statistic describes {}.",
                    Probe.text(guesses));
        }
    }

    private void alone(Source table, List<Condition> filter, Probe.Part part) {
        List<ColumnRef> columns = Probe.columns(filter);
        String measured = Numbers.fill(
                "{} keeps {} rows, where {} were expected",
                Probe.text(filter),
                Numbers.grouped(part.rows()),
                Numbers.grouped(part.expected()));
        if (!filter.stream().allMatch(this::isMeasured)) {
            findings.add(Cause.GUESS, part.error(), columns, "{}: no statistic describes such a condition.", measured);
        } else if (!part.missingStats().isEmpty()) {
            findings.addMissing(part.error(), part.missingStats(), columns);
        } else if (columns.size() != 1) {
            findings.add(Cause.UNEXPLAINED, part.error(), columns, "{}.", measured);
        } else {
            ColumnRef column = columns.get(0);
            Probe.StaleStatistics stale = probe.staleStatistics(table, column);
            boolean histogram = probe.stats(table).column(column.column()).histogram() != null;
            // A histogram is as old as its column's other statistics, and is not rebuilt here.
            double left = histogram && !stale.changes().isEmpty()
                    ? 1
                    : probe.part(List.of(table), filter, stale).error();
            findings.addStale(part.error() / left, stale.changes(), columns);
            findings.add(
                    Cause.SKEW,
                    left,
                    columns,
                    histogram
                            ? "{}: the histogram on {} does not show how its {} values are spread."
                            : "{}: {} has no histogram, and its {} values are not evenly spread.",
                    measured,
                    column,
                    stale.profile().ndv());
        }
    }

    /** Whether a condition's selectivity comes from statistics, as for one between a column and known values. */
    private boolean isMeasured(Condition condition) {
        if (condition instanceof Condition.Like
                || condition instanceof Condition.Other
                || !Trees.subqueries(condition).isEmpty()) {
            return false;
        }
        List<Expr> operands = Trees.operands(condition);
        return Trees.parts(condition).stream().allMatch(this::isMeasured)
                && (operands.isEmpty()
                        || (operands.get(0) instanceof ColumnRef
                                && operands.stream().skip(1).allMatch(probe.counter()::knows)));
    }
}
