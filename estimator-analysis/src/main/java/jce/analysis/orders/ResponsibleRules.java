package jce.analysis.orders;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.Rule;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.core.internal.consult.WrappedRules;
import jce.core.internal.estimate.Estimator;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Query;
import jce.core.internal.stats.SchemaStats;
import jce.facts.Fact;

/** Finds the rules that make a variant's estimate differ, by leaving rules out until the two estimates agree. */
final class ResponsibleRules {
    private static final double NOISE = 1e-9;

    private final Query written;
    private final SchemaStats statistics;
    private final Environment environment;
    private final RuleSet rules;
    private final Map<Set<String>, WorkedEstimate> writtenWithout = new HashMap<>();

    ResponsibleRules(Query written, SchemaStats statistics, Environment environment, RuleSet rules) {
        this.statistics = statistics;
        this.written = written;
        this.environment = environment;
        this.rules = rules;
    }

    /** Rules without which the estimates agree, and each of which must be left out for that. Empty if none were found. */
    List<String> of(Query variant) {
        try {
            return search(variant);
        } catch (RuleException e) {
            // Two rules can tie once the one that beat them both is left out. That is no fault in the user's rules.
            return List.of();
        }
    }

    private List<String> search(Query variant) {
        List<String> off = new ArrayList<>();
        WorkedEstimate other = estimate(variant, off);
        // A rule that answers yes or no, such as range-overlap, acts through the formulas after it. Ask those first.
        Set<String> roots = differing(written(off), other, fired -> fired.fact() instanceof Fact.Proposal);
        roots.removeIf(rule -> !agreeWithout(List.of(rule), variant));
        if (!roots.isEmpty()) {
            return gentlest(roots, off).stream().toList();
        }
        while (!Rounding.same(written(off).top().computed(), other.top().computed())) {
            Optional<String> next = gentlest(differing(written(off), other, fired -> true), off);
            if (next.isEmpty()) {
                return List.of();
            }
            off.add(next.get());
            other = estimate(variant, off);
        }
        for (int i = off.size() - 2; i >= 0; i--) {
            List<String> fewer = new ArrayList<>(off);
            fewer.remove(i);
            if (agreeWithout(fewer, variant)) {
                off = fewer;
            }
        }
        return off.stream().sorted().toList();
    }

    private boolean agreeWithout(List<String> off, Query variant) {
        return Rounding.same(
                written(off).top().computed(), estimate(variant, off).top().computed());
    }

    /**
     * The suspect whose absence moves the row estimate least. Without the basic join rule nearly all variants agree, which
     * explains nothing, so it comes last. Of equals the later rule wins, as special cases follow the general ones.
     */
    private Optional<String> gentlest(Set<String> suspects, List<String> off) {
        String gentlest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Rule rule : rules.rules()) {
            if (suspects.contains(rule.name()) && !off.contains(rule.name())) {
                List<String> more = new ArrayList<>(off);
                more.add(rule.name());
                double shift = Math.abs(magnitude(written(more)) - magnitude(written(off)));
                if (shift <= least + NOISE) {
                    gentlest = rule.name();
                    least = shift;
                }
            }
        }
        return Optional.ofNullable(gentlest);
    }

    private static double magnitude(WorkedEstimate estimate) {
        return Math.log(Math.max(Double.MIN_NORMAL, estimate.top().computed()));
    }

    private record Firing(String rule, List<String> tables, int place, String subject, double value) {}

    /** The rules that fire in only one estimate, or at another point, or to another effect. */
    private static Set<String> differing(WorkedEstimate a, WorkedEstimate b, Predicate<WorkedAdjustment> among) {
        Set<Firing> inA = firings(a, among);
        Set<Firing> inB = firings(b, among);
        return Stream.concat(inA.stream(), inB.stream())
                .filter(firing -> inA.contains(firing) != inB.contains(firing))
                .map(Firing::rule)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Set<Firing> firings(WorkedEstimate estimate, Predicate<WorkedAdjustment> among) {
        Set<Firing> firings = new HashSet<>();
        for (WorkedStep step : estimate.steps()) {
            List<String> tables = step.tables();
            int place = 0;
            for (WorkedAdjustment fired : step.adjustments()) {
                if (among.test(fired)) {
                    firings.add(new Firing(
                            fired.rule(),
                            tables,
                            place,
                            fired.subject(),
                            fired.calculation().value()));
                }
                place++;
            }
        }
        return firings;
    }

    private WorkedEstimate written(List<String> off) {
        return writtenWithout.computeIfAbsent(Set.copyOf(off), unused -> estimate(written, off));
    }

    private WorkedEstimate estimate(Query query, List<String> off) {
        return Estimator.estimate(query, statistics, environment, without(rules, Set.copyOf(off)));
    }

    /** A rule set that ignores what some of its rules decide. */
    private static RuleSet without(RuleSet all, Set<String> off) {
        return WrappedRules.muting(all, ruling -> off.contains(ruling.rule().name()));
    }
}
