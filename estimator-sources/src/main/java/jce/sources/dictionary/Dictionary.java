package jce.sources.dictionary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jce.core.internal.stats.Name;
import jce.core.internal.stats.Value;
import jce.dsl.internal.Diagnostic;
import jce.dsl.internal.InputException;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.Harvest;
import org.jspecify.annotations.Nullable;

/** Works out what the result sets say. */
public final class Dictionary {
    /** The cell of a row that stands for rows left out of a paste. */
    public static final String ELLIPSIS = "\u22ee";

    private static final Name UNNAMED_COLUMN = Name.of("unnamed_column");
    private static final Pattern LITERAL = Pattern.compile("'((?:[^']++|'')*+)'");
    private static final int MOST_ERRORS = 20;

    private final Harvest harvest;
    private final Map<Name, Set<Name>> owners = new HashMap<>();
    private final Map<List<@Nullable Name>, TableDraft> tables = new LinkedHashMap<>();
    private int errors;

    private Dictionary(Harvest harvest) {
        this.harvest = harvest;
    }

    /** The tables that the result sets describe. The release and parameters among them go to the harvest. */
    public static List<FoundTable> tables(Harvest harvest) {
        List<Row> rows = Rows.of(harvest);
        Settings.read(rows, harvest);
        return new Dictionary(harvest)
                .merge(rows.stream()
                        .filter(row -> !EnumSet.of(View.PARAMETERS, View.FIXES, View.RELEASE)
                                .contains(row.view()))
                        .sorted(Comparator.comparing((Row row) -> !row.has(Field.TABLE_NAME))
                                .thenComparing(row -> row.view() != View.TABLES)
                                .thenComparing(Row::view))
                        .toList());
    }

    /** Records that name their table come first, so that the others can be matched to what they say. */
    private List<FoundTable> merge(List<Row> rows) {
        for (Row row : rows) {
            Name owner = owner(row);
            Name table = row.name(Field.TABLE_NAME);
            if (owner != null && table != null && (row.view() != View.INDEXES || !owners.containsKey(table))) {
                owners.computeIfAbsent(table, unused -> new LinkedHashSet<>()).add(owner);
            }
        }
        IdentityHashMap<List<Field>, List<Row>> loose = new IdentityHashMap<>();
        List<List<Row>> groups = new ArrayList<>();
        for (Row row : rows) {
            if (row.has(Field.TABLE_NAME) && (row.view() != View.ENDPOINTS || row.has(Field.COLUMN_NAME))) {
                attempt(() -> add(row, table(row)));
            } else {
                List<Row> group = loose.computeIfAbsent(row.columns(), unused -> new ArrayList<>());
                if (group.isEmpty()) {
                    groups.add(group);
                }
                group.add(row);
            }
        }
        groups.forEach(group -> attempt(() -> place(group)));
        Map<TableDraft, Constraints> constraints = new LinkedHashMap<>();
        tables.values().forEach(table -> constraints.put(table, new Constraints(table, tables.values())));
        Set<String> literals = literals();
        return constraints.entrySet().stream()
                .map(entry -> entry.getKey().build(entry.getValue(), literals))
                .toList();
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            if (errors++ < MOST_ERRORS) {
                harvest.add(e.diagnostic());
            }
        }
    }

    private static @Nullable Name owner(Row row) {
        return row.name(row.has(Field.TABLE_OWNER) ? Field.TABLE_OWNER : Field.OWNER);
    }

    private TableDraft table(Row row) {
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
                Arrays.asList(settled, name), unused -> new TableDraft(settled, name, row.position(), harvest));
    }

    private void add(Row row, TableDraft table) {
        switch (row.view()) {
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
                table.facts().add(row, row.view() == View.COLUMNS ? List.of(Field.NUM_ROWS) : List.of());
                Name column = row.name(Field.COLUMN_NAME);
                if (column == null) {
                    table.note("The statistics of " + UNNAMED_COLUMN + " were printed without a column name.");
                }
                table.column(column == null ? UNNAMED_COLUMN : column, row.position())
                        .add(row);
            }
        }
    }

    private static @Nullable Name keyName(Row row) {
        return row.name(row.view() == View.INDEXES ? Field.INDEX_NAME : Field.CONSTRAINT_NAME);
    }

    /** Places a result set that does not name its table, or its endpoints' column. */
    private void place(List<Row> rows) {
        Row first = rows.get(0);
        if (first.view() == View.ENDPOINTS && !first.has(Field.COLUMN_NAME)) {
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
            harvest.add(Diagnostic.warning(
                    "these endpoints name no column, so they are put under " + UNNAMED_COLUMN,
                    first.position(),
                    "add TABLE_NAME and COLUMN_NAME to the query"));
        }
        if (first.view() == View.INDEXES || first.view() == View.CONSTRAINTS) {
            rows.forEach(row -> attempt(() -> placeKey(row, rows)));
            return;
        }
        Field by = first.view() == View.EXTENSIONS ? Field.EXTENSION_NAME : Field.COLUMN_NAME;
        TableDraft home =
                only(table -> rows.stream().allMatch(row -> table.columns().containsKey(row.name(by))));
        rows.forEach(row -> attempt(() -> add(row, home == null ? table(row) : home)));
    }

    private void placeKey(Row row, List<Row> all) {
        Name name = keyName(row);
        List<Row> same = all.stream()
                .filter(other -> Objects.equals(name, keyName(other)))
                .toList();
        TableDraft home = only(table -> table.keys(row.view()).containsKey(name));
        if (home == null) {
            home = only(table ->
                    same.stream().allMatch(other -> table.columns().containsKey(other.name(Field.COLUMN_NAME))));
        }
        if (home == null && name == null) {
            harvest.add(Diagnostic.warning(
                    "these figures are left out: nothing says which index or constraint they are of, or on which columns",
                    row.position(),
                    "add its name and TABLE_NAME to the query, and import its columns too"));
        } else {
            add(row, home == null ? table(row) : home);
        }
    }

    private @Nullable TableDraft only(Predicate<TableDraft> test) {
        List<TableDraft> passing = tables.values().stream().filter(test).toList();
        return passing.size() == 1 ? passing.get(0) : null;
    }

    /** The strings that the queries compare with, which may complete a text endpoint. */
    private Set<String> literals() {
        Set<String> literals = new LinkedHashSet<>();
        Stream.concat(harvest.statements().stream(), harvest.queries().stream()).forEach(statement -> {
            LITERAL.matcher(Objects.requireNonNullElse(statement.sql(), ""))
                    .results()
                    .map(literal -> literal.group(1).replace("''", "'"))
                    .filter(literal -> !literal.endsWith("%"))
                    .forEach(literals::add);
            for (Value bound : statement.binds().values()) {
                if (bound instanceof Value.Text text) {
                    literals.add(text.text());
                }
            }
        });
        return literals;
    }
}
