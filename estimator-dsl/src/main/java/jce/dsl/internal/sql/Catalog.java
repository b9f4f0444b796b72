package jce.dsl.internal.sql;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.DiagnosticLog;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Suggestion;
import org.jspecify.annotations.Nullable;

/** The tables and views that a script has declared so far. */
public final class Catalog {
    private static final Name DUAL = Name.of("dual");
    private static final Name SYS = Name.of("sys");

    /** The tables of each name, by their schema. */
    private final Map<Name, Map<Optional<Name>, TableStats>> tables = new LinkedHashMap<>();

    private final Map<TableId, ViewDefinition> views = new LinkedHashMap<>();
    private final Set<Name> broken = new HashSet<>();
    private final DiagnosticLog log;
    private final UnaryOperator<TableStats> whatIf;
    private boolean incomplete;

    public Catalog(DiagnosticLog log) {
        this(log, UnaryOperator.identity());
    }

    /** @param whatIf turns a table as it is declared into the one that queries read */
    public Catalog(DiagnosticLog log, UnaryOperator<TableStats> whatIf) {
        this.log = log;
        this.whatIf = whatIf;
    }

    /** Adds a table, in place of any with the same schema and name. */
    public void put(TableStats table) {
        tables.computeIfAbsent(table.name(), name -> new LinkedHashMap<>(2))
                .put(Optional.ofNullable(table.schema()), table);
        broken.remove(table.name());
        views.remove(table.id());
    }

    /** Adds a view, in place of any table or view with the same schema and name. */
    public void put(ViewDefinition view) {
        TableId id = view.stored().id();
        tables.getOrDefault(id.name(), new HashMap<>()).remove(Optional.ofNullable(id.schema()));
        views.remove(id);
        views.put(id, view);
        broken.remove(id.name());
    }

    /** The views, in the order declared. */
    public List<StoredView> views() {
        return views.values().stream().map(ViewDefinition::stored).toList();
    }

    /** The view that a name means, matched as a table's is; null if it means none, or a table fits it exactly. */
    @Nullable
    ViewDefinition findView(@Nullable Name schema, Name name) {
        if (views.isEmpty()
                || broken.contains(name)
                || tables.getOrDefault(name, Map.of()).containsKey(Optional.ofNullable(schema))) {
            return null;
        }
        ViewDefinition exact = views.get(new TableId(schema, name));
        List<ViewDefinition> found = exact != null
                ? List.of(exact)
                : views.values().stream()
                        .filter(view -> view.stored().id().name().equals(name)
                                && (schema == null || view.stored().id().schema() == null))
                        .toList();
        log.useTable(name);
        return found.size() == 1 ? found.get(0) : null;
    }

    /** Notes that a table's declaration has an error, so that its uses raise no more. */
    public void markBroken(Name table) {
        broken.add(table);
    }

    /** Notes that some declarations could not be read, so that any table may be among them. */
    public void markIncomplete() {
        incomplete = true;
    }

    public List<TableStats> tables() {
        return tables.values().stream()
                .flatMap(namesakes -> namesakes.values().stream())
                .toList();
    }

    /** Whether a table of this name was declared, in any schema. */
    public boolean declares(Name name) {
        return tables.containsKey(name)
                || broken.contains(name)
                || views.keySet().stream().anyMatch(view -> view.name().equals(name));
    }

    /**
     * The table that a name means. A name with a schema matches a table without one, and the reverse.
     *
     * @return null, and the statement is marked unsound, if there is not exactly one
     */
    public @Nullable TableStats find(@Nullable Name schema, Name name, Position position) {
        log.useTable(name);
        if (broken.contains(name)) {
            log.missTable();
            return null;
        }
        Map<Optional<Name>, TableStats> bySchema = tables.getOrDefault(name, Map.of());
        TableStats exact = bySchema.get(Optional.ofNullable(schema));
        if (exact != null) {
            return exact;
        }
        Collection<TableStats> namesakes = bySchema.values();
        List<TableStats> loose = namesakes.stream()
                .filter(table -> schema == null || table.schema() == null)
                .toList();
        if (loose.size() == 1) {
            return loose.get(0);
        } else if (name.equals(DUAL) && (schema == null || schema.equals(SYS))) {
            return dual();
        }
        String declared = namesakes.stream()
                .map(table -> table.schema() + "." + table.name())
                .collect(Collectors.joining(" or "));
        List<String> qualified =
                namesakes.stream().map(table -> spelling(table.id())).toList();
        if (!loose.isEmpty()) {
            log.add(new Suggestion("write " + declared, qualified)
                    .error("more than one schema has a table " + name, position));
        } else if (!incomplete) {
            List<TableId> likeNamed = views.keySet().stream()
                    .filter(view -> view.name().equals(name))
                    .toList();
            Suggestion suggestion = !likeNamed.isEmpty()
                    ? new Suggestion(
                            "the views of that name are: "
                                    + likeNamed.stream().map(TableId::toString).collect(Collectors.joining(", ")),
                            likeNamed.stream().map(Catalog::spelling).toList())
                    : namesakes.isEmpty()
                            ? Suggestion.nearest(
                                    name,
                                    Stream.concat(
                                                    tables.keySet().stream(),
                                                    views.keySet().stream().map(TableId::name))
                                            .toList(),
                                    "declare it first, like: table " + name + " rows 1000 (id ndv 1000);")
                            : new Suggestion("did you mean " + declared + "?", qualified);
            log.add(suggestion.error("there is no table " + (schema == null ? "" : schema + ".") + name, position));
        }
        log.missTable();
        return null;
    }

    /** The table that a name in a query means, with any what-if applied. */
    @Nullable
    TableStats findForQuery(@Nullable Name schema, Name name, Position position) {
        TableStats declared = find(schema, name, position);
        return declared == null ? null : whatIf.apply(declared);
    }

    private static String spelling(TableId table) {
        return (table.schema() == null ? "" : Literals.spelling(table.schema()) + ".")
                + Literals.spelling(table.name());
    }

    static TableStats dual() {
        Value x = new Value.Text("X");
        return TableStats.builder(null, DUAL)
                .rows(1.0)
                .column(ColumnStats.builder(Name.of("dummy"))
                        .type(ColumnType.VARCHAR2)
                        .ndv(1.0)
                        .nulls(0.0)
                        .range(x, x)
                        .build())
                .build();
    }
}
