package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.analysis.advice.Advice.Fix;
import jce.analysis.orders.Rewordings;
import jce.analysis.orders.Variant;
import jce.analysis.truth.Errors;
import jce.core.RuleSet;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Hint;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.SchemaStats;
import jce.dsl.internal.script.ScriptWriter;

/** Fixes that change the query's text. Each starts from the best statistics, and neither builds on the other.
 *
 * @param query one block, which may be that of a DML statement or have a row limit
 */
record QueryFixes(Query query, SchemaStats statistics, Environment environment, Errors errors, RuleSet rules) {
    private static final int MOST_REWORDINGS = 100;
    private static final Set<WorkedStep.Operation> NAMED_BY_HINTS = EnumSet.of(
            WorkedStep.Operation.TABLE,
            WorkedStep.Operation.VIEW,
            WorkedStep.Operation.JOIN,
            WorkedStep.Operation.OUTER_JOIN);

    /** How many times smaller a rewording must make the error to be worth an edit. */
    private static final double WORTHWHILE = 1.2;

    /** The equivalent predicates that bring the steps nearest the truth, if that is clearly better. */
    Optional<Fix> rewording() {
        if (errors.worst() < WORTHWHILE) {
            return Optional.empty();
        }
        Rewordings rewordings =
                Objects.requireNonNull(Rewordings.of(query, errors.estimate().plan(), statistics));
        List<Variant> variants = Stream.of(
                        rewordings.predicates(MOST_REWORDINGS), rewordings.sequences(MOST_REWORDINGS))
                .flatMap(sample -> sample.items().stream())
                .filter(variant -> variant.edits() > 0)
                .sorted(Comparator.comparingInt(Variant::edits))
                .toList();
        Fix best = null;
        Score before = Score.of(errors);
        double least = 0;
        for (Variant variant : variants) {
            WorkedEstimate reworded = Estimator.estimate(variant.query(), statistics, environment, rules);
            Map<Integer, Double> actuals = actualsOf(reworded);
            Errors tried = new Errors(reworded, actuals);
            Score after = Score.of(tried);
            if (actuals.size() == errors.actuals().size()
                    && after.mends(before)
                    && after.gainOver(before) >= least + Math.log(WORTHWHILE)) {
                least = after.gainOver(before);
                best = fix(
                        Advice.Kind.REWORDING,
                        "an equivalent wording in place of " + String.join(" and ", variant.removed()),
                        tried,
                        String.join(" and ", variant.added()));
            }
        }
        return Optional.ofNullable(best);
    }

    /** The true rows of those steps of another wording that are over the same tables as before. */
    private Map<Integer, Double> actualsOf(WorkedEstimate reworded) {
        Map<Integer, Double> actuals = new TreeMap<>(errors.actuals());
        actuals.keySet()
                .removeIf(step -> step >= reworded.steps().size()
                        || !Set.copyOf(reworded.steps().get(step).tables())
                                .equals(Set.copyOf(
                                        errors.estimate().steps().get(step).tables())));
        return actuals;
    }

    /** Hints for the steps that stay wrong, from the first on, until every step is near. */
    Optional<Fix> hint() {
        List<Hint> hints = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        Query.Select block = Trees.blocks(query).get(0);
        // A hint in the main query cannot name a table inside a view or subquery by its alias.
        Set<Integer> own = block.from().sources().stream().map(Source::id).collect(Collectors.toSet());
        Errors now = errors;
        int top = errors.estimate().steps().size() - 1;
        for (int index = 0; index <= top && now.worst() >= Errors.THRESHOLD; index++) {
            WorkedStep step = errors.estimate().steps().get(index);
            Double actual = errors.actuals().get(index);
            boolean named = NAMED_BY_HINTS.contains(step.operation())
                    && step.sources().stream().allMatch(source -> own.contains(source.id()));
            if (actual != null && now.of(index) >= Errors.THRESHOLD && (named || index == top)) {
                List<Source> sources = named ? step.sources() : List.of();
                long rows = Math.max(1, Math.round(actual));
                hints.add(new Hint.Rows(sources.stream().map(Source::id).toList(), Hint.Change.ROWS, (double) rows));
                texts.add("opt_estimate(" + target(sources) + " rows=" + rows + ")");
                now = estimate(Trees.mapBlocks(
                        query,
                        unused -> new Query.Select(
                                Stream.concat(hints.stream(), block.hints().stream())
                                        .toList(),
                                block.distinct(),
                                block.items(),
                                block.from(),
                                block.where(),
                                block.groupBy(),
                                block.having())));
            }
        }
        return Score.of(now).mends(Score.of(errors))
                ? Optional.of(fix(
                        Advice.Kind.HINT,
                        "a hint, as the last resort: it holds only for this query, these values and today's data",
                        now,
                        "/*+ " + String.join(" ", texts) + " */"))
                : Optional.empty();
    }

    private static String target(List<Source> sources) {
        String aliases = sources.stream()
                .map(source -> ScriptWriter.name(source.alias()))
                .collect(Collectors.joining(" "));
        return switch (sources.size()) {
            case 0 -> "query_block";
            case 1 -> "table " + aliases;
            default -> "join (" + aliases + ")";
        };
    }

    private Errors estimate(Query changed) {
        return new Errors(Estimator.estimate(changed, statistics, environment, rules), errors.actuals());
    }

    private Fix fix(Advice.Kind kind, String title, Errors after, String text) {
        return new Fix(
                kind,
                title,
                errors.estimate().rows(),
                after.estimate().rows(),
                errors.worst(),
                after.worst(),
                Statements.inQuery(text),
                false,
                true);
    }
}
