package jce.core.internal.relation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;

/** One alias of a query, with the statistics that stand for it: a table's, a partition's or an estimated view's. */
public final class ResolvedTable {
    private final Source source;
    private final TableStats stats;
    private final Scope scope;
    private final RuleConsultant consultant;
    private final Map<Name, ResolvedColumn> columns = new HashMap<>(4);

    private final TableRows whole;

    ResolvedTable(Source source, TableStats stats, Scope scope) {
        this.source = source;
        this.stats = stats;
        this.scope = scope;
        this.consultant = scope.consultant();
        this.whole = new TableRows(this, stats.rows(), 1, Set.of(), List.of(), List.of());
    }

    public Source source() {
        return source;
    }

    public TableStats stats() {
        return stats;
    }

    /** Its rows before any filter. */
    public double rows() {
        return stats.rows();
    }

    /** All its rows, before any filter. */
    TableRows whole() {
        return whole;
    }

    /** Its rows as its scan left them; before that, all of them. */
    double filteredRows() {
        return scope.rowsOf(source.id()).filtered();
    }

    ResolvedColumn column(ColumnRef reference) {
        ResolvedColumn column = columns.get(reference.column());
        if (column == null) {
            column = new ResolvedColumn(this, stats.column(reference.column()), reference, consultant);
            columns.put(reference.column(), column);
        }
        return column;
    }

    /** A column group as one column, whose values are tuples. */
    public ResolvedColumn group(Key key) {
        ColumnStats group = Objects.requireNonNull(key.groupStats());
        Expr label =
                new Opaque(Sql.list(key.columns().stream().map(source::column).toList()));
        ResolvedColumn column =
                columns.computeIfAbsent(group.name(), name -> new ResolvedColumn(this, group, label, consultant));
        consultant.log().include(column.log());
        return column;
    }
}
