package jce.core.internal.planner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.query.ColumnEquality;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.Scope;
import jce.facts.OptionalTableFilter;
import jce.facts.OuterJoin;
import jce.facts.OuterJoinAsAnti;
import org.jspecify.annotations.Nullable;

/** Decides which outer joins of a group stay outer, and which become inner or anti joins. */
final class OuterJoins {
    private final Scope scope;
    private final JoinGroup group;
    private final Map<Integer, JoinGroup.Outer> byTable = new HashMap<>();
    private final Deque<Conjunct> waiting = new ArrayDeque<>();

    private OuterJoins(Scope scope, JoinGroup group) {
        this.scope = scope;
        this.group = group;
    }

    /** Simplifies the outer joins of a block, whose conjuncts name none but its own tables or an enclosing block's. */
    static void simplify(Scope scope, JoinGroup block) {
        if (!block.outerJoins().isEmpty()) {
            new OuterJoins(scope, block).simplify(List.of(), block.tables());
        }
    }

    /** @param enclosing the ON conjuncts of the left or right join whose optional input this group is */
    private void simplify(List<Conjunct> enclosing, Set<Integer> own) {
        waiting.addAll(group.conjuncts());
        waiting.addAll(enclosing);
        group.outerJoins().forEach(this::register);
        while (!waiting.isEmpty()) {
            applyFilter(waiting.remove());
        }
        for (JoinGroup.Outer join : group.outerJoins()) {
            if (!join.isFull()) {
                List<Conjunct> onOptionalAlone = join.on().stream()
                        .filter(conjunct -> conjunct.tables().stream()
                                .noneMatch(table -> own.contains(table) && join.preserves(table)))
                        .toList();
                join.on().removeAll(onOptionalAlone);
                join.optional().conjuncts().addAll(onOptionalAlone);
                tryAsAnti(join);
            }
            for (JoinGroup input : join.inputs()) {
                new OuterJoins(scope, input).simplify(join.isFull() ? List.of() : join.on(), own);
            }
        }
    }

    private void register(JoinGroup.Outer join) {
        Calculation effect = Calculation.stated(0, "optional; the estimate starts from that of an inner join");
        if (scope.consultant().allows(new OuterJoin(() -> aliases(join.tables())), effect, join.log())) {
            join.tables().forEach(table -> byTable.put(table, join));
        } else {
            makeInner(join, join.inputs());
        }
    }

    private void applyFilter(Conjunct conjunct) {
        Set<JoinGroup.Outer> asked = Collections.newSetFromMap(new IdentityHashMap<>(2));
        for (int table : conjunct.tables()) {
            JoinGroup.Outer join = byTable.get(table);
            List<JoinGroup> required = join == null || !asked.add(join)
                    ? List.of()
                    : join.inputs().stream()
                            .filter(input -> makesRequired(conjunct, join, input))
                            .toList();
            if (join != null && !required.isEmpty()) {
                for (JoinGroup input : required) {
                    Set<Integer> tables = input.tables();
                    Calculation effect = new Calculation(
                            0,
                            () -> "no longer optional, as "
                                    + (NullRejection.rejects(conjunct.condition(), tables)
                                            ? Sql.of(conjunct.condition()) + " rejects its null rows"
                                            : "a rule says so for " + Sql.of(conjunct.condition())),
                            null);
                    scope.consultant().allows(new OuterJoin(() -> aliases(tables)), effect, conjunct.log());
                }
                makeInner(join, required);
                waiting.add(conjunct);
                return;
            }
        }
    }

    private boolean makesRequired(Conjunct conjunct, JoinGroup.Outer join, JoinGroup input) {
        Set<Integer> tables = input.tables();
        boolean rejectsNulls = NullRejection.rejects(conjunct.condition(), tables);
        if (!rejectsNulls && Collections.disjoint(conjunct.tables(), tables)) {
            return false;
        }
        OptionalTableFilter fact = new OptionalTableFilter(
                tables.stream()
                        .map(table -> scope.table(table).source().alias().key())
                        .toList(),
                rejectsNulls,
                join.isFull(),
                () -> Sql.of(conjunct.condition()));
        RuleConsultant consultant = scope.consultant();
        return consultant.routinely(
                conjunct.log(), () -> consultant.allows(fact, Calculation.stated(0, "ends the outer join")));
    }

    /** Moves the inputs that are no longer optional into the group. If a full join has one left, it stays outer joined. */
    private void makeInner(JoinGroup.Outer join, List<JoinGroup> required) {
        List<JoinGroup.Member> members = group.members();
        int place = members.indexOf(join);
        members.remove(place);
        join.tables().forEach(byTable::remove);
        if (join.writtenFirst()) {
            int first = Collections.min(join.tables());
            place = IntStream.range(0, place)
                    .filter(earlier -> Collections.min(members.get(earlier).tables()) > first)
                    .findFirst()
                    .orElse(place);
        }
        List<JoinGroup.Outer> arrived = new ArrayList<>();
        for (JoinGroup input : required) {
            group.absorb(place, input);
            place += input.members().size();
            waiting.addAll(input.conjuncts());
            arrived.addAll(input.outerJoins());
        }
        JoinGroup optional = join.inputs().stream()
                .filter(input -> !required.contains(input))
                .findFirst()
                .orElse(null);
        if (optional == null) {
            group.conjuncts().addAll(join.on());
            waiting.addAll(join.on());
        } else {
            JoinGroup.Outer half = new JoinGroup.Outer(null, optional, join.on(), optional.equals(join.other()));
            members.add(place, half);
            arrived.add(half);
        }
        arrived.forEach(this::register);
    }

    /** A matched row has a value in each optional column of an ON equality, so IS NULL there keeps the unmatched ones. */
    private void tryAsAnti(JoinGroup.Outer join) {
        Set<ColumnRef> joined = new HashSet<>();
        for (Conjunct conjunct : join.on()) {
            ColumnEquality equality = conjunct.equality();
            if (equality != null) {
                joined.addAll(List.of(equality.left(), equality.right()));
            }
        }
        List<Conjunct> nullTests = group.conjuncts().stream()
                .filter(conjunct ->
                        nullTested(conjunct) != null && join.tables().containsAll(conjunct.tables()))
                .toList();
        for (Conjunct test : nullTests) {
            ColumnRef column = nullTested(test);
            StepLog reason = new StepLog();
            if (column != null
                    && joined.contains(column)
                    && scope.consultant()
                            .allows(
                                    new OuterJoinAsAnti(scope.column(column).fact(), () -> Sql.of(test.condition())),
                                    Calculation.stated(
                                            0, "keeps only the rows without a match, so this is an anti join"),
                                    reason)) {
                join.makeAnti(reason);
                nullTests.forEach(Conjunct::setAside);
                return;
            }
            join.log().include(reason);
        }
    }

    private static @Nullable ColumnRef nullTested(Conjunct conjunct) {
        return conjunct.condition() instanceof Condition.IsNull test && test.value() instanceof ColumnRef column
                ? column
                : null;
    }

    private String aliases(Set<Integer> tables) {
        return tables.stream()
                .map(table -> scope.table(table).source().alias().toString())
                .collect(Collectors.joining(", "));
    }
}
