package jce.dsl.internal.script;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * The tables, binds and settings that a statement with an error was meant to change. An estimate that uses one is left
 * out until the script sets it afresh. Each is held with the position of that statement.
 */
final class BrokenInputs {
    private final Map<Name, Map<Optional<Name>, Position>> tablesBySchema = new HashMap<>();
    private final Map<Name, Position> binds = new HashMap<>();
    private @Nullable Position settings;
    private @Nullable Position everything;

    /** Records a statement with an error, by what it starts with. */
    void add(StatementHead head, Position position) {
        Name subject = head.subject();
        switch (head.kind()) {
            case ESTIMATE, EXPECT, ACTUAL -> {}
            case USE, SET -> settings = settings == null ? position : settings;
            case BIND, TABLE, KEY -> {
                if (subject == null) {
                    addUnknown(position);
                } else if (head.kind() == StatementHead.Kind.BIND) {
                    binds.put(subject, position);
                } else {
                    tablesBySchema
                            .computeIfAbsent(subject, name -> new LinkedHashMap<>())
                            .putIfAbsent(Optional.ofNullable(head.schema()), position);
                }
            }
            case INCLUDE, UNKNOWN -> addUnknown(position);
        }
    }

    /** Records text that could not be read, and so may have changed anything. */
    void addUnknown(Position position) {
        everything = everything == null ? position : everything;
    }

    /** Records a statement without errors. A table's declaration drops its keys, and {@code use} undoes each {@code set}. */
    void replace(StatementHead head) {
        if (head.kind() == StatementHead.Kind.USE) {
            settings = null;
        } else if (head.kind() == StatementHead.Kind.BIND) {
            binds.remove(head.subject());
        } else if (head.kind() == StatementHead.Kind.TABLE) {
            Map<Optional<Name>, Position> schemas = tablesBySchema.get(head.subject());
            if (schemas != null) {
                schemas.remove(Optional.ofNullable(head.schema()));
            }
        }
    }

    /** A statement with an error that an estimate of these tables and binds depends on, if there is one. */
    @Nullable
    Position affecting(List<Name> tables, Set<Name> usedBinds) {
        if (everything != null || settings != null) {
            return everything != null ? everything : settings;
        }
        if (tablesBySchema.isEmpty() && binds.isEmpty()) {
            return null;
        }
        for (Name table : tables) {
            Map<Optional<Name>, Position> schemas = tablesBySchema.getOrDefault(table, Map.of());
            if (!schemas.isEmpty()) {
                return schemas.values().iterator().next();
            }
        }
        for (Name bind : usedBinds) {
            if (binds.containsKey(bind)) {
                return binds.get(bind);
            }
        }
        return null;
    }
}
