package jce.sources;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.Harvest;

/** Decides which statements go into the script. */
final class Queries {
    private Queries() {}

    /**
     * The statements with figures, and then each query by itself that none of them stands for.
     *
     * @param supplied the queries that have become the text of a plan
     */
    static List<FoundStatement> merge(Harvest harvest, Set<FoundStatement> supplied) {
        List<FoundStatement> statements = new ArrayList<>(harvest.statements());
        Set<String> seen = new HashSet<>();
        statements.forEach(statement -> seen.add(gist(statement)));
        supplied.forEach(query -> seen.add(gist(query)));
        for (FoundStatement query : harvest.queries()) {
            if (!seen.contains(gist(query))) {
                statements.add(query);
            }
        }
        return statements;
    }

    private static String gist(FoundStatement statement) {
        return Objects.requireNonNullElse(statement.sql(), "")
                .replaceAll("(?s)/\\*.*?\\*/|[\\s;/\"]", "")
                .toUpperCase(Locale.ROOT);
    }
}
