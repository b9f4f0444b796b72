package jce.importer.plan.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.value.Name;
import jce.dsl.internal.sql.SqlOutline;
import jce.importer.plan.Operation;
import jce.importer.plan.PlanLine;
import jce.importer.plan.PlanStep;
import org.jspecify.annotations.Nullable;

/** Works out which table, and which alias, each scan of a plan stands for. Names are compared in capitals. */
final class ScanTables {

    private final PlanStep root;
    private final List<PlanStep> scans;
    private final KnownNames catalog;
    private final Map<Integer, String> tables = new HashMap<>();
    private final List<HashJoin> hashJoins;

    /** The ids of the scans under a hash join, and the aliases in its predicates. */
    private record HashJoin(Set<Integer> scans, Set<String> aliases) {}

    ScanTables(PlanStep root, KnownNames catalog) {

        this.root = root;
        this.scans = root.scans();
        this.catalog = catalog;
        scans.forEach(scan -> tables.put(
                scan.id(),
                scan.head().operation().readsTable() ? key(scan.head().objectName()) : catalog.tableOf(index(scan))));
        this.hashJoins = root.all()
                .filter(join -> join.head().is(Operation.HASH_JOIN))
                .map(join -> new HashJoin(
                        join.scans().stream().map(PlanStep::id).collect(Collectors.toSet()),
                        PredicateColumn.aliases(join.conjuncts())))
                .toList();
    }

    static String key(@Nullable Name name) {
        return name == null ? "" : key(name.key());
    }

    static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    KnownNames catalog() {
        return catalog;
    }

    List<PlanStep> all() {
        return scans;
    }

    /** The scan's table; empty if the plan names only an index, and the statistics do not have that index. */
    String table(PlanStep scan) {
        return tables.getOrDefault(scan.id(), "");
    }

    /** Whether the statistics give the scan's table a column. */
    boolean hasColumn(PlanStep scan, String column) {
        return catalog.hasColumn(table(scan), column);
    }

    static String index(PlanStep scan) {
        return key(scan.indexName());
    }

    /** The tables that the plan names and the query does not. */
    List<String> missingFrom(SqlOutline query) {
        Set<String> named =
                query.tables().stream().map(table -> key(table.name())).collect(Collectors.toSet());
        return scans.stream()
                .map(this::table)
                .filter(name -> !named.contains(name)
                        && !name.isEmpty()
                        && !name.equals("DUAL")
                        && !name.startsWith("SYS_TEMP_"))
                .distinct()
                .toList();
    }

    /** The aliases that the plan allows a scan: from the alias section, else those in all its predicates. */
    @Nullable
    Set<String> allowed(PlanStep scan) {
        for (PlanLine line : scan.lines()) {
            if (!line.alias().isEmpty() && !key(line.alias()).startsWith("INDEXJOIN$")) {
                return Set.of(key(line.alias()));
            }
        }
        Set<String> allowed = null;
        for (String conjunct : scan.inputs().isEmpty() ? scan.conjuncts() : List.<String>of()) {
            Set<String> aliases = PredicateColumn.aliases(List.of(conjunct));
            if (!aliases.isEmpty()
                    && PredicateColumn.in(conjunct).stream()
                            .noneMatch(column -> column.alias().isEmpty())) {
                aliases.retainAll(allowed == null ? Set.copyOf(aliases) : allowed);
                allowed = aliases;
            }
        }
        return allowed;
    }

    /** A hash join's predicates are about the tables under it, so no other scan has their aliases. */
    Set<String> barred(PlanStep scan) {
        return hashJoins.stream()
                .filter(join -> !join.scans.contains(scan.id()))
                .flatMap(join -> join.aliases.stream())
                .collect(Collectors.toSet());
    }

    /** The alias in a query of each scan, by its id. A scan is left out if it could be several, or shares one. */
    Map<Integer, Name> in(SqlOutline query) {
        List<SqlOutline.Table> stored =
                query.tables().stream().filter(table -> table.name() != null).toList();
        Map<Integer, List<SqlOutline.Table>> options = new LinkedHashMap<>();
        for (PlanStep scan : scans) {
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

    /** Where a scan has only one choice left, removes that from the choices of the others. */
    static <T> void eliminate(Collection<List<T>> options) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (List<T> settled : options) {
                if (settled.size() == 1) {
                    for (List<T> other : options) {
                        changed |= other.size() > 1 && other.remove(settled.get(0));
                    }
                }
            }
        }
    }

    /** For each column that the plan shows to be one table's, that table's alias. */
    Map<Name, Name> owners(Map<Integer, Name> aliases) {
        Map<String, Set<Name>> found = new HashMap<>();
        for (PlanStep step : root.all().toList()) {
            List<String> texts = new ArrayList<>(step.conjuncts());
            step.lines().forEach(line -> texts.addAll(line.projection()));
            for (String text : texts) {
                List<PredicateColumn> columns = PredicateColumn.in(text);
                Name own = aliases.get(step.id());
                // A condition on a scan has one of its columns at least; the others may be the outer table's.
                boolean alone = columns.stream()
                                .filter(column -> column.alias().isEmpty()
                                        || column.alias().equals(key(own)))
                                .distinct()
                                .count()
                        == 1;
                for (PredicateColumn column : columns) {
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
