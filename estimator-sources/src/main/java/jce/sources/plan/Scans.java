package jce.sources.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.internal.stats.Name;
import jce.dsl.internal.SqlOutline;
import jce.sources.harvest.FoundTable;
import org.jspecify.annotations.Nullable;

/** Works out which table, and which alias, each scan of a plan stands for. Names are compared in capitals. */
final class Scans {
    private final Plan plan;
    private final Operation root;
    private final List<Operation> scans;
    private final List<FoundTable> tables;

    Scans(Plan plan, Operation root, List<FoundTable> tables) {
        this.plan = plan;
        this.root = root;
        this.scans = root.scans();
        this.tables = tables;
    }

    static String key(@Nullable Name name) {
        return name == null ? "" : key(name.key());
    }

    static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    List<Operation> all() {
        return scans;
    }

    /** The scan's table; empty if the plan names only an index, and the statistics do not have that index. */
    String table(Operation scan) {
        if (scan.head().isTable()) {
            return key(scan.head().name());
        }
        List<String> owners = tables.stream()
                .filter(table -> table.stats().keys().stream()
                        .anyMatch(index ->
                                index.name() != null && key(index.name()).equals(index(scan))))
                .map(table -> key(table.stats().name()))
                .distinct()
                .toList();
        return owners.size() == 1 ? owners.get(0) : "";
    }

    static String index(Operation scan) {
        return scan.lines().stream()
                .filter(Line::isIndex)
                .map(line -> key(line.name()))
                .findFirst()
                .orElse("");
    }

    /** The tables that the plan names and the query does not. */
    List<String> missingFrom(SqlOutline query) {
        return scans.stream()
                .map(this::table)
                .filter(name -> !name.matches("|DUAL|SYS_TEMP_.*"))
                .filter(name -> query.tables().stream()
                        .noneMatch(table -> key(table.name()).equals(name)))
                .distinct()
                .toList();
    }

    /** The aliases that the plan allows a scan: from the alias section, else those in all its predicates. */
    private @Nullable Set<String> allowed(Operation scan) {
        for (Line line : scan.lines()) {
            String listed = plan.aliases.get(line.id());
            if (listed != null && !listed.matches("(?i)indexjoin\\$.*")) {
                return Set.of(key(listed));
            }
        }
        Set<String> allowed = null;
        for (String conjunct : scan.inputs().isEmpty() ? scan.conjuncts(plan) : List.<String>of()) {
            Set<String> aliases = Predicates.aliases(conjunct);
            if (!aliases.isEmpty()
                    && Predicates.columns(conjunct).stream()
                            .noneMatch(column -> column.alias().isEmpty())) {
                aliases.retainAll(allowed == null ? Set.copyOf(aliases) : allowed);
                allowed = aliases;
            }
        }
        return allowed;
    }

    /** A hash or merge join's predicates are about the tables under it, so no other scan has their aliases. */
    private Set<String> barred(Operation scan) {
        Set<String> barred = new HashSet<>();
        root.all()
                .filter(join ->
                        join.head().is("HASH JOIN") && join.scans().stream().noneMatch(own -> own.id() == scan.id()))
                .forEach(join -> join.conjuncts(plan).forEach(text -> barred.addAll(Predicates.aliases(text))));
        return barred;
    }

    /** The alias in a query of each scan, by its id. A scan is left out if it could be several, or shares one. */
    Map<Integer, Name> in(SqlOutline query) {
        List<SqlOutline.Table> stored =
                query.tables().stream().filter(table -> table.name() != null).toList();
        Map<Integer, List<SqlOutline.Table>> options = new LinkedHashMap<>();
        for (Operation scan : scans) {
            String name = table(scan);
            Set<String> allowed = allowed(scan);
            Set<String> barred = barred(scan);
            List<SqlOutline.Table> own = new ArrayList<>(stored);
            own.removeIf(table -> !name.isEmpty() && !key(table.name()).equals(name));
            if (allowed != null && own.stream().anyMatch(table -> allowed.contains(key(table.alias())))) {
                own.removeIf(table -> !allowed.contains(key(table.alias())));
            } else if (!own.stream().allMatch(table -> barred.contains(key(table.alias())))) {
                own.removeIf(table -> barred.contains(key(table.alias())));
            }
            options.put(scan.id(), own);
        }
        eliminate(options.values());
        Map<Integer, Name> aliases = new HashMap<>();
        options.forEach((id, own) -> {
            Name alias = own.size() == 1 ? own.get(0).alias() : null;
            if (alias != null
                    && Collections.frequency(options.values(), own) == 1
                    && query.tables().stream()
                                    .filter(table -> alias.equals(table.alias()))
                                    .count()
                            == 1) {
                aliases.put(id, alias);
            }
        });
        return aliases;
    }

    /** Strikes what one scan must be from the choices of the others. */
    private static <T> void eliminate(Collection<List<T>> options) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (List<T> settled : options) {
                for (List<T> other : options) {
                    changed |= settled.size() == 1 && other.size() > 1 && other.remove(settled.get(0));
                }
            }
        }
    }

    /** The alias of each scan that has one when there is no query. Where the plan leaves it open, names decide. */
    Map<Integer, String> alone(List<String> warnings) {
        Set<String> free = new LinkedHashSet<>();
        root.all().forEach(step -> step.conjuncts(plan).forEach(text -> free.addAll(Predicates.aliases(text))));
        Map<Integer, List<String>> options = new LinkedHashMap<>();
        for (Operation scan : scans) {
            Set<String> allowed = allowed(scan);
            String name = table(scan);
            if (allowed != null && allowed.size() == 1) {
                options.put(scan.id(), new ArrayList<>(allowed));
            } else if (free.contains(name)
                    && scans.stream().filter(other -> table(other).equals(name)).count() == 1) {
                options.put(scan.id(), new ArrayList<>(List.of(name)));
            } else if (allowed != null) {
                options.put(scan.id(), new ArrayList<>(allowed));
            }
        }
        eliminate(options.values());
        Map<Integer, String> aliases = new HashMap<>();
        options.forEach(
                (id, own) -> own.stream().filter(unused -> own.size() == 1).forEach(alias -> aliases.put(id, alias)));
        free.removeAll(aliases.values());
        while (!free.isEmpty()) {
            Map<String, List<Operation>> places = new LinkedHashMap<>();
            free.forEach(alias -> places.put(
                    alias,
                    scans.stream()
                            .filter(scan -> !aliases.containsKey(scan.id())
                                    && !barred(scan).contains(alias))
                            .filter(scan -> options.getOrDefault(scan.id(), List.of(alias))
                                    .contains(alias))
                            .toList()));
            Map.Entry<String, List<Operation>> next = Collections.min(
                    places.entrySet(),
                    Comparator.<Map.Entry<String, List<Operation>>>comparingInt(
                                    entry -> entry.getValue().size())
                            .thenComparingInt(entry -> -entry.getValue().stream()
                                    .mapToInt(scan -> likeness(entry.getKey(), scan))
                                    .max()
                                    .orElse(0)));
            String alias = next.getKey();
            Operation scan = next.getValue().stream()
                    .max(Comparator.comparingInt(place -> likeness(alias, place)))
                    .orElseThrow(() ->
                            new Unusable("no line of the plan reads the table that its predicates call " + alias));
            if (next.getValue().size() > 1) {
                warnings.add("the plan does not say which table has the alias " + alias + "; it is a guess that it is "
                        + scan.head().label());
            }
            aliases.put(scan.id(), alias);
            free.remove(alias);
        }
        return aliases;
    }

    /** How well an alias suits a scan: by the columns that the statistics list, and then by its letters. */
    private int likeness(String alias, Operation scan) {
        String name = table(scan).isEmpty() ? index(scan) : table(scan);
        long columns = Predicates.columns(String.join(" ", plan.predicates.values())).stream()
                .filter(column -> column.alias().equals(alias))
                .filter(column -> tables.stream()
                        .anyMatch(table -> key(table.stats().name()).equals(name)
                                && table.stats().columns().containsKey(Name.of(column.name()))))
                .count();
        String initials = name.replaceAll("(?<=[^_])[^_]|_", "");
        int letters = ("_" + name + "_").contains("_" + alias + "_") || initials.equals(alias)
                ? 3
                : name.startsWith(alias) ? 2 : name.contains(alias) ? 1 : 0;
        return (int) columns * 4 + letters;
    }

    /** For each column that the plan shows to be one table's, that table's alias. */
    Map<Name, Name> owners(Map<Integer, Name> aliases) {
        Map<String, Set<Name>> found = new HashMap<>();
        for (Operation step : root.all().toList()) {
            List<String> texts = new ArrayList<>(step.conjuncts(plan));
            step.lines()
                    .forEach(line -> texts.addAll(
                            List.of(plan.projections.getOrDefault(line.id(), "").split(", ", -1))));
            for (String text : texts) {
                List<Predicates.Column> columns = Predicates.columns(text);
                Name own = aliases.get(step.id());
                // A condition on a scan has one of its columns at least; the others may be the outer table's.
                boolean alone = columns.stream()
                                .filter(column -> column.alias().isEmpty()
                                        || column.alias().equals(key(own)))
                                .distinct()
                                .count()
                        == 1;
                for (Predicates.Column column : columns) {
                    aliases.values().stream()
                            .filter(alias -> column.alias().isEmpty()
                                    ? alone && Objects.equals(alias, own)
                                    : key(alias).equals(column.alias()))
                            .forEach(alias -> found.computeIfAbsent(column.name(), unused -> new HashSet<>())
                                    .add(alias));
                }
            }
        }
        Map<Name, Name> owners = new HashMap<>();
        found.forEach((column, all) ->
                all.stream().filter(unused -> all.size() == 1).forEach(alias -> owners.put(Name.of(column), alias)));
        return owners;
    }
}
