package jce.importer.dictionary;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jce.core.internal.value.Name;
import jce.dsl.internal.sqltext.SqlText;
import jce.dsl.internal.sqltext.SqlToken;
import jce.importer.input.PrintedTable;
import org.jspecify.annotations.Nullable;

/**
 * The tables to take from an export of a whole schema: those that were named, and those under a named view, synonym or
 * index. Names are compared in capitals, as a spreadsheet may have changed their case.
 */
public final class WantedTables {
    private static final String ANY_OWNER = "";

    /** For each name, the schemas in which it is wanted. */
    private final Map<String, Set<String>> owners = new HashMap<>();

    /** For a view, synonym or index, the names that it refers to. */
    private final Map<String, Set<String>> references = new HashMap<>();

    /** Wants a table, view, synonym or index; without a schema, that of every schema. */
    public void add(@Nullable Name schema, Name name) {
        add(schema == null ? ANY_OWNER : key(schema.key()), key(name.key()));
    }

    /** Wants all that a statement could name. It need not be one that jce can estimate. */
    public void addNamesOf(String sql) {
        names(sql).forEach(name -> add(ANY_OWNER, name));
    }

    private void add(String owner, String name) {
        Deque<String> open = new ArrayDeque<>(List.of(name));
        for (String schema = owner; !open.isEmpty(); schema = ANY_OWNER) {
            String next = open.pop();
            if (owners.computeIfAbsent(next, unused -> new HashSet<>()).add(schema)) {
                open.addAll(references.getOrDefault(next, Set.of()));
            }
        }
    }

    /** Whether a result set's rows can make another table wanted, as a view's do. */
    public static boolean hasReferences(List<Field> fields) {
        return referrer(fields) >= 0;
    }

    private static int referrer(List<Field> fields) {
        return switch (DictionaryView.of(fields)) {
            case VIEWS -> fields.indexOf(Field.VIEW_NAME);
            case SYNONYMS -> fields.indexOf(Field.SYNONYM_NAME);
            case INDEXES -> fields.contains(Field.TABLE_NAME) ? fields.indexOf(Field.INDEX_NAME) : -1;
            default -> -1;
        };
    }

    /** Learns what the views, synonyms or indexes of a result set refer to. */
    public void learn(PrintedTable grid) {
        List<Field> fields = Headings.fields(grid.headings());
        if (hasReferences(fields)) {
            grid.rows().stream()
                    .filter(row -> row.cells().size() >= fields.size())
                    .forEach(row -> learn(fields, row.cells()));
        }
    }

    /** Learns from one row of a result set that {@link #hasReferences}. */
    public void learn(List<Field> fields, List<String> cells) {
        int referrer = referrer(fields);
        String name = key(cells.get(referrer));
        List<String> targets = fields.get(referrer) == Field.VIEW_NAME
                ? names(cells.get(fields.indexOf(Field.TEXT)))
                : List.of(key(cells.get(fields.indexOf(Field.TABLE_NAME))));
        references.computeIfAbsent(name, unused -> new HashSet<>()).addAll(targets);
        if (owners.containsKey(name)) {
            targets.forEach(target -> add(ANY_OWNER, target));
        }
    }

    /** Whether nothing says which tables are wanted. */
    public boolean isEmpty() {
        return owners.isEmpty();
    }

    /** Whether the cells of a row name what is wanted. An empty owner stands for any, and so does that of a public synonym. */
    public boolean has(String owner, String name) {
        Set<String> schemas = owners.get(key(name));
        return schemas != null
                && (schemas.contains(ANY_OWNER)
                        || Field.isNull(owner)
                        || key(owner).equals("PUBLIC")
                        || schemas.contains(key(owner)));
    }

    /** Those of some records that are about what is wanted, or that name no table. */
    List<DictionaryRow> among(List<DictionaryRow> rows) {
        Map<List<Field>, Optional<RowSubject>> subjects = new HashMap<>();
        return rows.stream()
                .filter(row -> subjects.computeIfAbsent(row.columns(), fields -> subject(row))
                        .map(subject -> has(row.cells(), subject))
                        .orElse(true))
                .toList();
    }

    /** A record has TABLE_NAME where the result set of partition keys has NAME. */
    private static Optional<RowSubject> subject(DictionaryRow row) {
        List<Field> fields = row.columns();
        return row.view() == DictionaryView.PARTITION_KEYS
                ? Optional.of(new RowSubject(fields.indexOf(Field.TABLE_NAME), fields.indexOf(Field.OWNER)))
                : Optional.ofNullable(RowSubject.of(fields));
    }

    private boolean has(List<String> cells, RowSubject subject) {
        String name = cells.get(subject.name());
        return name.isEmpty() || has(subject.owner() < 0 ? ANY_OWNER : cells.get(subject.owner()), name);
    }

    private static List<String> names(String sql) {
        return SqlText.of(sql).tokens().stream()
                .filter(SqlToken::isName)
                .map(token -> key(token.name().key()))
                .toList();
    }

    private static String key(String name) {
        return name.replace("\"", "").strip().toUpperCase(Locale.ROOT);
    }
}
