package jce.analysis.truth;

import static jce.analysis.data.Fragment.sql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.analysis.data.Fragment;
import jce.core.internal.plan.PlanNode;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Source;

/**
 * Sorts a selection's members and conditions by what they mean, so that {@code a x, b y where x.k = y.k and y.n = 1} and
 * {@code b p, a q where p.n = 1 and p.k = q.k} are written as the same SQL, and so are counted once.
 */
final class CanonicalOrder {
    private static final Comparator<Fragment> BY_TEXT = Comparator.comparing(CanonicalOrder::text);

    private final Selection selection;
    private final Counter counter;
    private final Map<Integer, Integer> placeOfSource;

    /** By source id, where a table is among those of its member, which has several if it is an outer join. */
    private final Map<Integer, Integer> placeInMember = new HashMap<>();

    private final Map<Integer, Source> sources = new HashMap<>();

    /** A condition, with its SQL when the members go by some labels. */
    private record Written(Condition condition, Fragment sql) {}

    private CanonicalOrder(Selection selection, Counter counter) {
        this.selection = selection;
        this.counter = counter;
        this.placeOfSource = selection.placeOfSource();
        for (Selection.Member member : selection.members()) {
            List<PlanNode.Access> tables = member.tables();
            for (int place = 0; place < tables.size(); place++) {
                Source source = tables.get(place).source();
                placeInMember.put(source.id(), place);
                sources.put(source.id(), source);
            }
        }
    }

    /** The same rows, in the canonical order and with no condition twice. */
    static Selection of(Selection selection, Counter counter) {
        return new CanonicalOrder(selection, counter).sorted();
    }

    private Selection sorted() {
        List<Integer> order = selection.members().size() == 1 ? List.of(0) : memberOrder();
        // Labels of one length sort as the members do.
        IntFunction<String> label = place -> "m" + (1_000_000 + order.indexOf(place));
        return new Selection(
                order.stream().map(selection.members()::get).toList(),
                sorted(selection.where(), label).stream()
                        .map(Written::condition)
                        .toList());
    }

    /** By their tables, and two uses of one table by the conditions on each. */
    private List<Integer> memberOrder() {
        List<String> names =
                selection.members().stream().map(CanonicalOrder::name).toList();
        List<String> keys = new ArrayList<>(names);
        Map<Integer, List<Condition>> on = new HashMap<>();
        for (Condition condition : selection.where()) {
            for (int place : Selection.placesNamedBy(condition, placeOfSource)) {
                on.computeIfAbsent(place, unused -> new ArrayList<>()).add(condition);
            }
        }
        on.forEach((own, conditions) -> {
            if (names.indexOf(names.get(own)) != names.lastIndexOf(names.get(own))) {
                keys.set(
                        own,
                        sorted(conditions, place -> place == own ? "own" : names.get(place)).stream()
                                .map(written -> text(written.sql))
                                .collect(Collectors.joining(" ", names.get(own) + " ", "")));
            }
        });
        return IntStream.range(0, keys.size())
                .boxed()
                .sorted(Comparator.comparing(keys::get))
                .toList();
    }

    private static String name(Selection.Member member) {
        return member.tables().stream()
                .map(table -> table.source().relation() instanceof Source.Stored stored
                        ? stored.table().name().key()
                        : "")
                .collect(Collectors.joining(","));
    }

    private List<Written> sorted(List<Condition> conditions, IntFunction<String> label) {
        Map<Fragment, Written> distinct = new LinkedHashMap<>();
        for (Condition condition : conditions) {
            Written written = written(condition, label);
            distinct.putIfAbsent(written.sql, written);
        }
        return distinct.values().stream()
                .sorted(Comparator.comparing(Written::sql, BY_TEXT))
                .toList();
    }

    private Written written(Condition condition, IntFunction<String> label) {
        if (condition instanceof Condition.Or or) {
            return asItIs(
                    new Condition.Or(or.parts().stream()
                            .map(part -> oriented(part, label))
                            .sorted(Comparator.comparing(Written::sql, BY_TEXT))
                            .map(Written::condition)
                            .toList()),
                    label);
        }
        return oriented(condition, label);
    }

    /** A comparison of two columns is turned so that the one that sorts first is on the left. */
    private Written oriented(Condition condition, IntFunction<String> label) {
        Written written = asItIs(condition, label);
        if (condition instanceof Condition.Comparison test
                && test.left() instanceof Expr.ColumnRef
                && test.right() instanceof Expr.ColumnRef) {
            Written turned = asItIs(
                    new Condition.Comparison(test.right(), test.operator().mirrored(), test.left()), label);
            return BY_TEXT.compare(turned.sql, written.sql) < 0 ? turned : written;
        }
        return written;
    }

    private Written asItIs(Condition condition, IntFunction<String> label) {
        QueryWriter writer = counter.writer(sources);
        Columns columns = Columns.of(
                sources.keySet(),
                column -> sql(label.apply(placeOfSource.getOrDefault(column.source(), 0)) + "."
                        + placeInMember.get(column.source()) + ".\""
                        + column.column().key() + "\""));
        return new Written(condition, writer.exprs(columns).conditions().all(List.of(condition)));
    }

    private static String text(Fragment sql) {
        return sql.text() + sql.values();
    }
}
