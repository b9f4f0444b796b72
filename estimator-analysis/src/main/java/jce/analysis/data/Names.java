package jce.analysis.data;

import java.util.List;
import java.util.function.Function;
import jce.core.internal.value.Name;

/** Matches the names in scripts with those in engines, which fold case in different ways. */
final class Names {
    private Names() {}

    /** The items named exactly so, or else those that differ only in case. */
    static <T> List<T> matching(List<T> items, Function<T, String> stored, Name name) {
        for (String spelling : List.of(name.key(), name.text())) {
            List<T> exact = items.stream()
                    .filter(item -> stored.apply(item).equals(spelling))
                    .toList();
            if (!exact.isEmpty()) {
                return exact;
            }
        }
        return items.stream()
                .filter(item -> stored.apply(item).equalsIgnoreCase(name.text()))
                .toList();
    }

    /** A stored name as a script has it. Its case counts only if it needs quotes anyway, or another differs from it only in case. */
    static Name inScript(String stored, List<String> siblings) {
        String text = spellable(stored);
        Name plain = Name.of(text);
        boolean namesake = siblings.stream()
                .anyMatch(other -> !other.equals(stored) && Name.of(other).equals(plain));
        return plain.needsQuotes() || namesake ? Name.quoted(text) : plain;
    }

    /** A stored name without the characters that no name in a script can hold. */
    static String spellable(String stored) {
        return stored.replaceAll("[\"\\p{Cc}]", "_");
    }

    /** A stored name, ready for SQL. */
    static String quote(String stored) {
        return '"' + stored.replace("\"", "\"\"") + '"';
    }
}
