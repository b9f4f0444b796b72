package jce.dsl.internal.edit;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jce.core.internal.value.Name;
import jce.dsl.internal.script.Includes;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.syntax.Literals;
import org.jspecify.annotations.Nullable;

/** The tables, views, indexes and binds in force after some statements, and the last estimate among them. */
final class DeclaredNames {
    private final Includes includes;

    /** The tables and views of each name, by their schema. */
    private final Map<Name, Map<Optional<Name>, Symbol>> tables = new LinkedHashMap<>();

    private final Map<Name, Symbol> binds = new LinkedHashMap<>();
    private final Map<Name, Symbol> indexes = new LinkedHashMap<>();
    private @Nullable StatementWords lastEstimate;

    /** Starts at the top of a script. */
    DeclaredNames(SourceText script, IncludeResolver resolver) {
        includes = new Includes(resolver);
        includes.enter(script);
    }

    /** Takes in a file's statements until the file of a given name is included. Returns whether it ever is. */
    boolean readUntil(SourceText file, String name) {
        Iterator<StatementWords> statements = StatementWords.in(file).iterator();
        while (statements.hasNext()) {
            StatementWords words = statements.next();
            if (!words.keyword().equals("include")) {
                read(words);
                continue;
            }
            SourceText included = included(words).orElse(null);
            if (included != null) {
                includes.enter(included);
                if (included.name().equals(name) || readUntil(included, name)) {
                    return true;
                }
                includes.leave();
            }
        }
        return false;
    }

    /** Takes in the next statement, and all that it includes. */
    void read(StatementWords words) {
        if (words.keyword().equals("estimate")) {
            lastEstimate = words;
        }
        included(words).ifPresent(file -> {
            includes.enter(file);
            StatementWords.in(file).forEach(this::read);
            includes.leave();
        });
        declaredBy(words).ifPresent(symbol -> {
            switch (symbol.kind()) {
                case BIND -> binds.put(symbol.name(), symbol);
                case INDEX -> indexes.put(symbol.name(), symbol);
                default ->
                    tables.computeIfAbsent(symbol.name(), name -> new LinkedHashMap<>())
                            .put(Optional.ofNullable(words.qualifier(subject(words))), symbol);
            }
        });
    }

    /** The file that a statement includes. One that cannot be read is left to the script's reader to report. */
    Optional<SourceText> included(StatementWords words) {
        if (!words.keyword().equals("include") || !words.isText(1)) {
            return Optional.empty();
        }
        try {
            return Optional.of(includes.read(Literals.text(words.tokens().get(1)), words.position(1)));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    /** The token that names what a statement declares; -1 if it is of a kind that declares no name. */
    static int subject(StatementWords words) {
        return switch (words.keyword()) {
            case "table", "index" -> words.endOfName(1);
            case "unique" -> words.endOfName(2);
            case "view" -> words.endOfName(words.find("view", 0, words.size()) + 1);
            case "bind" -> words.is(1, ":") ? 2 : 1;
            default -> -1;
        };
    }

    /** What a statement would declare if it came next. */
    Optional<Symbol> declaredBy(StatementWords words) {
        int at = subject(words);
        boolean numberedBind = words.keyword().equals("bind") && words.is(at + 1, "=");
        if (!words.isName(at) && !numberedBind) {
            return Optional.empty();
        }
        return Optional.of(
                switch (words.keyword()) {
                    case "table" -> {
                        int list = Math.min(
                                words.find("(", at, words.size()), words.find("partition", at + 1, words.size()));
                        String head = words.text(0, list);
                        yield words.symbol(Symbol.Kind.TABLE, at, head, "", words.columns(list, head));
                    }
                    case "view" -> {
                        List<Symbol> columns = words.is(at + 1, "(")
                                ? words.columns(at + 1, words.text(0, at + 1))
                                : new QueryNames(words, this).selected(at + 2, words.size());
                        yield words.symbol(Symbol.Kind.VIEW, at, words.text(0, words.size()), "", columns);
                    }
                    case "bind" -> words.symbol(Symbol.Kind.BIND, at, words.text(0, words.size()), "", List.of());
                    default -> words.symbol(Symbol.Kind.INDEX, at, words.text(0, words.size()), "", List.of());
                });
    }

    /** The table or view that a name means. A name with a schema matches one without, and the reverse. */
    Optional<Symbol> table(@Nullable Name schema, Name name) {
        Map<Optional<Name>, Symbol> namesakes = tables.getOrDefault(name, Map.of());
        Symbol exact = namesakes.get(Optional.ofNullable(schema));
        if (exact != null) {
            return Optional.of(exact);
        } else if (schema != null) {
            return Optional.ofNullable(namesakes.get(Optional.<Name>empty()));
        }
        return namesakes.size() == 1 ? namesakes.values().stream().findFirst() : Optional.empty();
    }

    /** The tables and views that can follow a schema's name, or all of them. */
    List<Symbol> tables(@Nullable Name schema) {
        return tables.values().stream()
                .flatMap(namesakes -> namesakes.entrySet().stream())
                .filter(table -> schema == null || table.getKey().orElse(schema).equals(schema))
                .map(Map.Entry::getValue)
                .toList();
    }

    List<Symbol> binds() {
        return List.copyOf(binds.values());
    }

    List<Symbol> indexes() {
        return List.copyOf(indexes.values());
    }

    /** What {@code expect} can name: the tables and aliases of the last estimate, in any of its blocks. */
    List<Symbol> estimated() {
        return lastEstimate == null ? List.of() : new QueryNames(lastEstimate, this).allSources();
    }
}
