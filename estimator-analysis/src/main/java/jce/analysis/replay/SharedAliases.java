package jce.analysis.replay;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.value.Name;
import jce.dsl.internal.sqltext.PrintedColumn;
import jce.dsl.internal.sqltext.SqlText;
import jce.importer.trace.TracedTable;

/**
 * Tells apart the tables of a pass that share an alias, as happens when views are merged. The reader calls the second
 * {@code D#2}, but predicates call both {@code D}.
 */
final class SharedAliases {
    private final Map<Name, List<TracedTable>> byPrinted;
    private final Set<Name> ambiguous = new HashSet<>();

    SharedAliases(Map<Name, TracedTable> tables) {
        byPrinted = tables.values().stream()
                .collect(Collectors.groupingBy(table -> printed(table.alias(), tables.keySet())));
    }

    /** An alias as Oracle prints it. */
    static Name printed(Name alias, Set<Name> all) {
        Name plain = Name.quoted(alias.key().replaceFirst("#\\d+$", ""));
        return all.contains(plain) ? plain : alias;
    }

    /** A predicate with each column given to the one table whose statistics name it. */
    String resolve(String predicate) {
        if (byPrinted.values().stream().allMatch(sharing -> sharing.size() == 1)) {
            return predicate;
        }
        SqlText sql = SqlText.of(predicate);
        Map<Integer, String> aliases = new HashMap<>();
        for (PrintedColumn column : PrintedColumn.in(sql)) {
            List<TracedTable> sharing = byPrinted.getOrDefault(column.alias(), List.of());
            List<TracedTable> owners = sharing.stream()
                    .filter(table -> table.stats().columns().containsKey(column.name()))
                    .toList();
            if (sharing.size() > 1 && owners.size() == 1) {
                aliases.put(column.index() - 2, '"' + owners.get(0).alias().key() + '"');
            } else if (sharing.size() > 1) {
                sharing.forEach(table -> ambiguous.add(table.alias()));
            }
        }
        return sql.replaceByIndex(at -> aliases.getOrDefault(at, sql.get(at).text()));
    }

    /** Whether a predicate could not be given to this table or to the other with its alias. */
    boolean isAmbiguous(Name alias) {
        return ambiguous.contains(alias);
    }
}
