package jce.importer;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import jce.dsl.internal.script.EstimateStatement;
import jce.dsl.internal.sqltext.SqlText;
import jce.importer.input.FoundScript;
import jce.importer.input.FoundStatement;

/**
 * Accounts for every file where the statements come from several, as they do from a folder of .sql files. Each
 * statement then has a name, a query that two files share is estimated for both, and no .sql file goes unmentioned.
 */
final class WorkloadFiles {
    private final Map<String, String> unread = new LinkedHashMap<>();
    private final List<FoundStatement> possibleRepeats = new ArrayList<>();
    private boolean namesAll;

    /**
     * The statements to write.
     *
     * @param ofSeveralFiles if so, they all have names
     * @param scripts the texts of the scripts among the inputs
     * @param unread for each .sql file that gave no statement, a name for it and the reason
     */
    record Statements(
            List<FoundStatement> all, boolean ofSeveralFiles, List<String> scripts, Map<String, String> unread) {}

    static boolean isSql(String file) {
        return file.toLowerCase(Locale.ROOT).matches("(?s).*\\.sql(\\.gz)?");
    }

    /** Names the statements of a single file too, and the estimates of scripts. */
    void nameAll() {
        namesAll = true;
    }

    /** Records a file that is left out. The reason does not name it, so that files with one cause count together. */
    void addUnread(String file, String error) {
        if (isSql(file)) {
            unread.put(file, error.replace(file, "its file"));
        }
    }

    /** Records all the queries of a file, some of which an earlier file has too. */
    void addRepeating(List<FoundStatement> queries) {
        possibleRepeats.addAll(queries);
    }

    /**
     * Puts the statements together.
     *
     * @param explained those that come with Oracle's row estimates
     * @param queries those that stand by themselves, each text once
     * @param scripts the scripts among the inputs, whose estimates' names are taken
     */
    Statements statements(List<FoundStatement> explained, List<FoundStatement> queries, List<FoundScript> scripts) {
        List<FoundStatement> all = new ArrayList<>(explained);
        all.addAll(queries);
        all.addAll(repeatsOf(queries));
        Map<String, Long> perFile =
                all.stream().collect(Collectors.groupingBy(WorkloadFiles::file, HashMap::new, Collectors.counting()));
        if (perFile.keySet().stream().anyMatch(WorkloadFiles::isSql)) {
            unread.keySet().forEach(file -> perFile.putIfAbsent(file, 0L));
        }
        boolean several = perFile.size() > 1;
        List<String> texts = scripts.stream()
                .map(namesAll ? FoundScript::withNames : FoundScript::text)
                .toList();
        if (!several && !namesAll) {
            return new Statements(all, false, texts, Map.of());
        }
        Names names = new Names(perFile);
        scripts.stream()
                .flatMap(script -> script.parsed().estimates().stream())
                .map(EstimateStatement::name)
                .filter(Objects::nonNull)
                .forEach(names::take);
        all.stream().map(FoundStatement::name).filter(Objects::nonNull).forEach(names::take);
        all.replaceAll(
                statement -> statement.name() == null ? statement.named(names.next(file(statement))) : statement);
        Map<String, String> reasons = new LinkedHashMap<>();
        unread.forEach((file, reason) -> {
            if (several && perFile.containsKey(file)) {
                reasons.put(names.next(file), reason);
            }
        });
        return new Statements(all, several, texts, reasons);
    }

    /** A query that a plan stands for is not among the queries, and so has no repeats. A file given twice has none. */
    private List<FoundStatement> repeatsOf(List<FoundStatement> queries) {
        Set<List<String>> texts = queries.stream().map(WorkloadFiles::text).collect(Collectors.toSet());
        Set<List<Object>> seen =
                queries.stream().map(WorkloadFiles::identity).collect(Collectors.toCollection(HashSet::new));
        List<FoundStatement> repeats = new ArrayList<>();
        for (FoundStatement query : possibleRepeats) {
            if (texts.contains(text(query)) && seen.add(identity(query))) {
                repeats.add(query);
            }
        }
        return repeats;
    }

    private static List<String> text(FoundStatement query) {
        return SqlText.of(Objects.requireNonNull(query.sql())).canonical();
    }

    private static List<Object> identity(FoundStatement query) {
        return List.of(query.position(), Objects.requireNonNull(query.sql()));
    }

    private static String file(FoundStatement statement) {
        return statement.position().file();
    }

    /**
     * Names statements after their files: {@code late} for late.sql, {@code late_2} for the second of several in it, and
     * {@code sales/late} if another folder has a late.sql too.
     */
    private static final class Names {
        private final Map<String, Long> perFile;
        private final Map<String, Long> perStem;
        private final Map<String, Integer> given = new HashMap<>();
        private final Set<String> taken = new HashSet<>();

        Names(Map<String, Long> perFile) {
            this.perFile = perFile;
            this.perStem = perFile.keySet().stream()
                    .collect(Collectors.groupingBy(file -> stem(file, 0), Collectors.counting()));
        }

        /** Returns whether the name was free. Scripts pair by names in any letter case. */
        boolean take(String name) {
            return taken.add(name.toUpperCase(Locale.ROOT));
        }

        String next(String file) {
            String stem = stem(file, perStem.getOrDefault(stem(file, 0), 0L) > 1 ? 1 : 0);
            String name = perFile.getOrDefault(file, 0L) > 1 ? numbered(stem, 1) : stem;
            while (!take(name)) {
                name = numbered(stem, 2);
            }
            return name;
        }

        private String numbered(String stem, int first) {
            return stem + "_" + given.merge(stem, first, (last, unused) -> last + 1);
        }

        /** A file's name without its extension, after so many of its folders, in characters that a name can have. */
        private static String stem(String file, int folders) {
            List<String> parts = List.of(file.replace(File.separatorChar, '/').split("/", -1));
            return String.join("/", parts.subList(Math.max(0, parts.size() - 1 - folders), parts.size()))
                    .replaceFirst("(?i)(?<=[^/])\\.\\w+(\\.gz)?$", "")
                    .replaceAll("[\"\\p{Cc}]", "_");
        }
    }
}
