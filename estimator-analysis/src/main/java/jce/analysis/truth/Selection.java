package jce.analysis.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.internal.plan.Filters;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.plan.Restriction;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;

/**
 * The rows of a plan node as a FROM and a WHERE clause: every combination of its members' rows that meets some
 * conditions.
 *
 * @param where in normal form
 */
record Selection(List<Member> members, List<Condition> where) {
    /** What cannot be flattened any further. */
    sealed interface Member {
        List<PlanNode.Access> tables();
    }

    /** A table or view, without its filters. */
    record Table(PlanNode.Access access) implements Member {
        @Override
        public List<PlanNode.Access> tables() {
            return List.of(access);
        }
    }

    /** A left or full outer join. */
    record Outer(boolean full, Selection left, Selection right, List<Condition> on) implements Member {
        @Override
        public List<PlanNode.Access> tables() {
            return concat(left.tables(), right.tables());
        }
    }

    /** The rows that pass a predicate on ROWNUM. */
    record Limited(PlanNode.Limit limit, Selection input) implements Member {
        @Override
        public List<PlanNode.Access> tables() {
            return input.tables();
        }
    }

    /** Whole tables that are joined and filtered by these conditions alone. */
    static Selection of(List<Source> tables, List<Condition> where) {
        return new Selection(
                tables.stream()
                        .<Member>map(table -> new Table(new PlanNode.Scan(0, table, null, Filters.NONE)))
                        .toList(),
                where);
    }

    /**
     * The rows of a node that neither groups nor selects columns.
     *
     * @param filters gives the conditions that a table's or view's rows meet
     */
    static Selection of(PlanNode node, Function<PlanNode.Access, List<Condition>> filters) {
        if (node instanceof PlanNode.Access access) {
            return new Selection(List.of(new Table(access)), filters.apply(access));
        }
        Selection first = of(node.inputs().get(0), filters);
        if (node instanceof PlanNode.Join join) {
            Selection second = of(join.right(), filters);
            List<Condition> on = conditions(join.on());
            Selection joined =
                    switch (join.kind()) {
                        case INNER ->
                            new Selection(concat(first.members, second.members), concat(first.where, second.where))
                                    .and(on);
                        case LEFT, LEFT_AS_ANTI -> first.leftJoin(second, on);
                        case FULL -> new Selection(List.of(new Outer(true, first, second, on)), List.of());
                    };
            return joined.and(conditions(join.after()));
        } else if (node instanceof PlanNode.SemiJoin join) {
            return first.and(List.of(join.written()));
        } else if (node instanceof PlanNode.Limit limit) {
            return new Selection(List.of(new Limited(limit, first)), List.of());
        } else if (node instanceof PlanNode.MergedView) {
            return first;
        }
        throw new IllegalArgumentException("a " + node.getClass().getSimpleName() + " is no part of a FROM clause");
    }

    /** The preserved side's filters can wait until after the join, and so can its members that the ON does not name. */
    private Selection leftJoin(Selection optional, List<Condition> on) {
        Set<Integer> named = Trees.sourcesReferredTo(new Condition.And(on));
        List<Member> preserved = new ArrayList<>();
        List<Member> others = new ArrayList<>();
        members.forEach(member -> (Collections.disjoint(ids(member), named) ? others : preserved).add(member));
        if (preserved.isEmpty()) {
            preserved.add(others.remove(0));
        }
        others.add(new Outer(false, new Selection(preserved, List.of()), optional, on));
        return new Selection(others, where);
    }

    /** All the conditions, whether the optimizer gives them a selectivity or not. */
    static List<Condition> conditions(List<Restriction> restrictions) {
        return restrictions.stream().map(Restriction::condition).toList();
    }

    static Set<Integer> ids(Member member) {
        return member.tables().stream().map(table -> table.source().id()).collect(Collectors.toSet());
    }

    private static <T> List<T> concat(List<T> some, List<T> more) {
        List<T> all = new ArrayList<>(some);
        all.addAll(more);
        return all;
    }

    List<PlanNode.Access> tables() {
        List<PlanNode.Access> tables = new ArrayList<>();
        for (Member member : members) {
            tables.addAll(member.tables());
        }
        return tables;
    }

    /** The same with further conditions. */
    Selection and(List<Condition> more) {
        return new Selection(members, concat(where, more));
    }

    /** By source id, the place of the member that holds it. */
    Map<Integer, Integer> placeOfSource() {
        Map<Integer, Integer> places = new HashMap<>();
        for (int place = 0; place < members.size(); place++) {
            for (PlanNode.Access table : members.get(place).tables()) {
                places.put(table.source().id(), place);
            }
        }
        return places;
    }

    /** The members that a condition names, inside its subqueries too, by their places. */
    static Set<Integer> placesNamedBy(Condition condition, Map<Integer, Integer> placeOfSource) {
        return Trees.sourcesReferredTo(condition).stream()
                .map(placeOfSource::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** The parts that no condition ties together. The rows of the whole are the product of theirs. */
    List<Selection> parts() {
        int[] partOf = IntStream.range(0, members.size()).toArray();
        Map<Integer, Integer> placeOfSource = placeOfSource();
        List<Set<Integer>> named = where.stream()
                .map(condition -> placesNamedBy(condition, placeOfSource))
                .toList();
        for (Set<Integer> places : named) {
            NavigableSet<Integer> tied =
                    places.stream().map(place -> partOf[place]).collect(Collectors.toCollection(TreeSet::new));
            Arrays.setAll(partOf, place -> tied.contains(partOf[place]) ? tied.first() : partOf[place]);
        }
        return Arrays.stream(partOf)
                .distinct()
                .mapToObj(part -> new Selection(
                        IntStream.range(0, partOf.length)
                                .filter(place -> partOf[place] == part)
                                .mapToObj(members::get)
                                .toList(),
                        IntStream.range(0, where.size())
                                .filter(each -> partOf[
                                                named.get(each).stream()
                                                        .findFirst()
                                                        .orElse(0)]
                                        == part)
                                .mapToObj(where::get)
                                .toList()))
                .toList();
    }
}
