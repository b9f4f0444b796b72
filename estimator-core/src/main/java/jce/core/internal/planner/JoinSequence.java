package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Hint;
import jce.core.internal.query.IdSet;
import org.jspecify.annotations.Nullable;

/** Puts the members of a group in join order. */
final class JoinSequence {
    private static final int FEW_CONJUNCTS = 16;

    private final Hint.Leading leading;
    private final List<JoinGroup.Member> members;
    private final Set<Integer> tables = new IdSet();
    private final List<Conjunct> conjuncts;
    private @Nullable Map<Integer, List<Conjunct>> joinPredicates;

    /** @param conjuncts the group's, of which those on several tables connect them */
    JoinSequence(Hint.Leading leading, List<JoinGroup.Member> members, List<Conjunct> conjuncts) {
        this.leading = leading;
        this.members = new ArrayList<>(members);
        this.conjuncts = conjuncts;
        for (JoinGroup.Member member : members) {
            tables.addAll(member.tables());
        }
        if (!leading.sources().isEmpty()) {
            this.members.sort(byHint(leading));
        }
    }

    /** Those that a hint names come first, in its order. */
    static Comparator<JoinGroup.Member> byHint(Hint.Leading leading) {
        Map<Integer, Integer> places = new HashMap<>();
        leading.sources().forEach(table -> places.put(table, places.size()));
        return Comparator.comparingInt(member -> member.tables().stream()
                .mapToInt(table -> places.getOrDefault(table, Integer.MAX_VALUE))
                .min()
                .orElseThrow());
    }

    /** Whether a member is an optional input, which cannot come before the tables that its ON names. */
    static boolean waits(JoinGroup.Member member) {
        return member instanceof JoinGroup.Outer join && !join.isFull();
    }

    /** The members, in the order in which each joins those before it. */
    List<JoinGroup.Member> order(Environment.TableOrder wanted) {
        if (wanted == Environment.TableOrder.FROM && !anyWaits()) {
            return members;
        }
        List<JoinGroup.Member> left = new ArrayList<>(members);
        List<JoinGroup.Member> order = new ArrayList<>();
        Set<Integer> joined = new IdSet();
        while (!left.isEmpty()) {
            JoinGroup.Member next = left.remove(next(left, joined, wanted == Environment.TableOrder.CONNECTED));
            order.add(next);
            joined.addAll(next.tables());
        }
        return order;
    }

    private boolean anyWaits() {
        for (JoinGroup.Member member : members) {
            if (waits(member)) {
                return true;
            }
        }
        return false;
    }

    private int next(List<JoinGroup.Member> left, Set<Integer> joined, boolean connected) {
        int firstReady = -1;
        for (int i = 0; i < left.size(); i++) {
            JoinGroup.Member member = left.get(i);
            if (isReady(member, joined)) {
                if (!connected || !isCartesian(member, joined)) {
                    return i;
                }
                firstReady = firstReady < 0 ? i : firstReady;
            }
        }
        return Math.max(0, firstReady);
    }

    private boolean isReady(JoinGroup.Member member, Set<Integer> joined) {
        return !waits(member)
                || (!joined.isEmpty()
                        && ((JoinGroup.Outer) member)
                                .on().stream()
                                        .flatMap(conjunct -> conjunct.tables().stream())
                                        .allMatch(table -> joined.contains(table)
                                                || member.tables().contains(table)
                                                || !tables.contains(table)));
    }

    /** Whether a member that no hint has placed would join the tables before it without any predicate. */
    private boolean isCartesian(JoinGroup.Member member, Set<Integer> joined) {
        if (joined.isEmpty()
                || waits(member)
                || (!leading.sources().isEmpty() && !Collections.disjoint(leading.sources(), member.tables()))) {
            return false;
        }
        for (Conjunct conjunct : candidates(member)) {
            if (connects(conjunct, member.tables(), joined)) {
                return false;
            }
        }
        return true;
    }

    /** Conjuncts among which are all of a member's join predicates. A few are quicker to search than to index. */
    private List<Conjunct> candidates(JoinGroup.Member member) {
        if (conjuncts.size() <= FEW_CONJUNCTS) {
            return conjuncts;
        }
        List<Conjunct> found = new ArrayList<>();
        for (int table : member.tables()) {
            found.addAll(joinPredicates().getOrDefault(table, List.of()));
        }
        return found;
    }

    /** Whether a conjunct names one of a member's tables and some others, all of which are joined already. */
    private static boolean connects(Conjunct conjunct, Set<Integer> own, Set<Integer> joined) {
        if (joined.containsAll(conjunct.tables()) || own.containsAll(conjunct.tables())) {
            return false;
        }
        for (Integer table : conjunct.tables()) {
            if (!own.contains(table) && !joined.contains(table)) {
                return false;
            }
        }
        return true;
    }

    private Map<Integer, List<Conjunct>> joinPredicates() {
        if (joinPredicates == null) {
            joinPredicates = new HashMap<>();
            for (Conjunct conjunct : conjuncts) {
                for (int table : conjunct.tables().size() > 1 ? conjunct.tables() : Set.<Integer>of()) {
                    joinPredicates
                            .computeIfAbsent(table, unused -> new ArrayList<>())
                            .add(conjunct);
                }
            }
        }
        return joinPredicates;
    }

    /** The first member that an order joins without a predicate, if the connected order has fewer such joins. */
    JoinGroup.@Nullable Member avoidableCartesian(List<JoinGroup.Member> order) {
        List<JoinGroup.Member> found = order.size() < 3 ? List.of() : cartesians(order);
        return !found.isEmpty()
                        && cartesians(order(Environment.TableOrder.CONNECTED)).size() < found.size()
                ? found.get(0)
                : null;
    }

    private List<JoinGroup.Member> cartesians(List<JoinGroup.Member> order) {
        List<JoinGroup.Member> found = new ArrayList<>();
        Set<Integer> joined = new IdSet();
        for (JoinGroup.Member member : order) {
            if (isCartesian(member, joined)) {
                found.add(member);
            }
            joined.addAll(member.tables());
        }
        return found;
    }

    /**
     * Cuts an order into parts: the members of each outermost bracket of the hint, and each other member alone.
     *
     * @param refused told of a bracket that has an optional input without the tables that it is joined to
     */
    List<List<JoinGroup.Member>> parts(List<JoinGroup.Member> order, Consumer<Set<Integer>> refused) {
        if (leading.brackets().isEmpty()) {
            List<List<JoinGroup.Member>> alone = new ArrayList<>(order.size());
            order.forEach(member -> alone.add(List.of(member)));
            return alone;
        }
        Map<Integer, List<JoinGroup.Member>> byPlace = new TreeMap<>();
        BitSet taken = new BitSet();
        for (Set<Integer> bracket : leading.brackets().stream()
                .sorted(Comparator.comparingInt(each -> -each.size()))
                .toList()) {
            int[] places = IntStream.range(0, order.size())
                    .filter(place -> !Collections.disjoint(order.get(place).tables(), bracket))
                    .toArray();
            List<JoinGroup.Member> inside =
                    Arrays.stream(places).mapToObj(order::get).toList();
            if (places.length < 2
                    || places.length == order.size()
                    || Arrays.stream(places).anyMatch(taken::get)) {
                continue;
            }
            Set<Integer> within =
                    inside.stream().flatMap(member -> member.tables().stream()).collect(Collectors.toSet());
            if (inside.stream().allMatch(JoinSequence::waits)
                    || !inside.stream().allMatch(member -> isReady(member, within))) {
                refused.accept(bracket);
            } else {
                Arrays.stream(places).forEach(taken::set);
                byPlace.put(places[0], inside);
            }
        }
        for (int place = taken.nextClearBit(0); place < order.size(); place = taken.nextClearBit(place + 1)) {
            byPlace.put(place, List.of(order.get(place)));
        }
        return List.copyOf(byPlace.values());
    }
}
