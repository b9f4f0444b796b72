package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jce.core.internal.consult.StepLog;
import jce.core.internal.query.IdSet;
import jce.core.internal.query.Source;
import org.jspecify.annotations.Nullable;

/**
 * Tables and outer joins that can be joined in any order, and the conjuncts on them. A block is one group, and each
 * optional input of an outer join is another. So ANSI, mirrored and {@code (+)} joins all come to the same form.
 */
final class JoinGroup {
    private final List<Member> members = new ArrayList<>();
    private final List<Conjunct> conjuncts = new ArrayList<>();

    /** What a group joins. */
    sealed interface Member {
        /** The source ids of all its tables. */
        Set<Integer> tables();
    }

    /** A table, a collection or a view that is not merged. */
    record Table(Source source, Set<Integer> tables) implements Member {
        Table(Source source) {
            this(source, IdSet.of(source.id()));
        }
    }

    /** An optional input that is outer joined to the members before it, or both inputs of a full join. */
    static final class Outer implements Member {
        private final @Nullable JoinGroup other;
        private final JoinGroup optional;
        private final List<Conjunct> on;
        private final boolean writtenFirst;
        private final Set<Integer> tables = new IdSet();
        private StepLog log = new StepLog();
        private boolean anti;

        /**
         * @param other the left input of a full join; null for any other
         * @param writtenFirst whether the optional input stood before the preserved one, as in a right join
         */
        Outer(@Nullable JoinGroup other, JoinGroup optional, List<Conjunct> on, boolean writtenFirst) {
            this.other = other;
            this.optional = optional;
            this.on = new ArrayList<>(on);
            this.writtenFirst = writtenFirst;
            inputs().forEach(input -> tables.addAll(input.tables()));
        }

        @Override
        public Set<Integer> tables() {
            return tables;
        }

        @Nullable
        JoinGroup other() {
            return other;
        }

        boolean isFull() {
            return other != null;
        }

        JoinGroup optional() {
            return optional;
        }

        List<JoinGroup> inputs() {
            return other == null ? List.of(optional) : List.of(other, optional);
        }

        List<Conjunct> on() {
            return on;
        }

        boolean writtenFirst() {
            return writtenFirst;
        }

        StepLog log() {
            return log;
        }

        /** Whether only the unmatched rows are kept. */
        boolean isAnti() {
            return anti;
        }

        /** The reason replaces what the log says of it as an outer join. */
        void makeAnti(StepLog reason) {
            anti = true;
            log = reason;
        }

        /** Whether it returns every row of a table that its ON names. */
        boolean preserves(int table) {
            return isFull() || !tables.contains(table);
        }
    }

    static JoinGroup of(Member member) {
        JoinGroup group = new JoinGroup();
        group.members.add(member);
        return group;
    }

    /** In FROM order, but for a right join, whose optional input comes last. */
    List<Member> members() {
        return members;
    }

    /** Those of WHERE and of inner joins. */
    List<Conjunct> conjuncts() {
        return conjuncts;
    }

    /** Takes in the members and conjuncts of another group, with the members at this place. */
    void absorb(int place, JoinGroup group) {
        for (int i = 0; i < group.members.size(); i++) {
            members.add(place + i, group.members.get(i));
        }
        for (Conjunct conjunct : group.conjuncts) {
            conjuncts.add(conjunct);
        }
    }

    /** The source ids of all its tables, in the order of its members. */
    Set<Integer> tables() {
        Set<Integer> tables = new IdSet();
        for (Member member : members) {
            tables.addAll(member.tables());
        }
        return tables;
    }

    /** Its own outer joins. */
    List<Outer> outerJoins() {
        List<Outer> joins = List.of();
        for (Member member : members) {
            if (member instanceof Outer join) {
                joins = joins.isEmpty() ? new ArrayList<>() : joins;
                joins.add(join);
            }
        }
        return joins;
    }

    /** This group and all those within its outer joins, each before those within it. */
    List<JoinGroup> withInner() {
        List<JoinGroup> groups = new ArrayList<>(1);
        groups.add(this);
        for (int i = 0; i < groups.size(); i++) {
            for (Outer join : groups.get(i).outerJoins()) {
                groups.addAll(join.inputs());
            }
        }
        return groups;
    }
}
