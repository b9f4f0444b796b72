package jce.core.internal.selectivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import jce.core.internal.consult.Decisions;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.ResolvedTable;
import jce.core.internal.stats.Key;
import jce.core.internal.value.Name;
import jce.facts.JoinedKey;
import org.jspecify.annotations.Nullable;

/** The keys that have any of the join columns of one or two tables, for the rules to choose from. */
final class JoinedKeys {
    private final Map<JoinedKey, Key> keys = new LinkedHashMap<>();

    /** @param sides the join columns of each table */
    JoinedKeys(List<Set<ResolvedColumn>> sides) {
        for (Set<ResolvedColumn> columns : sides) {
            ResolvedTable table = columns.iterator().next().table();
            Set<Name> names = columns.stream().map(ResolvedColumn::name).collect(Collectors.toSet());
            for (Key key : table.stats().keys()) {
                int joined =
                        (int) names.stream().filter(key.columns()::contains).count();
                if (joined > 0) {
                    keys.putIfAbsent(
                            new JoinedKey(key.fact(), table.source().alias().key(), joined, names.size()), key);
                }
            }
        }
    }

    List<JoinedKey> facts() {
        return List.copyOf(keys.keySet());
    }

    /** Those of some kind that are on exactly their table's join columns. */
    List<Key> exactly(Predicate<JoinedKey> kind) {
        return facts().stream()
                .filter(kind)
                .filter(key -> key.joined() == key.size() && key.joined() == key.joinColumns())
                .map(keys::get)
                .toList();
    }

    /** The key that the rule being tried has chosen, or {@code otherwise} if it only named the formula. */
    @Nullable
    Key chosen(Decisions decisions, @Nullable Key otherwise) {
        return decisions.chosenKey().map(keys::get).orElse(otherwise);
    }
}
