package jce.facts;

/** The formulas that a rule can pick. Each goes with one kind of fact. */
public enum Formula {
    /** The number that the rule gave. */
    FIXED(Fact.class),
    /** The winning value times the number that the rule gave. */
    SCALE(Fact.class, true),
    /** Yes. */
    APPLY(Fact.class),
    /** No. */
    SKIP(Fact.class),

    /** 1 / NDV. */
    ONE_OVER_NDV(Equality.class),
    /** What one value is worth within the range, or half a row if the column has one value. */
    OUT_OF_RANGE_FLAT(Equality.class),
    /** The same, falling to half a row as the value lies further outside the range. */
    OUT_OF_RANGE_DECAY(Equality.class),
    /** The value's share of the histogram, or else the density. */
    HISTOGRAM_VALUE(Equality.class),
    /** Half a count less. */
    HALF_COUNT_LESS(Endpoint.class, true),
    /** At least the declared density. */
    DENSITY_FLOOR(Endpoint.class, true),
    /** At most what leaves one row for each other value. */
    LEAVE_ROOM(Endpoint.class, true),
    /** The declared density. */
    STORED_DENSITY(Density.class),
    /** Half the share of the rarest value. */
    HALF_RAREST(Density.class),
    /** The rows that the histogram does not count, spread over the other values. */
    NEW_DENSITY(Density.class),
    /** The sum of the equalities. */
    SUM_OF_VALUES(ValueList.class),
    /** The product of 1 minus each equality. */
    NONE_OF_VALUES(ValueList.class),
    /** The share of low..high that the range covers. */
    INTERPOLATE(Range.class),
    /** The share of the histogram that the range covers. */
    HISTOGRAM_RANGE(Range.class),
    /** At least 1 / NDV. */
    ONE_VALUE_FLOOR(Range.class, true),
    /** 1 / NDV. */
    ONE_VALUE(UnknownBound.class),
    /** The equality or range that the pattern's fixed start stands for. */
    PREFIX(Like.class),
    /** The share of nulls. */
    NULL_SHARE(IsNull.class),
    /** The smaller 1 / NDV of the two columns, or 1 minus that. */
    SMALLER_DENSITY(ColumnComparison.class),
    /** Whatever a join on the same predicate would get. */
    AS_JOIN(ColumnComparison.class),
    /** The parts of an AND or OR, taken to be independent. */
    INDEPENDENT(Compound.class),
    /** 1 minus the inner condition. */
    COMPLEMENT(Lnnvl.class),
    /** 1 / the key's distinct values, but not below the product of the columns' own selectivities if it is wider. */
    ONE_OVER_KEYS(FilterKey.class),

    /** The distinct values expected among the rows kept, rounded up. */
    SURVIVING_VALUES(JoinNdv.class),
    /** 1 / the larger NDV, or 1 minus that for {@code <>}. */
    LARGER_NDV(JoinPredicate.class),
    /** The share of the pairs of evenly spaced values that qualify. */
    RANGE_PAIRS(JoinPredicate.class),
    /** Popular values, plus a term for the unpopular ones, as before 12.1. */
    CLASSIC_HISTOGRAMS(JoinPredicate.class),
    /** The sum of the products of the frequencies of the values on both sides. */
    MATCHING_FREQUENCIES(JoinPredicate.class),
    /** Counted values, plus the densities for all others. */
    MIXED_HISTOGRAMS(JoinPredicate.class),
    /** 1 / the distinct keys of the key that the rule chose, or else of a unique index on the join columns. */
    UNIQUE_KEY(TablePair.class),
    /** 1 / the larger side's combinations of the join columns. */
    LARGER_KEY(TablePair.class),
    /** The distinct keys of the key that the rule chose, or else the NDV of the column group on the join columns. */
    GROUP_NDV(JoinKey.class),
    /** The combinations expected among the rows kept, rounded up. */
    SURVIVING_KEYS(JoinKey.class, true),

    /** The rows that find a match. */
    SEMI_JOIN(Subquery.class),
    /** The rows that find none. */
    ANTI_JOIN(Subquery.class),
    /** The inner NDV over the outer one. */
    NDV_RATIO(SubqueryLink.class),
    /** At most 1 - 1 / NDV. */
    SPARE_ONE_VALUE(SubqueryLink.class, true),
    /** The product of the NDVs, over the square root of 2 for each column after the first. */
    GROUPS(Grouping.class),
    /** At most the NDV of a column that it is joined to. */
    SMALLEST_JOINED(GroupingColumn.class, true),
    /** The pairs above, within and below the overlap of the two ranges, with unrounded counts of values. */
    RANGE_SECTORS(JoinPredicate.class),
    /** At most the share of the outer column's range that the inner one covers. */
    WITHIN_OVERLAP(SubqueryLink.class, true),
    /** At most the rows of an inner join on the same predicates. */
    INNER_JOIN_CAP(Subquery.class, true),
    /** At least 1% of the rows. */
    KEEP_ONE_PERCENT(Subquery.class, true),
    /** The sum of the branches. */
    SUM_OF_BRANCHES(SetOperator.class),
    /** The rows of the smallest branch. */
    SMALLEST_BRANCH(SetOperator.class),
    /** The rows of the first branch. */
    FIRST_BRANCH(SetOperator.class),
    /** The rule does not apply, and leaves the fact to the next. */
    PASS(Fact.class),
    /** The winning selectivity, or the number that the rule gave if that is more. */
    AT_LEAST(Fact.class, true);

    private final Class<? extends Fact> subject;
    private final boolean adjusts;

    Formula(Class<? extends Fact> subject) {
        this(subject, false);
    }

    Formula(Class<? extends Fact> subject, boolean adjusts) {
        this.subject = subject;
        this.adjusts = adjusts;
    }

    /** Whether the formula adjusts the winning value, and does not compete for it. */
    public boolean adjusts() {
        return adjusts;
    }

    boolean fits(Fact fact) {
        return subject != Fact.class && subject.isInstance(fact);
    }
}
