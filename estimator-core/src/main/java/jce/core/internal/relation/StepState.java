package jce.core.internal.relation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.NormalForm;
import jce.core.internal.value.Name;
import jce.facts.Nulls;

/**
 * Builds the statistics of one plan node from those of its inputs. Within a step the order matters: a filter removes a
 * column's nulls, and a join predicate can lower the NDVs of the next.
 */
public final class StepState {
    private final Scope scope;
    private NodeTables tables = NodeTables.NONE;

    /** Starts from the tables of some inputs. Any other table is as its own scan left it. */
    public StepState(Scope scope, RelationStats... inputs) {
        this.scope = scope;
        for (RelationStats input : inputs) {
            tables = tables.with(input.tables());
        }
    }

    /** Starts from all the rows of a table. */
    public StepState(Scope scope, ResolvedTable table) {
        this.scope = scope;
        put(table.whole());
    }

    /** A copy for a side calculation, whose effects are not kept. */
    public StepState copy() {
        return new StepState(scope, build(0));
    }

    /** The statistics as they now stand, for so many rows. */
    public RelationStats build(double rows) {
        return new RelationStats(rows, tables, List.of());
    }

    /** The statistics of one table, whose filters keep so many rows. Its NDVs then follow that count. */
    public RelationStats buildScan(ResolvedTable table, double rows) {
        return new RelationStats(rows, NodeTables.of(rowsOf(table).withFiltered(rows)), List.of());
    }

    public Scope scope() {
        return scope;
    }

    public RuleConsultant consultant() {
        return scope.consultant();
    }

    /** A column. Whatever the rules did to its statistics shows on the current step. */
    public ResolvedColumn column(ColumnRef reference) {
        return scope.column(reference);
    }

    /** What is left of a table. */
    public TableRows rowsOf(ResolvedTable table) {
        TableRows rows = tables.get(table.source().id());
        return rows == null ? scope.rowsOf(table.source().id()) : rows;
    }

    /** The share of a table's remaining rows in which a column is not null. */
    public double notNullShare(ResolvedColumn column) {
        double rows = column.table().rows();
        return rows == 0
                        || column.notNullRows() == rows
                        || rowsOf(column.table()).notNull().contains(column.name())
                ? 1
                : column.notNullRows() / rows;
    }

    /** That share as a selectivity, if the rules want a comparison to lose the column's nulls; else 1. */
    public double nullFactor(ResolvedColumn column, boolean join) {
        double share = notNullShare(column);
        return share < 1
                        && consultant()
                                .allows(
                                        new Nulls(column.fact(), join, column::toString),
                                        Calculation.of(
                                                share,
                                                "not null: {} / {}",
                                                column.notNullRows(),
                                                column.table().rows()))
                ? share
                : 1;
    }

    /** Records a table's own filters. A column that they compare with a constant has no nulls from then on. */
    public void applyFilters(ResolvedTable table, List<Condition> filters) {

        List<Name> notNull = new ArrayList<>(filters.size());
        for (Condition filter : filters) {
            ColumnRef column = NormalForm.filteredColumn(filter);
            if (column != null) {
                notNull.add(column.column());
            }
        }
        put(rowsOf(table).withFilters(filters, notNull));
    }

    /** Lowers the rows that a table's join NDVs are drawn from. The reason shows on the first step that this affects. */
    public void scaleNdvs(ResolvedTable table, double factor, StepLog reason) {
        TableRows rows = rowsOf(table);
        put(rows.withNdvScale(
                rows.ndvScale() * factor,
                Stream.concat(rows.unshown().stream(), Stream.of(reason)).toList()));
    }

    /** The rows that a table's join NDVs are drawn from. */
    public double keptForNdvs(ResolvedTable table) {
        TableRows rows = rowsOf(table);
        if (!rows.unshown().isEmpty()) {
            rows.unshown().forEach(consultant().log()::include);
            put(rows.withNdvScale(rows.ndvScale(), List.of()));
        }
        return rows.filtered() * rows.ndvScale();
    }

    private void put(TableRows rows) {
        tables = tables.with(NodeTables.of(rows));
    }
}
