package jce.dsl.internal.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Position;

/**
 * Something that a script gives a name to.
 *
 * @param position its name in that declaration; the first line of an included file
 * @param declaration as written, on one line and with long lists cut short. A column's holds its statistics, and a
 *     table's its row count without the columns
 * @param owner the declaration of a column's table, or of what an alias stands for; else empty
 */
public record Symbol(Kind kind, Name name, Position position, String declaration, String owner, List<Symbol> columns) {

    /** What a name stands for. */
    public enum Kind {
        TABLE,
        VIEW,
        ALIAS,
        COLUMN,
        INDEX,
        BIND,
        INCLUDE
    }

    /** The first of some symbols that has a name. */
    static Optional<Symbol> named(Name name, List<Symbol> symbols) {
        return symbols.stream().filter(symbol -> symbol.name.equals(name)).findFirst();
    }

    /** The columns of some tables; of several with one name, the first. */
    static List<Symbol> columnsOf(List<Symbol> tables) {
        Map<Name, Symbol> columns = new LinkedHashMap<>();
        tables.forEach(table -> table.columns.forEach(column -> columns.putIfAbsent(column.name, column)));
        return List.copyOf(columns.values());
    }
}
