package jce.sources.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.Step;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Name;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.ScriptWriter;
import jce.facts.Column;
import jce.facts.Equality;
import jce.facts.Expression;
import jce.facts.Fact;
import jce.facts.Grouping;
import jce.facts.JoinPredicate;
import jce.facts.Like;
import jce.facts.Range;
import jce.facts.SubqueryLink;
import jce.facts.TablePair;
import jce.facts.UnknownBound;
import jce.facts.ValueList;
import jce.sources.advice.Advice.Cause;
import jce.sources.advice.Advice.Suspect;
import jce.sources.gather.Gatherer;

/** Finds the steps at which error enters, and guesses at its causes from how each was worked out. */
final class Suspects {
    private static final String NO_STATISTIC = "no ordinary statistic describes this, so reword the query or hint it";

    private final WorkedStep step;
    private final List<Cause> causes = new ArrayList<>();

    /** A column of a stored table, with the source that reads it. */
    private record Place(Source source, TableStats stats, Name name) {
        TableId table() {
            return TableId.of(stats);
        }

        String from() {
            return table() + " " + ScriptWriter.name(source.alias());
        }

        Change histogram() {
            return new Change.Buckets(table(), name, Gatherer.DEFAULT_BUCKETS);
        }

        @Override
        public String toString() {
            return ScriptWriter.name(source.alias()) + "." + ScriptWriter.name(name);
        }
    }

    private Suspects(WorkedStep step) {
        this.step = step;
    }

    /** The steps with a real error of their own, worst first. If small errors add up to a real one, the largest. */
    static List<Suspect> of(Errors errors) {
        List<Suspect> all = errors.actuals().keySet().stream()
                .map(index ->
                        new Suspect(errors.estimate().steps().get(index), errors.own(index), causes(errors, index)))
                .sorted(Comparator.comparingDouble(Suspect::ownError).reversed())
                .toList();
        long real = all.stream()
                .filter(suspect -> suspect.ownError() >= Errors.REAL)
                .count();
        return all.stream()
                .limit(Math.max(real, errors.top() >= Errors.REAL ? 1 : 0))
                .toList();
    }

    /** The error may also come from any input that was not counted. */
    private static List<Cause> causes(Errors errors, int index) {
        WorkedStep step = errors.estimate().steps().get(index);
        Set<Cause> causes = new LinkedHashSet<>(new Suspects(step).causes());
        step.inputs().stream()
                .filter(input -> !errors.actuals().containsKey(input))
                .forEach(input -> causes.addAll(causes(errors, input)));
        return List.copyOf(causes);
    }

    private List<Cause> causes() {
        step.gaps().forEach(gap -> place(gap.source(), gap.column()).ifPresent(this::missing));
        Set<Place> filtered = new LinkedHashSet<>();
        Set<Place> equated = new LinkedHashSet<>();
        for (WorkedAdjustment adjustment : step.adjustments()) {
            if (adjustment.fact() instanceof Equality equality) {
                place(equality.column()).ifPresent(equated::add);
                place(equality.column()).ifPresent(filtered::add);
            } else if (adjustment.fact() instanceof Range range) {
                place(range.column()).ifPresent(filtered::add);
            } else if (adjustment.fact() instanceof ValueList list) {
                place(list.column()).ifPresent(filtered::add);
            }
            adjustment(adjustment);
        }
        if (filtered.size() > 1 && step.operation() == WorkedStep.Operation.TABLE) {
            correlated(List.copyOf(equated.size() > 1 ? equated : filtered), equated.size() > 1);
        }
        filtered.stream()
                .filter(place -> place.stats().column(place.name()).histogram() == null)
                .forEach(place -> skew("skew in " + place, List.of(place), "a histogram"));
        if (step.operation() == WorkedStep.Operation.TABLE
                && step.sources().get(0).relation() instanceof Source.Stored stored) {
            TableId table = TableId.of(stored.table());
            regather(
                    "stale statistics on " + table,
                    "select count(*) from " + table,
                    "it is far from " + Numbers.grouped(stored.table().rows()),
                    stored.table());
        }
        return causes;
    }

    private void adjustment(WorkedAdjustment adjustment) {
        Fact fact = adjustment.fact();
        if (fact instanceof Equality equality && equality.outOfRange()) {
            place(equality.column()).ifPresent(this::outOfRange);
        } else if (fact instanceof Range range && adjustment.rule().equals("out-of-range")) {
            place(range.column()).ifPresent(this::outOfRange);
        } else if (fact instanceof JoinPredicate join) {
            place(join.left()).ifPresent(left -> place(join.right()).ifPresent(right -> join(join, left, right)));
        } else if (fact instanceof TablePair pair) {
            bySource(pair.columns()).forEach(side -> correlated(side, true));
            for (Usage.Join join : new Usage(step.block()).joins()) {
                List<Place> sides = places(pair.columns()).stream()
                        .filter(place -> is(place, join.left()) || is(place, join.right()))
                        .distinct()
                        .toList();
                if (sides.size() == 2) {
                    overlap(sides.get(0), sides.get(1));
                }
            }
        } else if (fact instanceof Grouping grouping) {
            bySource(grouping.columns()).forEach(side -> correlated(side, false));
        } else if (fact instanceof SubqueryLink link
                && link.plainEquality()
                && places(link.columns()).size() == 2) {
            overlap(places(link.columns()).get(0), places(link.columns()).get(1));
        } else if (fact instanceof Expression expression) {
            places(expression.columns()).stream().findFirst().ifPresent(place -> guess(adjustment, place));
        } else if (fact instanceof Like like) {
            place(like.column()).ifPresent(place -> guess(adjustment, place));
        } else if (fact instanceof UnknownBound bound) {
            place(bound.column()).ifPresent(place -> guess(adjustment, place));
        }
    }

    private void join(JoinPredicate join, Place left, Place right) {
        if (!join.plainEquality()) {
            causes.add(new Cause(
                    join.text() + " takes the two columns to be independent and evenly spread",
                    "select count(*) from " + left.from() + ", " + right.from() + " where " + join.text(),
                    "its share of all pairs of rows is far from the one in the working",
                    NO_STATISTIC,
                    List.of()));
            return;
        }
        if (join.disjoint()) {
            outOfRange(left);
            outOfRange(right);
        }
        if (!join.histograms()) {
            skew("skew in the join columns " + left + " and " + right, List.of(left, right), "histograms on both");
        }
        overlap(left, right);
        filterOnJoin(left, right);
        filterOnJoin(right, left);
        Place wider = join.left().ndv() >= join.right().ndv() ? left : right;
        Double ndv = wider.stats().column(wider.name()).ndv();
        if (ndv != null) {
            regather(
                    "a stale NDV of " + wider,
                    "select count(distinct " + wider + ") from " + wider.from(),
                    "it is far from " + Numbers.grouped(ndv),
                    wider.stats());
        }
    }

    private void overlap(Place left, Place right) {
        causes.add(new Cause(
                "values of " + left + " and " + right + " that do not overlap",
                "select count(*) from (select " + left + " from " + left.from() + " intersect select " + right
                        + " from " + right.from() + ")",
                "it is far below the NDV of both columns",
                "histograms on both, if they have few enough values for frequency histograms",
                Statements.of(List.of(left.histogram(), right.histogram()))));
    }

    private void filterOnJoin(Place place, Place other) {
        String filter = filter(place);
        if (!filter.isEmpty()) {
            causes.add(new Cause(
                    "the filter on " + place.source().alias() + " is correlated with the join column " + place,
                    "select " + share(filter) + " from " + place.from() + " union all select " + share(filter)
                            + " from " + place.from() + ", " + other.from() + " where " + place + " = " + other,
                    "the two shares are far apart",
                    NO_STATISTIC,
                    List.of()));
        }
    }

    private static String share(String filter) {
        return "avg(case when " + filter + " then 1 else 0 end)";
    }

    /** The conjuncts on one source alone, as SQL. */
    private String filter(Place place) {
        return Trees.blocks(step.block()).stream()
                .flatMap(block -> Trees.conditions(block).stream())
                .flatMap(Suspects::conjuncts)
                .filter(part -> Trees.subqueries(part).isEmpty()
                        && Trees.sourcesReferredTo(part)
                                .equals(Set.of(place.source().id())))
                .map(part -> part instanceof Condition.Or ? "(" + Sql.of(part) + ")" : Sql.of(part))
                .collect(Collectors.joining(" and "));
    }

    private static Stream<Condition> conjuncts(Condition condition) {
        return condition instanceof Condition.And and
                ? and.parts().stream().flatMap(Suspects::conjuncts)
                : Stream.of(condition);
    }

    private void guess(WorkedAdjustment adjustment, Place place) {
        String filter = filter(place);
        if (!filter.isEmpty() && step.operation() == WorkedStep.Operation.TABLE) {
            causes.add(new Cause(
                    adjustment.subject() + " is priced by a guess (" + adjustment.rule() + ")",
                    "select count(*) from " + place.from() + " where " + filter,
                    "it is far from " + Numbers.grouped(step.rows()),
                    "a predicate that compares the bare column with a known value, or statistics on the expression",
                    List.of()));
        }
    }

    private void skew(String title, List<Place> places, String remedy) {
        causes.add(new Cause(
                title,
                places.stream()
                        .map(place -> "select max(n), avg(n) from (select count(*) n from " + place.from() + " where "
                                + place + " is not null group by " + place + ")")
                        .collect(Collectors.joining(" union all ")),
                "the largest count is far above the average",
                remedy,
                Statements.of(places.stream().map(Place::histogram).distinct().toList())));
    }

    private void correlated(List<Place> places, boolean equalities) {
        if (places.size() < 2) {
            return;
        }
        Place first = places.get(0);
        String columns = places.stream().map(Place::toString).collect(Collectors.joining(", "));
        List<Change> changes = new ArrayList<>();
        changes.add(
                new Change.Group(first.table(), places.stream().map(Place::name).toList()));
        places.stream()
                .filter(place -> step.kind() == Step.Kind.TABLE
                        && place.stats().column(place.name()).histogram() != null)
                .forEach(place -> changes.add(new Change.Buckets(place.table(), place.name(), 1)));
        causes.add(new Cause(
                "correlated columns " + columns,
                "select count(*) from (select distinct " + columns + " from " + first.from() + ")",
                "it is far below both the product of their NDVs and the table's rows",
                equalities ? "a column group" : NO_STATISTIC,
                equalities ? Statements.of(changes) : List.of()));
    }

    private void missing(Place place) {
        causes.add(new Cause(
                "statistics of " + place + " are missing",
                "select count(distinct " + place + "), count(*) - count(" + place + "), min(" + place + "), max("
                        + place + ") from " + place.from(),
                "the estimate changes once the script has this NDV, nulls, low and high",
                "statistics on the column",
                Statements.of(List.of(place.histogram()))));
    }

    private void outOfRange(Place place) {
        ColumnStats column = place.stats().column(place.name());
        regather(
                "the low and high values of " + place + " are stale",
                "select min(" + place + "), max(" + place + ") from " + place.from(),
                "they reach beyond " + column.low() + " to " + column.high(),
                place.stats());
    }

    private void regather(String title, String check, String sign, TableStats table) {
        causes.add(
                new Cause(title, check, sign, "fresh statistics", Statements.of(List.of(Change.Regather.of(table)))));
    }

    private static boolean is(Place place, ColumnRef column) {
        return place.source().id() == column.source() && place.name().equals(column.column());
    }

    private Collection<List<Place>> bySource(List<Column> columns) {
        return places(columns).stream()
                .distinct()
                .collect(Collectors.groupingBy(place -> place.source().id(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private List<Place> places(List<Column> columns) {
        return columns.stream().flatMap(column -> place(column).stream()).toList();
    }

    private Optional<Place> place(Column column) {
        return Stream.concat(step.sources().stream(), Trees.sources(step.block()).stream())
                .filter(source -> source.alias().key().equals(column.alias()))
                .findFirst()
                .flatMap(source -> place(source, Name.quoted(column.name())));
    }

    /** Spells the column as its table declares it. A view's column has no place. */
    private static Optional<Place> place(Source source, Name column) {
        return source.relation() instanceof Source.Stored stored
                ? Optional.of(new Place(
                        source, stored.table(), stored.table().column(column).name()))
                : Optional.empty();
    }
}
