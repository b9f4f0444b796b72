package jce.importer.dictionary;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table, view or synonym that the rows of a result set are about: which cells name it.
 *
 * @param name the index of the cell with its name
 * @param owner the index of the cell with its schema; -1 if there is none
 */
public record RowSubject(int name, int owner) {

    /** For a result set with these fields; null if its rows name no table, view or synonym. */
    public static @Nullable RowSubject of(List<Field> fields) {
        DictionaryView view = DictionaryView.of(fields);
        Field name =
                switch (view) {
                    case VIEWS -> Field.VIEW_NAME;
                    case SYNONYMS -> Field.SYNONYM_NAME;
                    case PARTITION_KEYS -> Field.NAME;
                    default -> Field.TABLE_NAME;
                };
        // An index may be in another schema than its table.
        boolean ofTable = view == DictionaryView.INDEXES
                || (view != DictionaryView.SYNONYMS && fields.contains(Field.TABLE_OWNER));
        return view == DictionaryView.OTHER || !fields.contains(name)
                ? null
                : new RowSubject(fields.indexOf(name), fields.indexOf(ofTable ? Field.TABLE_OWNER : Field.OWNER));
    }
}
