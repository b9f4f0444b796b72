package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.From;
import jce.core.internal.query.IdSet;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import org.jspecify.annotations.Nullable;

/** Turns the {@code (+)} marks of one block into outer joins. */
final class MarkedJoins {
    private final RuleConsultant consultant;
    private final Set<Integer> marked = new IdSet();
    private final Map<Integer, Marked> sources = new LinkedHashMap<>();
    private final Set<Integer> own = new IdSet();

    /**
     * A source that has marks.
     *
     * @param group the source, or for a merged view its tables
     * @param joinedTo the block's other sources that the marked conjuncts name
     */
    private record Marked(Source source, JoinGroup group, List<Conjunct> on, Set<Integer> joinedTo) {}

    MarkedJoins(RuleConsultant consultant, Query.Select block) {
        this.consultant = consultant;
        noteMarks(block.from());
        noteMarks(block.where());
    }

    private void noteMarks(From from) {
        for (From.Entry entry : from.entries()) {
            if (entry.nested() != null) {
                noteMarks(entry.nested());
            }
            noteMarks(entry.on());
        }
    }

    private void noteMarks(@Nullable Condition condition) {
        if (condition != null && Trees.holds(condition, Trees::isMarked)) {
            marked.addAll(Trees.markedSources(condition));
        }
    }

    boolean any() {
        return !marked.isEmpty();
    }

    boolean marks(Source source) {
        return marked.contains(source.id());
    }

    void addSource(Source source, JoinGroup group) {
        own.add(source.id());
        if (marks(source)) {
            sources.put(source.id(), new Marked(source, group, new ArrayList<>(), new HashSet<>()));
        }
    }

    /** Notes the conjuncts that a condition has become once its marks and views are gone. */
    void addConjuncts(Condition written, List<Conjunct> conjuncts) {
        for (int id : Trees.markedSources(written)) {
            Marked source = sources.get(id);
            if (source != null) {
                source.on.addAll(conjuncts);
                Trees.columns(written).stream()
                        .map(ColumnRef::source)
                        .filter(other -> other != id && own.contains(other))
                        .forEach(source.joinedTo::add);
            }
        }
    }

    /** Makes each marked source the optional input of an outer join, after those that it is joined to. */
    void apply(JoinGroup group) {
        if (sources.isEmpty()) {
            return;
        }
        sources.values().removeIf(source -> source.joinedTo.isEmpty());
        List<Marked> ignored = new ArrayList<>();
        while (!sources.isEmpty()) {
            List<Marked> ready = sources.values().stream()
                    .filter(source -> source.joinedTo.stream().noneMatch(sources::containsKey))
                    .toList();
            if (ready.isEmpty()) {
                ignored.addAll(sources.values());
                break;
            }
            for (Marked source : ready) {
                sources.remove(source.source.id());
                if (!makeOptional(group, source)) {
                    ignored.add(source);
                }
            }
        }
        for (Marked source : ignored) {
            consultant.warn(
                    "the (+) on " + source.source.alias()
                            + " is ignored: Oracle refuses tables that are outer joined to each other, and (+) within an ANSI outer join");
        }
    }

    private static boolean makeOptional(JoinGroup group, Marked source) {
        List<JoinGroup.Member> members = source.group.members();
        int place = group.members().indexOf(members.get(0));
        boolean anyPreserved =
                group.members().stream().anyMatch(member -> !members.contains(member) && !JoinSequence.waits(member));
        if (place < 0 || !anyPreserved || !new HashSet<>(group.conjuncts()).containsAll(source.on)) {
            return false;
        }
        group.members().removeAll(members);
        group.members().add(place, new JoinGroup.Outer(null, source.group, source.on, false));
        group.conjuncts().removeAll(source.group.conjuncts());
        group.conjuncts().removeAll(source.on);
        return true;
    }
}
