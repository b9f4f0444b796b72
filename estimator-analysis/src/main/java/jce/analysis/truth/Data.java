package jce.analysis.truth;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import jce.analysis.data.DataColumn;
import jce.analysis.data.DataTable;
import jce.analysis.data.Database;
import jce.analysis.data.Dialect;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Source;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;

/** A database as the counting of one estimate sees it. Its answers are shared with other estimates and threads. */
final class Data {
    private static final DataTable DUAL = new DataTable(
            null,
            Name.of("dual"),
            "(select 'X' as dummy)",
            List.of(new DataColumn(Name.of("dummy"), "dummy", "dummy", "varchar", DataColumn.Form.TEXT)));

    private final Database database;
    private final Answers answers;
    private final Position position;

    /** @param position the estimate that any missing table or column is reported at */
    Data(Answers answers, Position position) {
        this.database = answers.database();
        this.answers = answers;
        this.position = position;
    }

    DataTable table(Source source) {
        TableId table = ((Source.Stored) source.relation()).table();
        return answers.table(table)
                .or(() -> Optional.of(DUAL).filter(dual -> dual.name().equals(table.name())))
                .orElseThrow(() -> new InputException(
                        "the data has no table " + table.name(), position, help("its tables", database.tables())));
    }

    DataColumn column(Source source, Name column) {
        if (column.key().equals("ROWID")) {
            throw new Uncountable("a ROWID means nothing outside the database that gave it");
        }
        DataTable table = table(source);

        return table.column(column)
                .orElseThrow(() -> new InputException(
                        "table " + table.name() + " has no column " + column + " in the data",
                        position,
                        help(
                                "its columns",
                                table.columns().stream().map(DataColumn::name).toList())));
    }

    private static String help(String what, List<Name> names) {
        int shown = 20;
        return names.isEmpty()
                ? "it has none at all"
                : names.stream()
                        .limit(shown)
                        .map(Name::toString)
                        .collect(Collectors.joining(", ", what + " are ", names.size() > shown ? " and more" : ""));
    }

    /** A column's values as a script sees them. */
    String value(DataColumn column, String qualifier) {
        return database.dialect().value(column, qualifier + column.quoted());
    }

    Dialect dialect() {
        return database.dialect();
    }

    double count(Fragment sql) {
        return number(row(sql, 1, ColumnType.NUMBER), 0);
    }

    Answers answers() {
        return answers;
    }

    static double number(List<Optional<Value>> row, int place) {
        return row.get(place).map(value -> value.position().doubleValue()).orElse(0.0);
    }

    /** The only row of a query: some numbers, then any values of a type. */
    List<Optional<Value>> row(Fragment sql, int numbers, ColumnType type) {
        return answers.row(sql, numbers, type);
    }
}
