package jce.importer.plan.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.importer.plan.ExecutionPlan;
import jce.importer.plan.PlanStep;
import jce.importer.plan.UnusablePlanException;

/** Gives the aliases in a plan's predicates to its scans, for a plan that came without its query. */
final class AliasGuesser {
    /** Each guess compares every alias that is left with every scan, and more guesses are unlikely to be all right. */
    private static final int MOST_GUESSES = 50;

    private final ScanTables scans;
    private final Set<String> free = new LinkedHashSet<>();
    private final Map<String, List<PredicateColumn>> columns;
    private final Map<List<Object>, Integer> likenesses = new HashMap<>();

    AliasGuesser(ExecutionPlan plan, PlanStep root, ScanTables scans) {
        this.scans = scans;
        root.all().forEach(step -> free.addAll(PredicateColumn.aliases(step.conjuncts())));
        this.columns = plan.conjuncts().stream()
                .flatMap(conjunct -> PredicateColumn.in(conjunct).stream())
                .collect(Collectors.groupingBy(PredicateColumn::alias));
    }

    /**
     * The alias of each scan that has one, by its id. Where the plan leaves it open, names decide.
     *
     * @throws UnusablePlanException if an alias fits no scan, or too many are left open
     */
    Map<Integer, String> aliases(List<String> warnings) {
        Map<Integer, List<String>> options = new LinkedHashMap<>();
        for (PlanStep scan : scans.all()) {
            Set<String> allowed = scans.allowed(scan);
            String name = scans.table(scan);
            if (allowed != null && allowed.size() == 1) {
                options.put(scan.id(), new ArrayList<>(allowed));
            } else if (free.contains(name)
                    && scans.all().stream()
                                    .filter(other -> scans.table(other).equals(name))
                                    .count()
                            == 1) {
                options.put(scan.id(), new ArrayList<>(List.of(name)));
            } else if (allowed != null) {
                options.put(scan.id(), new ArrayList<>(allowed));
            }
        }
        ScanTables.eliminate(options.values());
        Map<Integer, String> aliases = new HashMap<>();
        options.forEach((id, own) -> {
            if (own.size() == 1) {
                aliases.put(id, own.get(0));
            }
        });
        free.removeAll(aliases.values());
        if (free.size() > MOST_GUESSES) {
            throw new UnusablePlanException(
                    "it does not say which tables have " + free.size() + " of the aliases in its predicates");
        }
        guess(options, aliases, warnings);
        return aliases;
    }

    /** Places the aliases that are left, first the one with the fewest places. */
    private void guess(Map<Integer, List<String>> options, Map<Integer, String> aliases, List<String> warnings) {
        Map<Integer, Set<String>> barred = new HashMap<>();
        while (!free.isEmpty()) {
            Map<String, List<PlanStep>> places = new LinkedHashMap<>();
            free.forEach(alias -> places.put(
                    alias,
                    scans.all().stream()
                            .filter(scan -> !aliases.containsKey(scan.id())
                                    && !barred.computeIfAbsent(scan.id(), unused -> scans.barred(scan))
                                            .contains(alias))
                            .filter(scan -> options.getOrDefault(scan.id(), List.of(alias))
                                    .contains(alias))
                            .toList()));
            Map.Entry<String, List<PlanStep>> next = Collections.min(
                    places.entrySet(),
                    Comparator.<Map.Entry<String, List<PlanStep>>>comparingInt(
                                    entry -> entry.getValue().size())
                            .thenComparingInt(entry -> -entry.getValue().stream()
                                    .mapToInt(scan -> likeness(entry.getKey(), scan))
                                    .max()
                                    .orElse(0)));
            String alias = next.getKey();
            PlanStep scan = next.getValue().stream()
                    .max(Comparator.comparingInt(place -> likeness(alias, place)))
                    .orElseThrow(() -> new UnusablePlanException(
                            "no line of the plan reads the table that its predicates call " + alias));
            if (next.getValue().size() > 1) {
                warnings.add("the plan does not say which table has the alias " + alias + "; it is a guess that it is "
                        + scan.head().label());
            }
            aliases.put(scan.id(), alias);
            free.remove(alias);
        }
    }

    /** How well an alias suits a scan: by the columns that the statistics list, and then by its letters. */
    private int likeness(String alias, PlanStep scan) {
        return likenesses.computeIfAbsent(List.of(alias, scan.id()), unused -> weigh(alias, scan));
    }

    private int weigh(String alias, PlanStep scan) {
        String name = scans.table(scan).isEmpty() ? ScanTables.index(scan) : scans.table(scan);
        long listed = columns.getOrDefault(alias, List.of()).stream()
                .filter(column -> scans.hasColumn(scan, column.name()))
                .count();
        String initials = name.replaceAll("(?<=[^_])[^_]|_", "");
        int letters = ("_" + name + "_").contains("_" + alias + "_") || initials.equals(alias)
                ? 3
                : name.startsWith(alias) ? 2 : name.contains(alias) ? 1 : 0;
        return (int) listed * 4 + letters;
    }
}
