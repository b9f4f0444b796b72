package jce.analysis.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jce.core.Step;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import jce.importer.trace.BoundedMaps;
import jce.importer.trace.JoinCard;
import org.jspecify.annotations.Nullable;

/**
 * Recomputes the steps of one pass. Each join order becomes one plan tree, in which every join goes on from the rows
 * that Oracle printed for the join before it, so that one miss does not spread.
 *
 * <p>Oracle derives filters on single tables from an OR across tables, and they lower each table's {@code Card:}.
 * Whether they also lower its rows in joins varies between passes, and is read from the {@code outer} and
 * {@code inner} of the join lines.
 */
final class PassReplay {
    /** Oracle tries join orders in sequence, so only recent ones share a start with the next. */
    private static final int REMEMBERED = 2048;

    /** Rows that are known less exactly than to this share cannot confirm a selectivity. */
    private static final double TOO_ROUGH = 1e-3;

    private final ReplayedStep.BlockPass pass;
    private final ReplayedBlock block;
    private final PassAnnotations annotations;
    private final Consumer<ReplayedStep> steps;
    private final Map<Name, ReplayedStep> tables;
    /** The tables whose filters derived from an OR do not lower their rows in joins. */
    private final Set<Name> withoutDerived = new HashSet<>();
    /** The rows that the last join line printed for each table. */
    private final Map<Name, Printed> tableRows = new HashMap<>();

    private final Map<List<Name>, JoinCard> printed = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<List<Name>, Boolean> matched = new LinkedHashMap<>(16, 0.75f, true);
    /** The lines of the current join order that have not been replayed yet. */
    private final List<JoinCard> waiting = new ArrayList<>();

    /**
     * The rows that go into a join.
     *
     * @param oracle Oracle's, if the join takes those and not jce's
     * @param reproduced whether jce has the same
     */
    private record JoinInput(@Nullable Printed oracle, boolean reproduced) {
        double roundingShare() {
            return oracle == null || oracle.value() == 0 ? 0 : oracle.error() / oracle.value();
        }
    }

    /** Hands on the steps of the tables at once. */
    PassReplay(
            ReplayedStep.BlockPass pass,
            ReplayedBlock block,
            Map<Name, ReplayedStep> tables,
            PassAnnotations annotations,
            Consumer<ReplayedStep> steps) {
        this.pass = pass;
        this.block = block;
        this.annotations = annotations;
        this.steps = steps;
        this.tables = tables;
        tables.values().stream()
                .sorted(Comparator.comparingInt(ReplayedStep::line))
                .forEach(steps);
    }

    /** Takes the next join line. It is replayed when its join order ends. */
    void add(JoinCard card) {
        if (!waiting.isEmpty()
                && !card.outer().equals(waiting.get(waiting.size() - 1).aliases())) {
            endOrder();
        }
        if (card.inner() == null
                || card.outer().isEmpty()
                || !card.aliases().stream().allMatch(block::has)
                || Set.copyOf(card.aliases()).size() <= card.outer().size()) {
            endOrder();
            steps.accept(step(
                    card,
                    null,
                    new MissingInput(MissingInput.Cause.COLUMNS, "the trace does not show this join's tables"),
                    false,
                    List.of(),
                    false));
        } else {
            waiting.add(card);
        }
    }

    /** Replays the lines of the current join order. */
    void endOrder() {
        if (waiting.isEmpty()) {
            return;
        }
        for (JoinCard card : waiting) {
            printed.put(card.aliases(), card);
            if (card.outer().size() == 1) {
                noteRows(card.outer().get(0), card.outerRows());
            }
            noteRows(Objects.requireNonNull(card.inner()), card.innerRows());
        }
        List<WorkedStep> joins = tree(waiting.get(waiting.size() - 1).aliases()).estimate();
        for (JoinCard card : waiting) {
            ReplayedStep step = join(card, joins.get(card.outer().size() - 1));
            matched.put(card.aliases(), step.verdict() == ReplayedStep.Verdict.MATCH && card.adjusted() == null);
            steps.accept(step);
        }
        waiting.clear();
        BoundedMaps.trim(printed, REMEMBERED);
        BoundedMaps.trim(matched, REMEMBERED);
    }

    private void noteRows(Name alias, @Nullable String rows) {
        ReplayedStep table = tables.get(alias);
        Printed alone = table == null ? null : Printed.of(table.oracle());
        Printed joined = rows == null ? alone : Printed.of(rows);
        if (joined != null) {
            tableRows.put(alias, joined);
            if (alone != null && block.hasDerivedFilter(alias) && !alone.admits(joined.value(), joined.error())) {
                withoutDerived.add(alias);
            }
        }
    }

    private JoinOrderTree tree(List<Name> order) {
        JoinOrderTree tree = new JoinOrderTree(block);
        for (int place = 0; place < order.size(); place++) {
            Name alias = order.get(place);
            JoinCard card = printed.get(order.subList(0, place + 1));
            Printed outer = card == null || place < 2 ? null : outerInput(card).oracle();
            if (outer != null) {
                tree.continueFrom(outer.value());
            }
            Printed rows = tableInput(alias).oracle();
            tree.add(
                    block.scan(alias, withoutDerived.contains(alias)),
                    rows == null ? null : rows.value(),
                    card == null ? JoinCard.Kind.INNER : card.kind());
        }
        return tree;
    }

    /** A table keeps jce's unrounded estimate if that is what the join line prints. */
    private JoinInput tableInput(Name alias) {
        ReplayedStep table = tables.get(alias);
        Double ours = table == null ? null : table.computed();
        Printed rows = tableRows.get(alias);
        boolean reproduced = ours != null && (rows == null || withoutDerived.contains(alias) || rows.admits(ours, 0));
        return new JoinInput(reproduced ? null : rows, reproduced);
    }

    private JoinInput outerInput(JoinCard card) {
        if (card.outer().size() == 1) {
            return tableInput(card.outer().get(0));
        }
        JoinCard before = printed.get(card.outer());
        String rows = card.outerRows() != null || before == null
                ? card.outerRows()
                : Objects.requireNonNullElse(before.adjusted(), before.rows());
        return new JoinInput(rows == null ? null : Printed.of(rows), matched.getOrDefault(card.outer(), false));
    }

    private ReplayedStep join(JoinCard card, WorkedStep step) {
        Name innerAlias = Objects.requireNonNull(card.inner());
        JoinInput outer = outerInput(card);
        JoinInput inner = tableInput(innerAlias);
        MissingInputs missing =
                MissingInputs.ofJoin(block, card.outer(), innerAlias, annotations.pushesPredicate(card));
        MissingInput obstacle =
                Optional.ofNullable(missing.lacking()).orElseGet(() -> unknownInput(card, innerAlias, outer));
        List<String> notes = new ArrayList<>();
        boolean same = false;
        if (obstacle == null) {
            describe(outer, card.outer(), notes);
            describe(inner, List.of(innerAlias), notes);
            same = agrees(card, step, (1 + outer.roundingShare()) * (1 + inner.roundingShare()) - 1, notes);
            if (!same) {
                obstacle = missing.assumed(Printed.like(card.rows(), step.computed()), notes);
            } else if (hasZeroInput(card) && selectivity(card) == null) {
                obstacle = new MissingInput(
                        MissingInput.Cause.SELECTIVITY, "an input has 0 rows, so the rows prove nothing");
            }
        }
        if (card.adjusted() != null) {
            notes.add("Oracle then adjusts it to " + card.adjusted() + " due to " + card.adjustment());
        }
        return step(card, step, obstacle, same, notes, !outer.reproduced() || !inner.reproduced());
    }

    private void describe(JoinInput input, List<Name> aliases, List<String> notes) {
        boolean table = aliases.size() == 1;
        if (table && withoutDerived.contains(aliases.get(0))) {
            notes.add("the filter on " + aliases.get(0) + " that Oracle derived from an OR is not counted twice");
        }
        if (input.oracle() != null && !input.reproduced()) {
            notes.add("goes on from Oracle's " + input.oracle().text() + " for "
                    + (table ? aliases.get(0) : "the join before it"));
        }
    }

    /**
     * Whether jce's join is Oracle's. Any selectivity gives 0 rows from an input of 0, and nearly any from an input
     * of 0.01, so where the rows say that little the printed selectivity has to agree as well.
     *
     * @param rounding how far off, as a share, the rounding of its inputs may have put jce's rows
     */
    private static boolean agrees(JoinCard card, WorkedStep step, double rounding, List<String> notes) {
        Printed rows = Printed.of(card.rows());
        boolean fromZero = hasZeroInput(card);
        // An input that prints as 0.00 can be as much as 0.005.
        double margin = fromZero
                ? inputs(card)
                        .mapToDouble(input -> input.value() + input.error())
                        .reduce(step.selectivity(), (x, y) -> x * y)
                : step.computed() * rounding;
        if (!rows.admits(step.computed(), margin)) {
            return false;
        }
        Printed selectivity = selectivity(card);
        if (selectivity == null || (!fromZero && rows.error() + margin <= TOO_ROUGH * rows.value())) {
            return true;
        }
        double ours = card.kind() == JoinCard.Kind.ANTI ? 1 - step.selectivity() : step.selectivity();
        boolean same = selectivity.admits(ours, 0);
        if (fromZero || !same) {
            notes.add((fromZero ? "an input has 0 rows" : "the rows are too few to tell")
                    + ", so the selectivity decides: Oracle has " + selectivity.text() + " and jce has "
                    + Numbers.plain(ours));
        }
        return same;
    }

    /** The printed selectivity. That of a capped semi join is the inner join's, and so not the step's. */
    private static @Nullable Printed selectivity(JoinCard card) {
        return card.selectivity() == null || card.kind() == JoinCard.Kind.SEMI_CAPPED
                ? null
                : Printed.of(card.selectivity());
    }

    private static Stream<Printed> inputs(JoinCard card) {
        return Stream.concat(Stream.ofNullable(card.outerRows()), Stream.ofNullable(card.innerRows()))
                .map(Printed::of);
    }

    private static boolean hasZeroInput(JoinCard card) {
        return inputs(card).anyMatch(input -> input.value() == 0);
    }

    /** What keeps jce from having the rows on both sides of a join, or those that its NDVs are drawn from. */
    private @Nullable MissingInput unknownInput(JoinCard card, Name inner, JoinInput outer) {
        Set<Name> semiJoined = new HashSet<>();
        for (int place = 0; place < card.aliases().size(); place++) {
            Name alias = card.aliases().get(place);
            ReplayedStep table = tables.get(alias);
            MissingInput obstacle = table == null
                    ? new MissingInput(MissingInput.Cause.VIEW, "the trace has no estimate for " + alias)
                    : table.obstacle();
            if (obstacle != null && (withoutDerived.contains(alias) || !tableRows.containsKey(alias))) {
                return obstacle;
            }
            JoinCard earlier =
                    place < card.outer().size() ? printed.get(card.outer().subList(0, place + 1)) : null;
            if (earlier != null && earlier.kind().isSubquery()) {
                semiJoined.add(alias);
            }
        }
        if (block.predicates().stream()
                .anyMatch(predicate -> predicate.joins(card.outer(), inner)
                        && !Collections.disjoint(predicate.aliases(), semiJoined))) {
            return new MissingInput(
                    MissingInput.Cause.PREDICATES, "a predicate joins a table that was semi or anti joined earlier");
        }
        return card.outer().size() > 1 && outer.oracle() == null
                ? new MissingInput(MissingInput.Cause.PREDICATES, "the rows of the join before it are not printed")
                : null;
    }

    private ReplayedStep step(
            JoinCard card,
            @Nullable WorkedStep step,
            @Nullable MissingInput obstacle,
            boolean same,
            List<String> notes,
            boolean fromOracle) {
        String operation =
                switch (card.kind()) {
                    case INNER -> "join";
                    case OUTER -> "outer join";
                    case SEMI, SEMI_CAPPED -> "semi join";
                    case ANTI -> "anti join";
                };
        return new ReplayedStep(
                pass,
                card.line(),
                Step.Kind.JOIN,
                card.order(),
                operation,
                card.aliases().stream().map(Name::text).toList(),
                card.rows(),
                obstacle == null ? step : null,
                ReplayedStep.Verdict.of(obstacle, same),
                obstacle,
                notes,
                fromOracle && obstacle == null);
    }
}
