package jce.core.internal.plan;

import java.util.List;
import jce.core.internal.query.Condition;
import jce.core.internal.query.FetchClause;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/**
 * A row source. Views that could be merged are gone, and every predicate stands on the node that applies it, so a node
 * describes its rows exactly.
 */
public sealed interface PlanNode {
    /** Unique within its plan. */
    int id();

    /** The nodes whose rows it reads. */
    List<PlanNode> inputs();

    /** A table or view with its filters: what joins are made of. */
    sealed interface Access extends PlanNode {
        Source source();

        Filters filters();
    }

    /**
     * A table or collection.
     *
     * @param partition the one partition whose statistics are used in place of the table's
     */
    record Scan(int id, Source source, @Nullable Name partition, Filters filters) implements Access {
        @Override
        public List<PlanNode> inputs() {
            return List.of();
        }
    }

    /**
     * A view that is not merged.
     *
     * @param input a {@link Project}, or a set operation or limit over such nodes
     * @param hidden whether the planner put it around a subquery, so that it is no step of the estimate
     */
    record View(int id, Source source, PlanNode input, Filters filters, boolean hidden) implements Access {
        @Override
        public List<PlanNode> inputs() {
            return List.of(input);
        }
    }

    /** The index entries that a scan's filters would make Oracle read. */
    record IndexScan(int id, Scan scan, Name index) implements PlanNode {
        @Override
        public List<PlanNode> inputs() {
            return List.of();
        }
    }

    /**
     * A join of any two inputs. A right join is the left join of its inputs exchanged.
     *
     * @param on the predicates that a pair of rows must meet
     * @param after the predicates on the result of an outer join, null rows included
     */
    record Join(int id, JoinKind kind, PlanNode left, PlanNode right, List<Restriction> on, List<Restriction> after)
            implements PlanNode {
        @Override
        public List<PlanNode> inputs() {
            return List.of(left, right);
        }
    }

    /** The kinds of {@link Join}. */
    enum JoinKind {
        INNER,
        LEFT,
        FULL,
        /** A left join of which an IS NULL keeps only the unmatched rows. It is estimated as an anti join. */
        LEFT_AS_ANTI
    }

    /**
     * The rows of the left input that find a match in a subquery, or for an anti join none.
     *
     * @param right the subquery without its correlated predicates
     * @param links those predicates, and the comparison of an IN, ANY or ALL
     * @param written the EXISTS or ANY condition that it comes from, with any NOT
     */
    record SemiJoin(int id, boolean anti, PlanNode left, PlanNode right, List<Condition> links, Condition written)
            implements PlanNode {
        @Override
        public List<PlanNode> inputs() {
            return List.of(left, right);
        }
    }

    /** GROUP BY or DISTINCT. A GROUP BY without keys, as for a plain {@code count(*)}, gives one row and is no step. */
    record Aggregate(
            int id,
            PlanNode input,
            boolean distinct,
            GroupBy groupBy,
            @Nullable Condition having) implements PlanNode {
        /** Whether it gives one row whatever it reads. */
        public boolean isTotal() {
            return !distinct && groupBy.isEmpty();
        }

        @Override
        public List<PlanNode> inputs() {
            return List.of(input);
        }
    }

    /** UNION ALL, UNION, INTERSECT or MINUS. */
    record SetOperation(int id, Query.Combination operator, List<PlanNode> inputs) implements PlanNode {}

    /** A predicate on ROWNUM, or else OFFSET and FETCH FIRST. Exactly one of the two is there. */
    record Limit(
            int id,
            PlanNode input,
            @Nullable Condition rownum,
            @Nullable FetchClause fetch) implements PlanNode {
        @Override
        public List<PlanNode> inputs() {
            return List.of(input);
        }
    }

    /**
     * The top of a query block, which gives its rows their columns. It is no step.
     *
     * @param correlated the block's predicates that refer to an enclosing block; they are nowhere else in its tree
     * @param subqueries those that are neither semi nor anti joins
     */
    record Project(
            int id,
            PlanNode input,
            List<Query.Item> items,
            List<Condition> correlated,
            List<PlanNode> subqueries,
            List<MergedView> mergedViews)
            implements PlanNode {
        @Override
        public List<PlanNode> inputs() {
            return List.of(input);
        }
    }

    /**
     * A line of a real plan that is no step of a query.
     *
     * @param conditions in normal form; the kind says what they and the inputs are
     * @param subject what explanations call it if it has no conditions
     */
    record Line(int id, LineKind kind, List<PlanNode> inputs, List<Condition> conditions, String subject)
            implements PlanNode {}

    /**
     * The rows of a merged view by itself, which no other node reads.
     *
     * @param input its tables joined under the predicates on them alone; it shares their scans with the block's tree
     */
    record MergedView(int id, Source source, PlanNode input) implements PlanNode {
        @Override
        public List<PlanNode> inputs() {
            return List.of(input);
        }
    }
}
