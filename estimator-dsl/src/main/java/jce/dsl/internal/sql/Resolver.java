package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser.PathContext;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.syntax.Excerpts;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Suggestion;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Finds the column that a name means, or says why there is none. */
final class Resolver {
    /** What is returned for an expression whose error has been reported. */
    static final Expr FAULTY = new Expr.Opaque("?");

    private static final Name ROWID = Name.of("rowid");
    private static final Set<String> SEQUENCE_VALUES = Set.of("NEXTVAL", "CURRVAL");

    private final QueryReader reader;

    /** Undeclared columns that could belong to several tables, and the view columns that are made from them. */
    private final Map<Expr, Name> unplaced = new HashMap<>();

    Resolver(QueryReader reader) {
        this.reader = reader;
    }

    /** The column, pseudocolumn or select-list alias that a path names. */
    Expr resolve(PathContext path, NameScope scope) {
        Expr plain = path.getChildCount() == 3 ? declared(path, scope) : null;
        if (plain != null) {
            return plain;
        }
        List<Name> names = Literals.names(path);
        if (names.size() > 2
                && named(names.subList(0, names.size() - 1), scope).isEmpty()
                && !named(names.subList(0, 1), scope).isEmpty()) {
            return attribute(names, path, scope);
        }
        Name column = names.remove(names.size() - 1);
        Expr found = names.isEmpty() ? unqualified(column, path, scope) : qualified(names, column, path, scope);
        Name origin = found instanceof Expr.ColumnRef && !unplaced.isEmpty() ? unplaced.get(found) : null;
        if (origin != null && scope.need() != NameScope.Need.NOTHING) {
            return unplaced(origin, path);
        }
        return found;
    }

    /** The usual case: {@code alias.column}, where just one table of this block has the alias, and it declares the column. */
    private static @Nullable Expr declared(PathContext path, NameScope scope) {
        Name alias = Literals.name(path.getStart());
        FromItem only = null;
        for (FromItem range : scope.ranges()) {
            if (alias.equals(range.alias())) {
                if (only != null) {
                    return null;
                }
                only = range;
            }
        }
        return only == null ? null : only.declared(Literals.name(path.getStop()));
    }

    /** {@code alias.column.attribute}, which is an expression on a column that holds an object. */
    private Expr attribute(List<Name> names, PathContext path, NameScope scope) {
        String attributes = names.stream().skip(2).map(name -> "." + name).collect(Collectors.joining());
        return new Expr.Opaque(
                List.of("", attributes), List.of(qualified(names.subList(0, 1), names.get(1), path, scope)));
    }

    /** Notes a view's column, so that it is an error to depend on it if it is made from a column of no known table. */
    void define(Expr.ColumnRef column, Expr value) {
        if (!unplaced.isEmpty()) {
            Trees.visit(value, part -> {
                Name origin = part instanceof Expr.ColumnRef || isLeaf(part) ? unplaced.get(part) : null;
                if (origin != null) {
                    unplaced.put(column, origin);
                }
            });
        }
    }

    private static boolean isLeaf(Expr expr) {
        return expr instanceof Expr.Opaque opaque && opaque.parts().isEmpty();
    }

    /** The range that {@code [schema.]alias} names in the nearest scope; null after an error if there is none. */
    @Nullable
    FromItem range(List<Name> qualifier, ParserRuleContext place, NameScope scope) {
        return nearest(named(qualifier, scope), qualifier, place, scope);
    }

    private @Nullable FromItem nearest(
            List<FromItem> named, List<Name> qualifier, ParserRuleContext place, NameScope scope) {
        if (named.size() == 1 || (!named.isEmpty() && scope.ranges().stream().noneMatch(named.get(1)::equals))) {
            return named.get(0);
        }
        String written = qualifier.stream().map(Name::toString).collect(Collectors.joining("."));
        if (named.isEmpty()) {
            List<Name> aliases = scope.levels().stream()
                    .flatMap(List::stream)
                    .map(FromItem::alias)
                    .filter(Objects::nonNull)
                    .toList();
            String known =
                    "the names here are " + aliases.stream().map(Name::toString).collect(Collectors.joining(", "));
            // The place starts with the qualifier, whose names have a dot after each.
            Position alias =
                    reader.context.excerpts().at(place.getStart(), Excerpts.token(place, 2 * qualifier.size() - 2));
            reader.context
                    .log()
                    .add(Suggestion.nearest(qualifier.get(qualifier.size() - 1), aliases, known)
                            .error("no table here is called " + written, reader.context.at(place), alias));
        } else {
            reader.context.error("more than one table here is called " + written, place, "give each its own alias");
        }
        return null;
    }

    /** The ranges that a qualifier could mean, innermost first. */
    private static List<FromItem> named(List<Name> qualifier, NameScope scope) {
        Name alias = qualifier.get(qualifier.size() - 1);
        List<FromItem> named = new ArrayList<>(1);
        for (NameScope level = scope; level != null; level = level.outer()) {
            for (FromItem range : level.ranges()) {
                if (alias.equals(range.alias())
                        && (qualifier.size() == 1
                                || (qualifier.size() == 2
                                        && (range.schema() == null
                                                || range.schema().equals(qualifier.get(0)))))) {
                    named.add(range);
                }
            }
        }
        return named;
    }

    private Expr qualified(List<Name> qualifier, Name column, PathContext path, NameScope scope) {
        List<FromItem> named = named(qualifier, scope);
        // The field of a PL/SQL record, or a package's variable, has no value that a script could give.
        if (named.isEmpty() && (SEQUENCE_VALUES.contains(column.key()) || reader.isVariable(qualifier.get(0), path))) {
            return new Expr.Opaque(path.getText());
        }
        FromItem range = nearest(named, qualifier, path, scope);
        if (range == null) {
            return FAULTY;
        }
        // As in Oracle, an alias hides an outer one only for the columns that it has.
        for (FromItem candidate : named) {
            List<Expr> found = candidate.find(column, true);
            if (found.size() > 1) {
                reader.context.error(
                        candidate.label() + " has more than one column " + column,
                        path,
                        "give them different names in its select list");
            }
            if (!found.isEmpty()) {
                return found.get(0);
            }
        }
        return undeclared(column, List.of(range), path, scope);
    }

    private Expr unqualified(Name column, PathContext path, NameScope scope) {
        boolean quoted = path.getStart().getType() == JceLexer.QUOTED;
        Expr builtIn = quoted ? null : builtIn(column);
        if (builtIn != null && (column.key().equals("SYSDATE") || column.key().equals("ROWNUM"))) {
            return builtIn;
        }
        for (List<FromItem> level : scope.levels()) {
            List<FromItem> owners = new ArrayList<>(1);
            for (FromItem range : level) {
                if (!range.find(column, false).isEmpty()) {
                    owners.add(range);
                }
            }
            if (owners.isEmpty()) {
                continue;
            }
            List<Expr> found = owners.get(0).find(column, false);
            if (owners.size() > 1 || found.size() > 1) {
                String choices = owners.stream()
                        .filter(range -> range.alias() != null)
                        .map(range -> range.alias() + "." + column)
                        .collect(Collectors.joining(" or "));
                reader.context.error(
                        "column " + column + " is ambiguous",
                        path,
                        owners.size() > 1 && !choices.isEmpty() ? "write " + choices : null);
            }
            return found.get(0);
        }
        Expr other = scope.aliases().getOrDefault(column, builtIn);
        if (other != null) {
            return other;
        } else if (scope.levels().stream().flatMap(List::stream).anyMatch(FromItem::broken)) {
            return FAULTY;
        }
        return undeclared(
                column,
                scope.ranges().stream().filter(range -> range.alias() != null).toList(),
                path,
                scope);
    }

    private static @Nullable Expr builtIn(Name name) {
        return switch (name.key()) {
            case "SYSDATE", "CURRENT_DATE" -> new Expr.Sysdate();
            case "ROWNUM" -> new Expr.Rownum();
            case "SYSTIMESTAMP",
                    "CURRENT_TIMESTAMP",
                    "LOCALTIMESTAMP",
                    "SESSIONTIMEZONE",
                    "DBTIMEZONE",
                    "USER",
                    "UID",
                    "TRUE",
                    "FALSE" -> new Expr.Opaque(name.text());
            default -> null;
        };
    }

    private Expr undeclared(Name column, List<FromItem> candidates, PathContext path, NameScope scope) {
        FromItem first = candidates.get(0);
        if (first.broken()) {
            return FAULTY;
        }
        FromItem open = candidates.stream().filter(FromItem::open).findFirst().orElse(null);
        if (open != null && open.alias() != null) {
            return new Expr.ColumnRef(open.source(), open.alias(), column, false);
        }
        if (scope.need() != NameScope.Need.DECLARED || column.equals(ROWID)) {
            if (candidates.size() == 1 && first.source() != FromItem.NO_SOURCE && first.alias() != null) {
                return new Expr.ColumnRef(first.source(), first.alias(), column, false);
            } else if (scope.need() != NameScope.Need.NOTHING) {
                return unplaced(column, path);
            }
            Expr unknown = new Expr.Opaque(column.toString());
            unplaced.put(unknown, column);
            return unknown;
        }
        boolean qualified = path.getChildCount() > 1;
        if (!qualified && reader.isVariable(column, path)) {
            return new Expr.Bind(column);
        }
        if (!reader.context.log().isFull()) {
            List<Name> known =
                    candidates.stream().flatMap(range -> range.names().stream()).toList();
            String otherwise = path.getStart().getType() == JceLexer.QUOTED && !qualified
                    ? "double quotes make a name; write text in single quotes"
                    : "add it to its table's declaration"
                            + (!qualified && reader.seesVariables()
                                    ? "; if it is a PL/SQL variable, write: bind " + column + " = unknown;"
                                    : ", with statistics if you have them");
            reader.context
                    .log()
                    .add(Suggestion.nearest(column, known, otherwise)
                            .error(
                                    (candidates.size() == 1
                                                    ? first.label() + " has no column "
                                                    : "no table here has a column ")
                                            + column,
                                    reader.context.excerpts().at(path.getStop())));
        }
        return FAULTY;
    }

    private Expr unplaced(Name column, PathContext path) {
        reader.context.error(
                "the estimate depends on " + column + ", which no table declares",
                path,
                "add it to its table's declaration");
        return FAULTY;
    }
}
