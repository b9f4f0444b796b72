package jce.importer.dictionary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.importer.input.FoundTable;
import jce.importer.input.ImportedInput;
import org.jspecify.annotations.Nullable;

/** Works out what the result sets say. */
public final class Dictionary {

    private static final Set<DictionaryView> SETTINGS =
            Set.of(DictionaryView.PARAMETERS, DictionaryView.FIXES, DictionaryView.RELEASE);
    private static final Name UNNAMED_COLUMN = Name.of("unnamed_column");

    private final ImportedInput imported;
    private final Map<Name, Set<Name>> owners = new HashMap<>();
    private final Map<List<@Nullable Name>, TableDraft> tables = new LinkedHashMap<>();

    private final DatabaseCharset charset;

    private Dictionary(ImportedInput imported, DatabaseCharset charset) {
        this.imported = imported;
        this.charset = charset;
    }

    /**
     * The tables that the result sets describe. The release, parameters and views among them are recorded in the imported
     * input.
     *
     * @param wanted null for all
     */
    public static List<FoundTable> tables(ImportedInput imported, @Nullable WantedTables wanted) {
        List<DictionaryRow> all = DictionaryRows.of(imported);
        List<DictionaryRow> rows = RepeatedPrintings.keepLast(wanted == null ? all : wanted.among(all), imported);
        List<DictionaryRow> settings =
                rows.stream().filter(row -> SETTINGS.contains(row.view())).toList();
        SettingRows.read(settings, imported);
        ViewRows views = new ViewRows(rows, imported);
        return new Dictionary(imported, DatabaseCharset.of(settings, imported))
                .merge(rows.stream()
                        .filter(row -> !SETTINGS.contains(row.view()) && !views.took(row))
                        .sorted(Comparator.comparing((DictionaryRow row) -> !row.has(Field.TABLE_NAME))
                                .thenComparing(row -> row.view() != DictionaryView.TABLES)
                                .thenComparing(DictionaryRow::view))
                        .toList());
    }

    /** Records that name their table come first, so that the others can be matched to what they say. */
    private List<FoundTable> merge(List<DictionaryRow> rows) {
        for (DictionaryRow row : rows) {
            Name owner = owner(row);
            Name table = row.name(Field.TABLE_NAME);
            if (owner != null
                    && table != null
                    && (row.view() != DictionaryView.INDEXES || !owners.containsKey(table))) {
                owners.computeIfAbsent(table, unused -> new LinkedHashSet<>()).add(owner);
            }
        }
        IdentityHashMap<List<Field>, List<DictionaryRow>> loose = new IdentityHashMap<>();
        List<List<DictionaryRow>> groups = new ArrayList<>();
        for (DictionaryRow row : rows) {
            if (row.has(Field.TABLE_NAME) && (row.view() != DictionaryView.ENDPOINTS || row.has(Field.COLUMN_NAME))) {
                attempt(() -> add(row, table(row)));
            } else {
                List<DictionaryRow> group = loose.computeIfAbsent(row.columns(), unused -> new ArrayList<>());
                if (group.isEmpty()) {
                    groups.add(group);
                }
                group.add(row);
            }
        }
        groups.forEach(group -> attempt(() -> place(group)));
        Map<TableDraft, Constraints> constraints = new LinkedHashMap<>();
        Map<Name, List<TableDraft>> constrained = tablesByKey(DictionaryView.CONSTRAINTS);
        tables.values().forEach(table -> constraints.put(table, new Constraints(table, constrained)));
        QueryLiterals literals = new QueryLiterals(imported);
        return constraints.entrySet().stream()
                .map(entry -> entry.getKey().build(entry.getValue(), literals))
                .toList();
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            if (imported.errors() < ImportedInput.MOST_ERRORS) {
                imported.add(e.diagnostic());
            }
        }
    }

    private static @Nullable Name owner(DictionaryRow row) {
        return row.name(row.has(Field.TABLE_OWNER) ? Field.TABLE_OWNER : Field.OWNER);
    }

    private TableDraft table(DictionaryRow row) {
        Name name = Objects.requireNonNullElse(row.name(Field.TABLE_NAME), FoundTable.UNNAMED);
        Set<Name> known = owners.getOrDefault(name, Set.of());
        Name owner = owner(row);
        if (owner == null && known.size() > 1) {
            throw new InputException(
                    "this row could be about the " + name + " of any of " + known,
                    row.position(),
                    "add OWNER to the query");
        }
        Name settled = known.size() == 1 ? known.iterator().next() : row.has(Field.TABLE_NAME) ? owner : null;
        return tables.computeIfAbsent(
                Arrays.asList(settled, name),
                unused -> new TableDraft(settled, name, row.position(), imported, charset));
    }

    private void add(DictionaryRow row, TableDraft table) {
        table.checkSize(row.position());
        if (row.has(Field.PARTITION_NAME)) {
            table.partitions().add(row);
            return;
        }
        switch (row.view()) {
            case PARTITIONING, PARTITION_KEYS -> table.partitions().add(row);
            case TABLES -> table.facts().add(row, List.of(Field.TABLE_NAME, Field.NUM_ROWS));
            case EXTENSIONS -> table.extensions().add(row);
            case INDEXES, CONSTRAINTS -> {
                Name name = Objects.requireNonNullElse(
                        keyName(row), Name.quoted("at line " + row.position().line()));
                table.keys(row.view()).computeIfAbsent(name, KeyDraft::new).add(row);
                Name column = row.name(Field.COLUMN_NAME);
                if (column != null && row.has(Field.NUM_DISTINCT)) {
                    table.column(column, row.position()).add(row);
                }
            }
            default -> {
                table.facts().add(row, row.view() == DictionaryView.COLUMNS ? List.of(Field.NUM_ROWS) : List.of());
                Name column = row.name(Field.COLUMN_NAME);
                if (column == null) {
                    table.note("The statistics of " + UNNAMED_COLUMN + " were printed without a column name.");
                }
                table.column(column == null ? UNNAMED_COLUMN : column, row.position())
                        .add(row);
            }
        }
    }

    private static @Nullable Name keyName(DictionaryRow row) {
        return row.name(row.view() == DictionaryView.INDEXES ? Field.INDEX_NAME : Field.CONSTRAINT_NAME);
    }

    /** Places a result set that does not name its table, or its endpoints' column. */
    private void place(List<DictionaryRow> rows) {
        DictionaryRow first = rows.get(0);
        if (first.view() == DictionaryView.ENDPOINTS && !first.has(Field.COLUMN_NAME)) {
            List<ColumnDraft> fitting = (first.has(Field.TABLE_NAME)
                            ? Stream.of(table(first))
                            : tables.values().stream())
                    .flatMap(table -> table.columns().values().stream())
                    .filter(column -> column.fits(rows))
                    .toList();
            if (fitting.size() == 1) {
                fitting.get(0)
                        .note("The endpoints at " + first.place() + " name no column. Only " + fitting.get(0)
                                + " fits them.");
                rows.forEach(fitting.get(0)::add);
                return;
            }
            imported.add(Diagnostic.warning(
                    "these endpoints name no column, so they are put under " + UNNAMED_COLUMN,
                    first.position(),
                    "add TABLE_NAME and COLUMN_NAME to the query"));
        }
        if (first.view() == DictionaryView.INDEXES || first.view() == DictionaryView.CONSTRAINTS) {
            placeKeys(rows, first.view());
            return;
        }
        Field by = first.view() == DictionaryView.EXTENSIONS ? Field.EXTENSION_NAME : Field.COLUMN_NAME;
        TableDraft home =
                tables.size() == 1 && (first.has(Field.PARTITION_NAME) || first.view() == DictionaryView.PARTITIONING)
                        ? tables.values().iterator().next()
                        : onlyWith(rows, by);
        rows.forEach(row -> attempt(() -> add(row, home == null ? table(row) : home)));
    }

    /** Gives each index or constraint to the one table that has its name, or else all its columns. */
    private void placeKeys(List<DictionaryRow> rows, DictionaryView view) {
        Map<Optional<Name>, List<DictionaryRow>> byName = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Optional.ofNullable(keyName(row)), LinkedHashMap::new, Collectors.toList()));
        Map<Name, List<TableDraft>> named = tablesByKey(view);
        byName.forEach((name, same) -> {
            List<TableDraft> having = name.map(named::get).orElse(List.of());
            TableDraft home = having.size() == 1 ? having.get(0) : onlyWith(same, Field.COLUMN_NAME);
            same.forEach(row -> attempt(() -> placeKey(row, home)));
        });
    }

    /** The tables that have an index, or a constraint, of each name. */
    private Map<Name, List<TableDraft>> tablesByKey(DictionaryView view) {
        Map<Name, List<TableDraft>> byKey = new HashMap<>();
        tables.values()
                .forEach(table -> table.keys(view)
                        .keySet()
                        .forEach(key -> byKey.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(table)));
        return byKey;
    }

    private void placeKey(DictionaryRow row, @Nullable TableDraft home) {
        if (home == null && keyName(row) == null) {
            imported.add(Diagnostic.warning(
                    "these statistics are left out: nothing says which index or constraint they are of, or on which columns",
                    row.position(),
                    "add its name and TABLE_NAME to the query, and import its columns too"));
        } else {
            add(row, home == null ? table(row) : home);
        }
    }

    /** The one table that has all the columns that some records name; null if there is none, or several. */
    private @Nullable TableDraft onlyWith(List<DictionaryRow> rows, Field field) {
        List<@Nullable Name> names = new ArrayList<>();
        rows.forEach(row -> names.add(row.name(field)));
        List<TableDraft> passing = tables.values().stream()
                .filter(table -> table.columns().keySet().containsAll(names))
                .limit(2)
                .toList();
        return passing.size() == 1 ? passing.get(0) : null;
    }
}
