package jce.core.internal.planner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.consult.StepLog;
import jce.core.internal.explain.Calculation;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Contents;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.ColumnRef;
import jce.core.internal.query.From;
import jce.core.internal.query.Hint;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Substitution;
import jce.core.internal.query.Trees;
import jce.core.internal.text.Numbers;
import jce.facts.MergeableView;
import org.jspecify.annotations.Nullable;

/** Reads a block's FROM and WHERE into a {@link JoinGroup}, merging each simple view as it comes to it. */
final class ViewMerger {
    /** Views within views can double an expression at each level, so merging stops at one of this many parts. */
    static final int LARGEST_EXPRESSION = 1_000;

    private final Planner planner;
    private final RuleConsultant consultant;
    private final Query.Select block;
    private final MarkedJoins marks;
    private final Map<Integer, MergedBlock> merged = new HashMap<>();
    private final List<MergedBlock.View> views = new ArrayList<>();
    private final List<Set<Integer>> brackets = new ArrayList<>();
    private final Substitution toTables = Substitution.everywhere(this::replacement);

    private ViewMerger(Planner planner, Query.Select block) {
        this.planner = planner;
        this.consultant = planner.scope().consultant();
        this.block = block;
        this.marks = new MarkedJoins(consultant, block);
    }

    static MergedBlock merge(Planner planner, Query.Select block) {
        return new ViewMerger(planner, block).merge();
    }

    /** Whether a block only joins, filters and selects. */
    static boolean isSimple(Query query) {
        return query instanceof Query.Select && Contents.clauses(query).isEmpty();
    }

    private MergedBlock merge() {
        // Joins that are written with JOIN alone come as one entry.
        From from = block.from();
        From nested = from.entries().size() == 1 ? from.entries().get(0).nested() : null;
        JoinGroup group = read(nested == null ? from : nested, false);
        addConjuncts(block.where(), group.conjuncts());
        marks.apply(group);
        Hint.Leading leading = leading();
        if (!leading.sources().isEmpty() && !group.tables().containsAll(leading.sources())) {
            consultant.warn(
                    "the leading hint names a table inside a view that is not merged, and that name is ignored");
        }
        return merged.isEmpty()
                ? new MergedBlock(group, block.items(), block.groupBy(), block.having(), leading, views)
                : new MergedBlock(
                        group,
                        toTables.inItems(block.items()),
                        block.groupBy().map(toTables::in),
                        toTables.inClause(block.having()),
                        leading,
                        views);
    }

    private JoinGroup read(From from, boolean optional) {
        List<From.Entry> entries = from.entries();
        int lastRight = entries.size() - 1;
        while (lastRight > 0
                && entries.get(lastRight).join() != From.JoinType.RIGHT
                && entries.get(lastRight).join() != From.JoinType.FULL) {
            lastRight--;
        }
        JoinGroup group = new JoinGroup();
        for (int i = 0; i < entries.size(); i++) {
            From.Entry entry = entries.get(i);
            boolean mayBeNull = optional
                    || i < lastRight
                    || entry.join() == From.JoinType.LEFT
                    || entry.join() == From.JoinType.FULL;
            if (isPlainTable(entry)) {
                group.members().add(table(Objects.requireNonNull(entry.source())));
                addConjuncts(entry.on(), group.conjuncts());
                continue;
            }
            JoinGroup next = entry.source() == null
                    ? read(Objects.requireNonNull(entry.nested()), mayBeNull)
                    : source(entry.source(), mayBeNull);
            List<Conjunct> on = new ArrayList<>();
            addConjuncts(entry.on(), on);
            group = join(group, entry.join(), next, on);
        }
        return group;
    }

    /** Whether an entry is a table on an inner join, which needs no group of its own. */
    private boolean isPlainTable(From.Entry entry) {
        return entry.join() == From.JoinType.INNER
                && !marks.any()
                && entry.source() != null
                && entry.source().relation() instanceof Source.Stored;
    }

    private JoinGroup.Table table(Source source) {
        planner.scope().declare(source);
        return new JoinGroup.Table(source);
    }

    private static JoinGroup join(JoinGroup left, From.JoinType type, JoinGroup right, List<Conjunct> on) {
        return switch (type) {
            case INNER -> {
                left.absorb(left.members().size(), right);
                left.conjuncts().addAll(on);
                yield left;
            }
            case LEFT -> {
                left.members().add(new JoinGroup.Outer(null, right, on, false));
                yield left;
            }
            case RIGHT -> {
                JoinGroup mirrored = new JoinGroup();
                mirrored.absorb(0, right);
                mirrored.members().add(new JoinGroup.Outer(null, left, on, true));
                yield mirrored;
            }
            case FULL -> JoinGroup.of(new JoinGroup.Outer(left, right, on, false));
        };
    }

    private JoinGroup source(Source source, boolean optional) {
        JoinGroup group = source.relation() instanceof Source.View view && isSimple(view.query())
                ? view(source, (Query.Select) view.query(), optional || marks.marks(source))
                : null;
        if (group == null) {
            group = JoinGroup.of(table(source));
        }
        marks.addSource(source, group);
        return group;
    }

    /** The hints in a view, and those of this block that name it. */
    private List<String> hintsOn(Source source, Query.Select view) {
        List<Hint> hints = new ArrayList<>(view.hints());
        hints.removeIf(
                hint -> hint instanceof Hint.NoMerge inner && !inner.sources().isEmpty());
        for (Hint hint : block.hints()) {
            if ((hint instanceof Hint.Rows rows && rows.sources().contains(source.id()))
                    || (hint instanceof Hint.NoMerge named && named.sources().contains(source.id()))) {
                hints.add(hint);
            }
        }
        return Contents.kinds(hints);
    }

    /** The view's tables and conjuncts, or null if it is not merged after all. */
    private @Nullable JoinGroup view(Source source, Query.Select view, boolean optional) {
        MergedBlock inner = merge(planner, view);
        List<Expr> computed = inner.items().stream()
                .map(Query.Item::value)
                .filter(value -> !(value instanceof ColumnRef))
                .toList();
        // An outer join makes every column of an unmatched row null, which an expression such as 1 or nvl(x, 0) is not.
        if (optional && !computed.isEmpty()) {
            return null;
        }
        MergeableView fact = new MergeableView(
                source.alias().key(),
                hintsOn(source, view),
                inner.group().tables().size(),
                optional,
                !computed.isEmpty(),
                source.alias()::toString);
        StepLog log = new StepLog();
        if (!consultant.on(log, () -> allows(fact))) {
            return null;
        }
        if (computed.stream().anyMatch(value -> Trees.size(value) > LARGEST_EXPRESSION)) {
            consultant.warn("view " + source.alias() + " is not merged, as one of its columns has more than "
                    + Numbers.grouped(LARGEST_EXPRESSION) + " parts");
            return null;
        }
        if (fact.hints().contains("rows")) {
            consultant.warn(
                    "view " + source.alias() + " is merged, so the hints on rows in it or on it have no effect");
        }
        inner.group().members().sort(JoinSequence.byHint(inner.leading()));
        merged.put(source.id(), inner);
        views.addAll(inner.views());
        views.add(new MergedBlock.View(source, inner.group().tables(), inner.items(), log));
        brackets.addAll(inner.leading().brackets());
        return inner.group();
    }

    private boolean allows(MergeableView view) {
        return consultant
                .ask(view)
                .allows(Calculation.stated(0, "its tables and predicates join those of the outer query"));
    }

    /** The expression that a merged view's column stands for. */
    private @Nullable Expr replacement(Expr expr) {
        if (!(expr instanceof ColumnRef column)) {
            return null;
        }
        MergedBlock view = merged.get(column.source());
        if (view == null) {
            return column.unmarked();
        }
        for (Query.Item item : view.items()) {
            if (column.column().equals(item.name())) {
                consultant.spend(item.value() instanceof ColumnRef ? 0 : Trees.size(item.value()));
                return item.value();
            }
        }
        // A column that no table declares, such as ROWID, has no statistics whichever table it is in.
        return planner.scope()
                .table(view.group().tables().iterator().next())
                .source()
                .column(column.column());
    }

    private void addConjuncts(@Nullable Condition clause, List<Conjunct> conjuncts) {
        if (clause == null) {
            return;
        }
        for (Condition written : split(clause)) {
            if (merged.isEmpty() && !marks.any()) {
                CommonFactors.takeOut(planner, written, conjuncts);
                continue;
            }
            int first = conjuncts.size();
            for (Condition part : NormalForm.conjuncts(toTables.in(written))) {
                CommonFactors.takeOut(planner, part, conjuncts);
            }
            if (marks.any()) {
                marks.addConjuncts(written, conjuncts.subList(first, conjuncts.size()));
            }
        }
    }

    /** {@code a = b(+) and a = b} is no repetition: the second makes the outer join an inner one. */
    private List<Condition> split(Condition clause) {
        return marks.any()
                ? Trees.conjuncts(clause).stream()
                        .flatMap(part -> NormalForm.conjuncts(part).stream())
                        .toList()
                : NormalForm.conjuncts(clause);
    }

    private Hint.Leading leading() {
        List<Integer> first = List.of();
        for (Hint hint : block.hints()) {
            if (hint instanceof Hint.Leading leading) {
                first = tablesOf(leading.sources());
                leading.brackets().forEach(bracket -> brackets.add(Set.copyOf(tablesOf(bracket))));
            }
        }
        return new Hint.Leading(first, brackets);
    }

    private List<Integer> tablesOf(Collection<Integer> sources) {
        List<Integer> tables = new ArrayList<>();
        for (int source : sources) {
            MergedBlock view = merged.get(source);
            tables.addAll(view == null ? List.of(source) : view.group().tables());
        }
        return tables;
    }
}
