package jce.core.internal.planner;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.consult.StepLog;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Expr.Rownum;
import jce.core.internal.query.Expr.Scalar;
import jce.core.internal.query.IdSet;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Trees;
import org.jspecify.annotations.Nullable;

/** One of the conditions that a block's rows must all meet, and what the rewriting has made of it. */
final class Conjunct {
    static final Comparator<Conjunct> AS_WRITTEN = Comparator.comparingInt(conjunct -> conjunct.place);

    private final int place;
    private Set<Integer> tables = new IdSet();
    private final StepLog log = new StepLog();
    private Condition condition;
    private @Nullable ColumnEquality equality;
    private boolean counted = true;
    private boolean plain = true;

    Conjunct(Condition condition, int place) {
        this.condition = condition;
        this.equality = ColumnEquality.of(condition);
        this.place = place;
        if (equality != null) {
            tables.add(equality.left().source());
            tables.add(equality.right().source());
        } else if (NormalForm.holdsSubquery(condition)) {
            plain = false;
            tables.addAll(Trees.sourcesReferredTo(condition));
        } else {
            Trees.visit(condition, part -> {
                if (part instanceof ColumnRef column) {
                    tables.add(column.source());
                } else if (part instanceof Rownum || part instanceof Scalar) {
                    plain = false;
                }
            });
        }
    }

    /** Whether it has neither ROWNUM nor a subquery of any kind. */
    boolean isPlain() {
        return plain;
    }

    /** The condition, in normal form. */
    Condition condition() {
        return condition;
    }

    /** Puts a condition on the same tables in its place. */
    void replace(Condition other) {
        condition = other;
        equality = ColumnEquality.of(other);
    }

    /** The sources whose columns it mentions. For an EXISTS, IN, ANY or ALL, those within the subquery count too. */
    Set<Integer> tables() {
        return tables;
    }

    /** Leaves out of its tables those of other blocks. */
    void keepTables(Set<Integer> own) {
        tables = tables.stream().filter(own::contains).collect(Collectors.toCollection(IdSet::new));
    }

    /** The rules that made it or set it aside, to be shown on the step where it belongs. */
    StepLog log() {
        return log;
    }

    /** Whether it gets a selectivity. */
    boolean isCounted() {
        return counted;
    }

    void setAside() {
        counted = false;
    }

    /** The join equality or equality within one table that it is, if it counts. */
    @Nullable
    ColumnEquality equality() {
        return counted ? equality : null;
    }
}
