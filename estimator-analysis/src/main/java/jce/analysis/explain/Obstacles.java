package jce.analysis.explain;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.internal.explain.MissingStat;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.plan.LineKind;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.importer.plan.PlanLine;
import org.jspecify.annotations.Nullable;

/**
 * Works out which nodes of a plan are out of reach. One that has Oracle's rows printed on it passes those up, so the
 * nodes above it are in reach again. One that has none takes all that depend on it out of reach too.
 */
final class Obstacles {
    private final TreeDraft draft;
    private final Map<Integer, WorkedStep> steps;
    private final Map<Integer, PlanLine> printed;
    private final Map<Integer, String> reasons = new HashMap<>();
    private final Map<TableId, Set<Name>> missing = new LinkedHashMap<>();

    /**
     * @param fromSql by node id, the step of the plan's SQL that takes a node's place
     * @param printed by node id, a line that shows the node and has Oracle's rows
     */
    Obstacles(
            TreeDraft draft,
            Map<Integer, WorkedStep> steps,
            Map<Integer, WorkedStep> fromSql,
            Map<Integer, PlanLine> printed) {
        this.draft = draft;
        this.steps = steps;
        this.printed = printed;
        for (TreeDraft.Node node : draft.nodes()) {
            WorkedStep written = fromSql.get(node.id());
            String lacking = written == null ? lacking(node) : inWords(gapsOf(written));
            String reason = written != null
                    ? lacking
                    : Stream.of(node.obstacle(), lacking, inherited(node))
                            .filter(each -> !each.isEmpty())
                            .findFirst()
                            .orElse("");
            if (!reason.isEmpty()) {
                reasons.put(node.id(), reason);
            }
        }
    }

    /** Why a node is out of reach; null if it is not. */
    @Nullable
    String of(TreeDraft.Node node) {
        return reasons.get(node.id());
    }

    /** By table, the columns whose statistics are needed. */
    Map<TableId, Set<Name>> missing() {
        return missing;
    }

    /** Whether a step has one row whatever its input has. */
    static boolean isAlwaysOneRow(WorkedStep step) {
        return step.node() instanceof PlanNode.Line line
                && (line.kind() == LineKind.SORT_AGGREGATE || line.kind() == LineKind.MIN_MAX_SCAN);
    }

    private String inherited(TreeDraft.Node node) {
        WorkedStep step = steps.get(node.id());
        return step != null && isAlwaysOneRow(step)
                ? ""
                : node.inputs().stream()
                        .filter(input -> !printed.containsKey(input.id()))
                        .map(input -> reasons.get(input.id()))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("");
    }

    /** The statistics that a node needs and the files lack, in words. */
    private String lacking(TreeDraft.Node node) {
        WorkedStep step = steps.get(node.id());
        Set<String> lacked = new LinkedHashSet<>();
        TableStats own = step != null && step.node() instanceof PlanNode.Scan scan
                ? draft.source(scan.source().id()).table()
                : null;
        if (own != null && !own.rowsKnown()) {
            lacked.add(lackRows(own));
        }
        for (ColumnRef column : node.conditions().stream()
                .flatMap(condition -> Trees.columns(condition).stream())
                .toList()) {
            RowSource source = draft.source(column.source());
            for (RowSource.TableColumn beneath : source.beneath(column.column())) {
                boolean throughView = source.table() == null
                        && beneath.table().column(beneath.column()).ndv() == null;
                if (!beneath.table().rowsKnown() || throughView) {
                    lacked.add(
                            beneath.table().rowsKnown()
                                    ? MissingStat.Statistic.NDV.of(
                                            beneath.table().name() + "." + beneath.column())
                                    : lackRows(beneath.table()));
                    columnsOf(beneath.table().id()).add(beneath.column());
                }
            }
        }
        return inWords(step == null || !lacked.isEmpty() ? lacked : gapsOf(step));
    }

    private Set<String> gapsOf(WorkedStep step) {
        Set<String> lacked = new LinkedHashSet<>();
        for (MissingStat gap : step.missingStats()) {
            if (gap.source().relation() instanceof Source.Stored stored) {
                lacked.add(gap.statistic().of(stored.table().name() + "." + gap.column()));
                columnsOf(stored.table()).add(gap.column());
            }
        }
        return lacked;
    }

    private static String inWords(Set<String> lacked) {
        return lacked.isEmpty()
                ? ""
                : "the files do not have " + String.join(", or ", lacked) + "; get that with jce import --collect";
    }

    private String lackRows(TableStats table) {
        columnsOf(table.id());
        return (table.columns().isEmpty() ? "the statistics of " : "the row count of ") + table.name();
    }

    private Set<Name> columnsOf(TableId table) {
        return missing.computeIfAbsent(table, unused -> new LinkedHashSet<>());
    }
}
