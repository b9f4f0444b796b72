package jce.analysis.whatif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Key;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;

/** One statistic that is set by hand. The table's other statistics stay as they are. */
public sealed interface StatisticEdit {
    TableId table();

    /** The columns that the table must have. */
    List<Name> columns();

    /** What it does, in words. */
    String title();

    TableStats applyTo(TableStats stats);

    /** A table after those of the edits that are about it. Row counts come first, since a unique index has as many keys. */
    static TableStats applyAll(List<StatisticEdit> edits, TableStats table) {
        List<StatisticEdit> own = edits.stream()
                .filter(edit -> edit.table().equals(table.id())
                        && table.columns().keySet().containsAll(edit.columns()))
                .sorted(Comparator.comparing(edit -> !(edit instanceof Rows)))
                .toList();
        TableStats edited = table;
        for (StatisticEdit edit : own) {
            edited = edit.applyTo(edited);
        }
        return edited;
    }

    private static String list(List<Name> columns) {
        return columns.stream().map(Name::toString).collect(Collectors.joining(", ", " (", ")"));
    }

    /** NUM_ROWS. */
    record Rows(TableId table, double rows) implements StatisticEdit {
        @Override
        public List<Name> columns() {
            return List.of();
        }

        @Override
        public String title() {
            return table + " has " + Numbers.grouped(rows) + (rows == 1 ? " row" : " rows");
        }

        @Override
        public TableStats applyTo(TableStats stats) {
            return stats.withRows(rows);
        }
    }

    /** NUM_DISTINCT. Without a histogram, a stored density is 1 / NDV, and so changes with it. */
    record Ndv(TableId table, Name column, double ndv) implements StatisticEdit {
        @Override
        public List<Name> columns() {
            return List.of(column);
        }

        @Override
        public String title() {
            return table + "." + column + " has an NDV of " + Numbers.grouped(ndv);
        }

        @Override
        public TableStats applyTo(TableStats stats) {
            ColumnStats old = stats.column(column);
            ColumnStats.Builder edited = old.toBuilder().ndv(ndv);
            if (old.density() != null && old.histogram() == null) {
                edited.density(ndv == 0 ? 0 : 1 / ndv);
            }
            return stats.with(edited.build());
        }
    }

    /** A column group without a histogram, in place of any on the same columns. */
    record ColumnGroup(TableId table, List<Name> columns, double ndv) implements StatisticEdit {
        @Override
        public String title() {
            return "a column group on " + table + list(columns) + " has an NDV of " + Numbers.grouped(ndv);
        }

        @Override
        public TableStats applyTo(TableStats stats) {
            List<Key> keys = new ArrayList<>(stats.keys());
            keys.removeIf(key -> key.kind() == Key.Kind.COLUMN_GROUP && key.isOn(Set.copyOf(columns)));
            keys.add(new Key(Key.Kind.COLUMN_GROUP, null, columns, ndv));
            return stats.toBuilder().keys(keys).build();
        }
    }

    /** A unique index with a key for each row, in place of any index on the same list of columns. */
    record UniqueIndex(TableId table, List<Name> columns) implements StatisticEdit {
        @Override
        public String title() {
            return "there is a unique index on " + table + list(columns);
        }

        @Override
        public TableStats applyTo(TableStats stats) {
            Name name = stats.keys().stream()
                    .filter(key -> key.columns().equals(columns))
                    .flatMap(key -> Stream.ofNullable(key.name()))
                    .findFirst()
                    .orElseGet(() -> freeName(stats));
            List<Key> keys = new ArrayList<>(stats.keys());
            keys.removeIf(key -> name.equals(key.name()));
            keys.add(new Key(Key.Kind.UNIQUE_INDEX, name, columns, stats.rows()));
            return stats.toBuilder().keys(keys).build();
        }

        private static Name freeName(TableStats stats) {
            int number = 1;
            while (stats.index(Name.quoted(stats.name().key() + "_UK" + number)) != null) {
                number++;
            }
            return Name.quoted(stats.name().key() + "_UK" + number);
        }
    }
}
