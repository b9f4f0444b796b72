package jce.analysis.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.analysis.advice.Advice.Basis;
import jce.analysis.advice.Advice.Fix;
import jce.analysis.advice.Advice.Suspect;
import jce.analysis.data.Database;
import jce.analysis.gather.Gatherer;
import jce.analysis.truth.Count;
import jce.analysis.truth.Errors;
import jce.analysis.truth.TrueCounts;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.parallel.InOrder;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.StandaloneScript;
import jce.dsl.internal.script.Task;
import org.jspecify.annotations.Nullable;

/** Advises on the estimates of one script. A table has one set of statistics, so they are chosen for all at once. */
public final class Adviser {
    /** How many times further from the truth a total must move for a note to say why. */
    private static final double NOTICEABLE = 1.1;

    private final RuleSet rules;
    private final List<Advice> advice = new ArrayList<>();
    private List<StatisticsChange> chosen = List.of();

    private Adviser(RuleSet rules) {
        this.rules = rules;
    }

    /** Advice from the {@code actual} counts alone, or from none. */
    public static Adviser withoutData(List<Outcome> outcomes, RuleSet rules) {
        Adviser adviser = new Adviser(rules);
        outcomes.forEach(outcome -> adviser.advice.add(adviser.untested(outcome)));
        return adviser;
    }

    /** Advice from trying statistics on the data, whose counts take the place of the script's {@code actual}s. */
    public static Adviser withData(
            List<Outcome> outcomes, RuleSet rules, Database database, Gatherer gatherer, TrueCounts truth) {
        List<Outcome> counted =
                outcomes.stream().map(outcome -> counted(outcome, truth)).toList();
        Adviser adviser = new Adviser(rules);
        Release oldest = counted.stream()
                .map(outcome -> outcome.estimate().release())
                .min(Comparator.naturalOrder())
                .orElse(Release.DEFAULT);
        List<ColumnUsage> usages = counted.stream().map(ColumnUsage::new).toList();
        adviser.search(counted, usages, new Statistics(database, gatherer, oldest, usages));
        return adviser;
    }

    /** A step that cannot be counted keeps the script's {@code actual}, if it has one. */
    private static Outcome counted(Outcome outcome, TrueCounts truth) {
        Map<Integer, Double> actuals = new TreeMap<>(outcome.actuals());
        actuals.putAll(Count.known(truth.count(outcome.task(), outcome.estimate())));
        return new Outcome(
                outcome.task(),
                outcome.estimate(),
                outcome.checks(),
                Collections.unmodifiableMap(actuals),
                outcome.diagnostics());
    }

    /** The advice on each estimate, in order. */
    public List<Advice> advice() {
        return advice.stream()
                .map(one -> new OracleEstimates(one.outcome()).correct(one))
                .toList();
    }

    List<StatisticsChange> chosen() {
        return chosen;
    }

    /**
     * The script with the chosen statistics in place, and with no rewording or hint. It needs no more data.
     *
     * @param tables all that the original declares, so that those which no estimate reads are kept
     */
    public String script(List<TableStats> tables) {
        return StandaloneScript.of(
                chosen.isEmpty()
                        ? "No change of statistics helps, so they are as they were."
                        : chosen.stream()
                                .map(StatisticsChange::title)
                                .collect(Collectors.joining(
                                        "\n  ",
                                        "The statistics are as they would be, with exact counts, after gathering:\n  ",
                                        "")),
                advice.stream()
                        .map(one ->
                                new StandaloneScript.Changed(one.outcome().task(), one.statistics(), one.improved()))
                        .toList(),
                tables);
    }

    private void search(List<Outcome> counted, List<ColumnUsage> usages, Statistics statistics) {
        List<Trial> trials = IntStream.range(0, counted.size())
                .mapToObj(index -> new Trial(
                        new OracleEstimates(counted.get(index)).toFix(), usages.get(index), statistics, rules))
                .toList();
        chosen = new Search(trials, statistics).best();
        advice.addAll(InOrder.map(
                IntStream.range(0, trials.size()).boxed().toList(),
                index -> counted.get(index).actuals().isEmpty()
                        ? uncounted(counted.get(index), trials.get(index))
                        : tested(counted.get(index), trials.get(index), trials.size() > 1 ? statistics : null)));
    }

    private Advice uncounted(Outcome outcome, Trial trial) {
        return new Advice(
                outcome,
                Basis.NONE,
                trial.statistics(chosen),
                trial.errors(chosen).estimate(),
                List.of(),
                List.of(),
                UniqueKeyDependence.of(outcome, rules),
                List.of(
                        "The query's rows could not be counted, so no fix was scored on them. 'jce run --data' says why."));
    }

    /** @param shared the statistics, if other estimates had a say in the choice */
    private Advice tested(Outcome outcome, Trial trial, @Nullable Statistics shared) {
        WorkedStep top = outcome.estimate().top();
        Errors before = new Errors(outcome.estimate(), outcome.actuals());
        Errors after = trial.errors(chosen);
        List<Fix> fixes = new ArrayList<>(Ranking.fixes(trial, chosen));
        List<String> notes = new ArrayList<>();
        if (after.top() > before.top() * NOTICEABLE) {
            notes.add("The total was nearer before only because the errors of its steps cancelled.");
        }
        if (after.worst() >= Errors.THRESHOLD) {
            notes.add(remainder(
                    after, trial.score(shared == null ? chosen : new Search(List.of(trial), shared).best())));
        } else if (fixes.isEmpty() && outcome.actual(top) != null) {
            notes.add("The estimate is near the truth, and no statistics that were tried do clearly better.");
        }
        if (outcome.actual(top) == null) {
            notes.add(
                    "The query's rows could not be counted, so fixes were scored on the steps that could. 'jce run --data' says why.");
        } else if (outcome.actuals().size() < outcome.estimate().steps().size()) {
            notes.add(
                    "Some steps could not be counted, so fixes were scored on the others. 'jce run --data' says why.");
        }
        Double written = Outcome.of(outcome.task(), outcome.estimate()).actual(top);
        if (written != null && !written.equals(outcome.actual(top))) {
            notes.add("The script's 'actual' is " + Numbers.grouped(written)
                    + ". The advice goes by the count in the data.");
        }
        fixes.addAll(queryFixes(outcome.task(), trial.statistics(chosen), after));
        return new Advice(
                outcome,
                Basis.DATA,
                trial.statistics(chosen),
                after.estimate(),
                fixes,
                List.of(),
                UniqueKeyDependence.of(outcome, rules),
                notes);
    }

    /** @param alone the score with the statistics that would be chosen for this estimate alone */
    private static String remainder(Errors after, Score alone) {
        if (alone.worst() * Errors.THRESHOLD <= after.worst()) {
            return "Other statistics would give " + Numbers.grouped(alone.rows()) + ", with no step's q-error above "
                    + factor(alone.worst()) + ", but at the cost of another estimate in this script.";
        }
        return "No statistics that were tried bring " + (after.top() >= Errors.THRESHOLD ? "it" : "every step")
                + " within a factor of 2. 'jce run --data' names the assumption that broke.";
    }

    private static String factor(double qError) {
        return qError < 10 ? String.format(Locale.ROOT, "%.1f", qError) : Numbers.grouped(Math.rint(qError));
    }

    private Advice untested(Outcome outcome) {
        Errors errors = new Errors(outcome.estimate(), outcome.actuals());
        List<Suspect> suspects = SuspectSteps.of(errors, outcome.task().statistics());
        String note;
        if (outcome.actuals().isEmpty()) {
            note = "Advice needs the true rows. Add 'actual' counts, such as a plan's A-Rows, or give --data.";
        } else if (suspects.isEmpty()) {
            note = "No step with an 'actual' is off by a factor of 2 by itself, so there is nothing to look into.";
        } else {
            note = "The causes are untested. Run the checks in Oracle, or give --data to try each fix.";
        }
        return new Advice(
                outcome,
                outcome.actuals().isEmpty() ? Basis.NONE : Basis.ACTUALS,
                outcome.task().statistics(),
                outcome.estimate(),
                queryFixes(outcome.task(), outcome.task().statistics(), errors),
                suspects,
                UniqueKeyDependence.of(outcome, rules),
                List.of(note));
    }

    private List<Fix> queryFixes(Task task, SchemaStats statistics, Errors errors) {
        if (Trees.blocks(task.query()).size() > 1 || errors.worst() == 1) {
            return List.of();
        }
        QueryFixes fixes = new QueryFixes(task.query(), statistics, task.environment(), errors, rules);
        return Stream.concat(fixes.rewording().stream(), fixes.hint().stream()).toList();
    }
}
