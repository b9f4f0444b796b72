package jce.core.internal.planner;

import java.util.BitSet;
import java.util.List;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.InList;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.relation.Scope;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.facts.PartitionStatistics;
import org.jspecify.annotations.Nullable;

/** Finds the one partition that a scan reads, if it reads just one and that has statistics. */
final class PartitionPruning {
    private PartitionPruning() {}

    /** The partition whose statistics stand for the table's, or null. The rules' answer goes on the log. */
    static @Nullable Name partition(Scope scope, Source source, List<Restriction> filters, StepLog log) {
        TableStats table = scope.declared(source);
        Partitioning partitioning = table == null ? null : table.partitioning();
        if (partitioning == null) {
            return null;
        }
        Source.PartitionClause clause = ((Source.Stored) source.relation()).partition();
        ColumnRef key = source.column(partitioning.key());
        Partitioning.Partition read;
        if (clause != null && clause.name() != null) {
            read = partitioning.find(clause.name());
        } else {
            read = only(
                    scope,
                    partitioning,
                    key,
                    clause != null && clause.key() != null
                            ? List.of(new Comparison(key, Operator.EQ, clause.key()))
                            : Restriction.counted(filters));
        }
        if (read == null || read.rows() == null) {
            return null;
        }
        Name name = read.name();
        PartitionStatistics fact = new PartitionStatistics(
                source.alias().key(), name.key(), () -> source.alias() + " partition (" + name + ")");
        return scope.consultant()
                        .allows(
                                fact,
                                Calculation.stated(
                                        0, "the only partition read, so its statistics are used: {} rows", read.rows()),
                                log)
                ? name
                : null;
    }

    private static Partitioning.@Nullable Partition only(
            Scope scope, Partitioning partitioning, ColumnRef key, List<Condition> filters) {
        if (partitioning.method() == Partitioning.Method.HASH) {
            return null;
        }
        BitSet read = new BitSet();
        read.set(0, partitioning.partitions().size());
        for (Condition filter : filters) {
            if (key.equals(NormalForm.filteredColumn(filter))
                    && (filter instanceof Comparison || filter instanceof InList)) {
                Operator operator = filter instanceof Comparison test ? test.operator() : Operator.EQ;
                List<Expr> operands = Trees.operands(filter);
                BitSet holding = new BitSet();
                for (Expr operand : operands.subList(1, operands.size())) {
                    Value value = scope.valueFor(scope.column(key), operand);
                    if (value != null) {
                        holding.or(partitioning.canHold(operator, value));
                    } else if (!scope.constants().isNull(operand)) {
                        holding.or(read);
                    }
                }
                read.and(holding);
            }
        }
        return read.cardinality() == 1 ? partitioning.partitions().get(read.nextSetBit(0)) : null;
    }
}
