package jce.core.internal.relation;

import java.util.List;
import java.util.Set;
import jce.core.internal.consult.StepLog;
import jce.core.internal.query.Condition;
import jce.core.internal.value.Name;

/**
 * What is left of one table within a plan node. Oracle draws NDVs from the base tables, and never from a join's rows.
 *
 * @param filtered its rows after its filters
 * @param ndvScale the share of those rows that its join NDVs are drawn from
 * @param notNull its columns whose nulls a filter has removed
 * @param filters the predicates that gave {@code filtered}
 * @param unshown why {@code ndvScale} fell, to be shown on the first step that this affects
 */
public record TableRows(
        ResolvedTable table,
        double filtered,
        double ndvScale,
        Set<Name> notNull,
        List<Condition> filters,
        List<StepLog> unshown) {

    int source() {
        return table.source().id();
    }

    TableRows withFiltered(double rows) {
        return rows == filtered ? this : new TableRows(table, rows, ndvScale, notNull, filters, unshown);
    }

    TableRows withFilters(List<Condition> applied, List<Name> nullsRemoved) {
        Set<Name> names = nullsRemoved.size() == 1 ? Set.of(nullsRemoved.get(0)) : Set.copyOf(nullsRemoved);
        return new TableRows(table, filtered, ndvScale, names, List.copyOf(applied), unshown);
    }

    TableRows withNdvScale(double scale, List<StepLog> reasons) {
        return new TableRows(table, filtered, scale, notNull, filters, reasons);
    }
}
