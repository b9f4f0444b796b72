package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Hint;
import jce.core.internal.query.IdSet;
import jce.core.internal.query.Source;
import org.jspecify.annotations.Nullable;

/** Builds the joins of one block. Each conjunct goes to the first node that has all its tables. */
final class JoinTrees {
    private static final int NO_NODE = -1;

    private final Planner planner;
    private final TableAccess access;
    private final Hint.Leading leading;
    private final List<Hint.Rows> unusedHints;
    private final Map<JoinGroup, List<Subqueries.Unnested>> semiJoins;

    /** The nodes made so far by their source or their inputs, so that a merged view's own tree shares them. Null without such views. */
    private final @Nullable Map<Object, Part> built;

    private record Part(PlanNode node, Set<Integer> tables) {}

    /** @param unusedHints the block's hints on rows, from which each is removed when a node takes it */
    JoinTrees(
            Planner planner,
            TableAccess access,
            Hint.Leading leading,
            List<Hint.Rows> unusedHints,
            Map<JoinGroup, List<Subqueries.Unnested>> semiJoins,
            boolean mergedViews) {
        this.built = mergedViews ? new HashMap<>() : null;
        this.planner = planner;
        this.access = access;
        this.leading = leading;
        this.unusedHints = unusedHints;
        this.semiJoins = semiJoins;
    }

    /** All of a group: its joins, and then its semi and anti joins in the order written. */
    PlanNode of(JoinGroup group) {
        return whole(group).node;
    }

    private Part whole(JoinGroup group) {
        Part part = built == null ? null : built.get(group);
        if (part == null) {
            part = withSemiJoins(join(group.members(), new ArrayList<>(group.conjuncts()), true), group, false);
            if (built != null) {
                built.put(group, part);
            }
        }
        return part;
    }

    /** The node that reads a source, or that joins two nodes. */
    private Part shared(int id, int otherId, Supplier<Part> maker) {
        return built == null ? maker.get() : built.computeIfAbsent(List.of(id, otherId), unused -> maker.get());
    }

    /** Some of a block's tables by themselves, under the conjuncts on them alone. The whole block must be built first. */
    PlanNode of(JoinGroup block, Set<Integer> tables) {
        JoinGroup home = block;
        for (JoinGroup group : block.withInner()) {
            home = group.tables().containsAll(tables) ? group : home;
        }
        List<JoinGroup.Member> members = home.members().stream()
                .filter(member -> tables.containsAll(member.tables()))
                .toList();
        return withSemiJoins(join(members, new ArrayList<>(home.conjuncts()), false), home, true).node;
    }

    private Part withSemiJoins(Part joined, JoinGroup group, boolean onlyItsOwn) {
        PlanNode top = joined.node;
        for (Subqueries.Unnested semi : semiJoins.getOrDefault(group, List.of())) {
            if (!onlyItsOwn || joined.tables.containsAll(semi.conjunct().tables())) {
                PlanNode left = top;
                top = shared(left.id(), semi.subquery().id(), () -> {
                            PlanNode node = new PlanNode.SemiJoin(
                                    planner.nextId(),
                                    semi.anti(),
                                    left,
                                    semi.subquery(),
                                    semi.links(),
                                    semi.conjunct().condition());
                            planner.show(node, semi.conjunct().log());
                            return new Part(node, joined.tables);
                        })
                        .node;
            }
        }
        return new Part(top, joined.tables);
    }

    private Part join(List<JoinGroup.Member> members, List<Conjunct> pending, boolean warns) {
        JoinSequence sequence = new JoinSequence(leading, members, List.copyOf(pending));
        List<JoinGroup.Member> order = sequence.order(planner.tableOrder());
        JoinGroup.Member cartesian = warns ? sequence.avoidableCartesian(order) : null;
        if (cartesian != null) {
            warn(
                    aliases(cartesian.tables())
                            + " has no join predicate to the tables before it, so that step is a Cartesian product; --join-order connected or a leading hint avoids it");
        }
        Part soFar = null;
        for (List<JoinGroup.Member> part : sequence.parts(
                order,
                bracket -> warn("the bracket around " + aliases(bracket)
                        + " in the leading hint is ignored, as an outer join needs a table outside it"))) {
            JoinGroup.Member first = part.get(0);
            if (part.size() == 1 && JoinSequence.waits(first)) {
                JoinGroup.Outer outer = (JoinGroup.Outer) first;
                soFar = outerJoin(Objects.requireNonNull(soFar), outer, pending);
            } else {
                Part next = part.size() > 1 ? join(part, pending, false) : member(first, pending);
                soFar = soFar == null ? next : join(soFar, next, null, pending);
            }
        }
        return Objects.requireNonNull(soFar);
    }

    private Part member(JoinGroup.Member member, List<Conjunct> pending) {
        if (member instanceof JoinGroup.Outer full) {
            return outerJoin(whole(Objects.requireNonNull(full.other())), full, pending);
        }
        Source source = ((JoinGroup.Table) member).source();
        List<Conjunct> filters = take(pending, member.tables());
        return shared(source.id(), NO_NODE, () -> hinted(access.build(source, filters), member.tables()));
    }

    private Part outerJoin(Part preserved, JoinGroup.Outer outer, List<Conjunct> pending) {
        return join(preserved, whole(outer.optional()), outer, pending);
    }

    private Part join(Part left, Part right, JoinGroup.@Nullable Outer outer, List<Conjunct> pending) {
        Set<Integer> tables = new IdSet();
        tables.addAll(left.tables);
        tables.addAll(right.tables);
        List<Conjunct> completed = take(pending, tables);
        List<Conjunct> on = outer == null ? completed : outer.on();
        List<Conjunct> after = outer == null ? List.of() : completed;
        return shared(left.node.id(), right.node.id(), () -> {
            PlanNode node = new PlanNode.Join(
                    planner.nextId(),
                    kind(outer),
                    left.node,
                    right.node,
                    TableAccess.restrictions(on),
                    TableAccess.restrictions(after));
            if (outer != null) {
                planner.show(node, outer.log());
            }
            for (Conjunct conjunct : on) {
                planner.show(node, conjunct.log());
            }
            for (Conjunct conjunct : after) {
                planner.show(node, conjunct.log());
            }
            return hinted(node, tables);
        });
    }

    private static PlanNode.JoinKind kind(JoinGroup.@Nullable Outer outer) {
        if (outer == null) {
            return PlanNode.JoinKind.INNER;
        }
        return outer.isFull()
                ? PlanNode.JoinKind.FULL
                : outer.isAnti() ? PlanNode.JoinKind.LEFT_AS_ANTI : PlanNode.JoinKind.LEFT;
    }

    private Part hinted(PlanNode node, Set<Integer> tables) {
        for (Hint.Rows hint : unusedHints.isEmpty() ? unusedHints : List.copyOf(unusedHints)) {
            if (Set.copyOf(hint.sources()).equals(tables)) {
                unusedHints.remove(hint);
                planner.addHint(node, hint);
            }
        }
        return new Part(node, tables);
    }

    /** Removes and returns the conjuncts that name no other tables than these. */
    private static List<Conjunct> take(List<Conjunct> pending, Set<Integer> tables) {
        List<Conjunct> taken = new ArrayList<>(0);
        int kept = 0;
        for (int i = 0; i < pending.size(); i++) {
            Conjunct conjunct = pending.get(i);
            if (tables.containsAll(conjunct.tables())) {
                taken.add(conjunct);
            } else {
                pending.set(kept++, conjunct);
            }
        }
        while (pending.size() > kept) {
            pending.remove(pending.size() - 1);
        }
        return taken;
    }

    private void warn(String warning) {
        planner.scope().consultant().warn(warning);
    }

    private String aliases(Set<Integer> tables) {
        return tables.stream()
                .sorted()
                .map(table -> planner.scope().table(table).source().alias().toString())
                .collect(Collectors.joining(", "));
    }
}
