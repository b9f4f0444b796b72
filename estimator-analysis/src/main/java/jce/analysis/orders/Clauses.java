package jce.analysis.orders;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.From;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import org.jspecify.annotations.Nullable;

/** A block's ON and WHERE clauses as lists of conjuncts, whose inner equalities can be exchanged for others. */
final class Clauses {
    /** Replaces equalities with others, place for place. Any that are left over are dropped. */
    record Edit(List<ColumnEquality> removed, List<ColumnEquality> added) {}

    private record Slot(int clause, int index) {}

    private final MainBlock main;
    private final Query.Select block;
    /** The ON clause of each FROM entry, after those nested in it, and then WHERE. */
    private final List<Clause> clauses = new ArrayList<>();

    private final Map<ColumnEquality, Slot> slots = new LinkedHashMap<>();
    private final Map<Integer, Integer> places = new HashMap<>();
    private boolean innerJoinInsideOuter;

    /** @param visible the ids of the sources that it can name */
    private record Clause(List<Condition> parts, Set<Integer> visible) {}

    Clauses(MainBlock main) {
        this.main = main;
        this.block = main.select();
        block.from().sources().forEach(source -> places.put(source.id(), places.size()));
        read(block.from(), true);
        add(block.where(), true, places.keySet());
    }

    /** @param required whether these joins are on no optional side of an outer join */
    private void read(From from, boolean required) {
        List<From.Entry> entries = from.entries();
        int lastRight = entries.size() - 1;
        while (lastRight >= 0
                && entries.get(lastRight).join() != From.JoinType.RIGHT
                && entries.get(lastRight).join() != From.JoinType.FULL) {
            lastRight--;
        }
        for (int place = 0; place < entries.size(); place++) {
            From.Entry entry = entries.get(place);
            boolean inner = entry.join() == From.JoinType.INNER;
            boolean everyRow = required && inner && place > lastRight;
            innerJoinInsideOuter |= inner && !everyRow && entry.on() != null;
            if (entry.nested() != null) {
                read(entry.nested(), everyRow);
            }
            add(
                    entry.on(),
                    everyRow,
                    new From(entries.subList(0, place + 1))
                            .sources().stream().map(Source::id).collect(Collectors.toSet()));
        }
    }

    /** @param everyRow whether the clause holds for every row of the result */
    private void add(@Nullable Condition written, boolean everyRow, Set<Integer> visible) {
        List<Condition> parts = new ArrayList<>();
        for (Condition part : written == null ? List.<Condition>of() : Trees.conjuncts(written)) {
            ColumnEquality equality = everyRow ? plainEquality(part) : null;
            if (equality == null) {
                parts.add(part);
            } else if (!slots.containsKey(equality) && !slots.containsKey(equality.mirrored())) {
                slots.put(equality, new Slot(clauses.size(), parts.size()));
                parts.add(part);
            }
        }
        clauses.add(new Clause(parts, visible));
    }

    /** Whether an inner join lies within an outer join, so that its ON clause is not edited. */
    boolean hasInnerJoinInsideOuter() {
        return innerJoinInsideOuter;
    }

    private @Nullable ColumnEquality plainEquality(Condition condition) {
        ColumnEquality equality = ColumnEquality.of(condition);
        return equality != null
                        && equality.condition().equals(condition)
                        && !equality.left().equals(equality.right())
                        && places.containsKey(equality.left().source())
                        && places.containsKey(equality.right().source())
                ? equality
                : null;
    }

    /** The {@code column = column} conjuncts without {@code (+)} that every row meets, each once, as written. */
    List<ColumnEquality> equalities() {
        return List.copyOf(slots.keySet());
    }

    /** The place in FROM of a column's table. */
    int place(ColumnRef column) {
        return places.getOrDefault(column.source(), 0);
    }

    /** The block after some edits. If an ON clause cannot see an edit's tables, that edit adds to WHERE instead. */
    Variant edited(List<Edit> edits) {
        Map<Slot, List<Condition>> changes = new HashMap<>();
        List<Condition> appended = new ArrayList<>();
        for (Edit edit : edits) {
            List<Slot> freed = edit.removed().stream().map(slots::get).toList();
            freed.forEach(slot -> changes.put(slot, List.of()));
            boolean fits = IntStream.range(0, edit.added().size())
                    .allMatch(i -> sees(freed.get(i).clause(), edit.added().get(i)));
            for (int i = 0; i < edit.added().size(); i++) {
                Condition added = edit.added().get(i).condition();
                if (fits) {
                    changes.put(freed.get(i), List.of(added));
                } else {
                    appended.add(added);
                }
            }
        }
        Deque<Integer> next =
                IntStream.range(0, clauses.size()).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        From from = rebuilt(block.from(), next, changes);
        return new Variant(
                main.with(new Query.Select(
                        block.hints(),
                        block.distinct(),
                        block.items(),
                        from,
                        rebuilt(next.remove(), changes, appended),
                        block.groupBy(),
                        block.having())),
                List.of(),
                sql(edits, Edit::removed),
                sql(edits, Edit::added));
    }

    private static List<String> sql(List<Edit> edits, Function<Edit, List<ColumnEquality>> side) {
        return edits.stream()
                .flatMap(edit -> side.apply(edit).stream())
                .map(ColumnEquality::toString)
                .toList();
    }

    private boolean sees(int clause, ColumnEquality equality) {
        Set<Integer> visible = clauses.get(clause).visible();
        return visible.contains(equality.left().source())
                && visible.contains(equality.right().source());
    }

    private From rebuilt(From from, Deque<Integer> next, Map<Slot, List<Condition>> changes) {
        List<From.Entry> entries = new ArrayList<>();
        for (From.Entry entry : from.entries()) {
            From nested = entry.nested() == null ? null : rebuilt(entry.nested(), next, changes);
            entries.add(
                    new From.Entry(entry.join(), entry.source(), nested, rebuilt(next.remove(), changes, List.of())));
        }
        return new From(List.copyOf(entries));
    }

    private @Nullable Condition rebuilt(int clause, Map<Slot, List<Condition>> changes, List<Condition> appended) {
        List<Condition> parts = new ArrayList<>();
        List<Condition> written = clauses.get(clause).parts();
        for (int index = 0; index < written.size(); index++) {
            parts.addAll(changes.getOrDefault(new Slot(clause, index), List.of(written.get(index))));
        }
        parts.addAll(appended);
        if (parts.size() > 1) {
            return new Condition.And(List.copyOf(parts));
        }
        return parts.isEmpty() ? null : parts.get(0);
    }
}
