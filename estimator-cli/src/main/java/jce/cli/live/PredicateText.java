package jce.cli.live;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.cli.view.EstimateView;
import jce.cli.view.FormulaText;
import jce.cli.view.StepView;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.query.Condition;
import jce.core.internal.query.NormalForm;
import jce.core.internal.query.Sql;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.sqltext.Conjuncts;
import jce.dsl.internal.sqltext.SqlText;
import jce.facts.Compound;
import jce.facts.Fact;

/**
 * Says what an estimate made of one written predicate. Rules see predicates after they are rewritten, so it looks for
 * the predicate's normal form among their subjects, and failing that for a subject on the same columns or of
 * the same shape.
 */
final class PredicateText {
    private static final int MOST_SUBJECTS = 8;

    /** What the rules of one step did with one subject. */
    private record Decided(String step, String subject, List<WorkedAdjustment> adjustments) {
        boolean isCompound() {
            return adjustments.get(0).fact() instanceof Compound;
        }

        /** The value that the last rule left; empty if the rules were asked for something other than a selectivity. */
        Optional<Double> selectivity() {
            return adjustments.stream()
                    .filter(each ->
                            each.fact() instanceof Fact.Priced && each.effect() == WorkedAdjustment.Effect.APPLIED)
                    .reduce((earlier, later) -> later)
                    .map(last -> Math.max(0, Math.min(1, last.calculation().value())));
        }
    }

    private PredicateText() {}

    /**
     * Empty if no rule was asked about the predicate by itself.
     *
     * @param all the predicates that are written in the statement
     */
    static Optional<String> of(Condition predicate, List<Condition> all, EstimateView estimate) {
        List<Decided> decided = decided(estimate);
        String whole = Sql.of(NormalForm.and(NormalForm.conjuncts(predicate)));
        Set<String> forms = forms(predicate);
        List<Decided> found = decided.stream()
                .filter(each -> each.subject.equals(whole) || (!each.isCompound() && mentions(each, forms)))
                .toList();
        if (found.stream().allMatch(each -> each.selectivity().isEmpty())) {
            Set<String> written =
                    all.stream().flatMap(other -> forms(other).stream()).collect(Collectors.toSet());
            Set<List<String>> columns = columns(whole);
            Stream<Decided> rewritten = decided.stream()
                    .filter(each -> each.selectivity().isPresent() && !each.isCompound() && !mentions(each, written))
                    .filter(each -> !columns.isEmpty()
                            && (columns(each.subject).equals(columns)
                                    || shape(each.subject).equals(shape(whole))));
            found = Stream.concat(found.stream(), rewritten).toList();
        }
        return found.stream().limit(MOST_SUBJECTS).map(PredicateText::describe).reduce((a, b) -> a + "\n\n" + b);
    }

    private static List<Decided> decided(EstimateView estimate) {
        List<Decided> decided = new ArrayList<>();
        for (StepView step : estimate.steps()) {
            step.step().adjustments().stream()
                    .collect(Collectors.groupingBy(WorkedAdjustment::subject, LinkedHashMap::new, Collectors.toList()))
                    .forEach((subject, adjustments) -> decided.add(new Decided(step.name(), subject, adjustments)));
        }
        return decided;
    }

    /** The parts that must all hold, as subjects spell them. A join predicate may have its sides swapped. */
    private static Set<String> forms(Condition predicate) {
        Set<String> forms = new HashSet<>();
        for (Condition part : NormalForm.conjuncts(predicate)) {
            forms.add(Sql.of(part));
            if (part instanceof Condition.Comparison test) {
                forms.add(Sql.of(
                        new Condition.Comparison(test.right(), test.operator().mirrored(), test.left())));
            }
        }
        return forms;
    }

    private static boolean mentions(Decided decided, Set<String> forms) {
        return Conjuncts.of(decided.subject).stream().anyMatch(forms::contains);
    }

    private static Set<List<String>> columns(String subject) {
        SqlText sql = SqlText.of(subject);
        return IntStream.range(0, sql.size())
                .filter(at -> sql.get(at).is("."))
                .mapToObj(dot ->
                        List.of(sql.get(dot - 1).canonical(), sql.get(dot + 1).canonical()))
                .collect(Collectors.toSet());
    }

    /** A subject without the names of its columns, which merging a view changes. */
    private static List<String> shape(String subject) {
        SqlText sql = SqlText.of(subject);
        return IntStream.range(0, sql.size())
                .filter(at -> !sql.get(at - 1).is(".") && !sql.get(at + 1).is("."))
                .mapToObj(at -> sql.get(at).canonical())
                .toList();
    }

    private static String describe(Decided decided) {
        Stream<String> heading = Stream.of(decided.subject
                + decided.selectivity()
                        .map(value -> ": selectivity " + Numbers.plain(value))
                        .orElse("")
                + " (" + decided.step + ")");
        Stream<String> rules = decided.adjustments.stream()
                .map(each -> "  " + each.rule() + " [" + each.evidence().label() + "]\n"
                        + FormulaText.withTimes(each.formula(), '×').indent(4).stripTrailing())
                .distinct();
        return Stream.concat(heading, rules).collect(Collectors.joining("\n"));
    }
}
