package jce.core.internal.relation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import jce.core.internal.constants.Constants;
import jce.core.internal.constants.Folding;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.IdMap;
import jce.core.internal.query.Source;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import jce.facts.Column;
import jce.facts.Conversion;
import org.jspecify.annotations.Nullable;

/** What all the steps of one estimate share: the rules, the constants, and the statistics behind each alias. */
public final class Scope {
    private final RuleConsultant consultant;
    private final SchemaStats statistics;
    private final Constants constants;
    private final boolean virtualColumns;

    /** Each table as its scan left it, for a predicate that refers to it from another query block. */
    private final IdMap<TableRows> tables = new IdMap<>();

    public Scope(RuleConsultant consultant, SchemaStats statistics, Environment environment) {
        this.consultant = consultant;
        this.statistics = statistics;
        this.constants = new Constants(consultant, environment);
        this.virtualColumns = statistics.hasVirtualColumns();
    }

    public RuleConsultant consultant() {
        return consultant;
    }

    public Constants constants() {
        return constants;
    }

    /** Whether any table has an expression with statistics or in an index. */
    public boolean hasVirtualColumns() {
        return virtualColumns;
    }

    /** Makes a source known. A view or collection has no statistics until it is estimated. */
    public void declare(Source source) {
        if (tables.get(source.id()) == null) {
            TableStats stats = statistics.tableOf(source);
            resolve(
                    source,
                    stats == null ? TableStats.builder(null, source.alias()).build() : stats);
        }
    }

    /** The statistics of the whole table that a source reads; null for a view or a collection. */
    public @Nullable TableStats declared(Source source) {
        return statistics.tableOf(source);
    }

    /** Gives a source the statistics that stand for it from now on. */
    public ResolvedTable resolve(Source source, TableStats stats) {
        ResolvedTable table = new ResolvedTable(source, stats, this);
        tables.put(source.id(), table.whole());
        return table;
    }

    /** Records what the filters of a scan have left. */
    public void scanned(RelationStats scan) {
        scan.tables().putInto(tables);
    }

    /** A source that has been declared. */
    public ResolvedTable table(int source) {
        return rowsOf(source).table();
    }

    TableRows rowsOf(int source) {
        return Objects.requireNonNull(tables.get(source), "a column refers to a table that is not in scope");
    }

    /** A column. Whatever the rules did to its statistics shows on the current step. */
    public ResolvedColumn column(ColumnRef reference) {
        ResolvedColumn column = table(reference.source()).column(reference);
        consultant.log().include(column.log());
        return column;
    }

    /** A column as rules see it. Nothing shows on the current step. */
    public Column fact(ColumnRef reference) {
        return table(reference.source()).column(reference).fact();
    }

    /** Some columns as rules see them. */
    public List<Column> facts(Collection<ColumnRef> references) {
        List<Column> facts = new ArrayList<>(references.size());
        for (ColumnRef reference : references) {
            facts.add(fact(reference));
        }
        return Collections.unmodifiableList(facts);
    }

    /** An expression's value as a column would compare it, or null if that is unknown. */
    public @Nullable Value valueFor(ResolvedColumn column, Expr expr) {
        Value value = constants.value(expr);
        ColumnType type = column.stats().type();
        if (value == null || type.holds(value)) {
            return value == null ? null : column.stored(value);
        }
        Value converted = Folding.convert(value, type);
        if (converted == null) {
            consultant.warn(value + " does not read as a " + column.fact().type() + " like " + column
                    + ", so its value is taken as unknown");
            return null;
        }
        Conversion conversion = new Conversion(column.fact(), value.type().label(), value::toString);
        return consultant.allows(conversion, Calculation.stated(0, "compared with {} as {}", column, converted))
                ? column.stored(converted)
                : null;
    }
}
