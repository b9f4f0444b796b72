package jce.dsl.internal.sql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.From;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Source;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceParser.ColumnListContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.JoinConditionContext;
import jce.dsl.internal.parser.JceParser.JoinContext;
import jce.dsl.internal.parser.JceParser.JoinedContext;
import jce.dsl.internal.parser.JceParser.NestedSourceContext;
import jce.dsl.internal.parser.JceParser.SourceContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Suggestion;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Reads the joins of one FROM clause. */
final class FromReader {
    private final QueryReader reader;
    private final Context context;
    private final @Nullable NameScope outer;

    /** Some joined sources, and the names that they bring into scope. Both lists grow as the clause is read. */
    record Joined(List<From.Entry> entries, List<FromItem> ranges) {
        static Joined of(Source source, FromItem range) {
            Joined alone = new Joined(new ArrayList<>(1), new ArrayList<>(1));
            alone.entries.add(new From.Entry(From.JoinType.INNER, source, null, null));
            alone.ranges.add(range);
            return alone;
        }

        From from() {
            return new From(List.copyOf(entries));
        }

        /** These joins as one entry of the FROM clause around them. */
        From.Entry asEntry(From.JoinType type, @Nullable Condition on) {
            return (entries.size() == 1 ? new From(entries) : from()).asEntry(type, on);
        }
    }

    /** A join that still waits for its ON or USING, and its left side. */
    private record Open(Joined left, JoinContext join) {}

    FromReader(QueryReader reader, @Nullable NameScope outer) {
        this.reader = reader;
        this.context = reader.context;
        this.outer = outer;
    }

    Joined read(List<JoinedContext> entries) {
        if (entries.size() == 1) {
            Joined only = joined(entries.get(0), outer);
            return new Joined(List.of(only.asEntry(From.JoinType.INNER, null)), only.ranges());
        }
        Joined all = new Joined(new ArrayList<>(), new ArrayList<>());
        for (JoinedContext entry : entries) {
            // A comma binds more loosely than JOIN, so what precedes it is no part of a right or full join's left side.
            Joined next = joined(entry, new NameScope(all.ranges(), outer));
            refuseNamesakes(all, next, entry);
            all.entries().add(next.asEntry(From.JoinType.INNER, null));
            all.ranges().addAll(next.ranges());
        }
        return all;
    }

    /** One source by itself, such as the table of an UPDATE. */
    Joined read(SourceContext source) {
        return source(source, outer);
    }

    /** Joins two sides that were read apart, as for MERGE. */
    Joined join(Joined left, From.JoinType type, Joined right, ExprContext on) {
        refuseNamesakes(left, right, on);
        left.ranges().addAll(right.ranges());
        left.entries()
                .add(right.asEntry(
                        type, new ConditionReader(reader, new NameScope(left.ranges(), outer)).condition(on)));
        return left;
    }

    private Joined joined(JoinedContext joined, @Nullable NameScope around) {
        Deque<Open> open = new ArrayDeque<>(2);
        Joined current = source(joined.source(), around);
        for (JoinContext join : joined.join()) {
            if (!open.isEmpty()) {
                reader.size.enter(join);
            }
            open.push(new Open(current, join));
            current = source(join.source(), around);
            if (join.CROSS() != null || join.NATURAL() != null) {
                current = close(pop(open), current, null, around);
            }
            for (JoinConditionContext condition : join.joinCondition()) {
                if (open.isEmpty()) {
                    throw new InputException(
                            "no join is left for this "
                                    + Keywords.of(condition.getStart()).toUpperCase(Locale.ROOT),
                            context.at(condition),
                            "a cross or natural join takes no condition, and any other just one");
                }
                current = close(pop(open), current, condition, around);
            }
        }
        if (!open.isEmpty()) {
            throw new InputException(
                    "this join has no ON or USING",
                    context.at(open.element().join()),
                    "add its condition, or write CROSS JOIN");
        }
        return current;
    }

    /** A join counts as one level deeper only while it lies inside another. */
    private Open pop(Deque<Open> open) {
        if (open.size() > 1) {
            reader.size.leave();
        }
        return open.pop();
    }

    private Joined close(
            Open open, Joined right, @Nullable JoinConditionContext condition, @Nullable NameScope around) {
        Joined left = open.left();
        JoinContext join = open.join();
        From.JoinType type = join.joinType() == null
                ? From.JoinType.INNER
                : From.JoinType.valueOf(join.joinType().getStart().getText().toUpperCase(Locale.ROOT));
        refuseNamesakes(left, right, join.source());
        ExprContext written = condition == null ? null : condition.expr();
        List<Condition> on = written == null && (condition != null || join.NATURAL() != null)
                ? using(join, condition == null ? null : condition.columnList(), type, left, right)
                : List.of();
        for (FromItem range : right.ranges()) {
            left.ranges().add(range);
        }
        if (written != null) {
            on = List.of(new ConditionReader(reader, new NameScope(left.ranges(), around)).condition(written));
        }
        left.entries().add(right.asEntry(type, on.isEmpty() ? null : ConditionReader.all(on)));
        return left;
    }

    /** The equalities of a USING or NATURAL join. Each pair of columns becomes one, which a star lists first. */
    private List<Condition> using(
            JoinContext join, @Nullable ColumnListContext columns, From.JoinType type, Joined left, Joined right) {
        Map<Name, ParserRuleContext> names = new LinkedHashMap<>();
        if (columns != null) {
            columns.word().forEach(word -> names.put(Literals.name(word), word));
        } else {
            left.ranges().stream()
                    .flatMap(range -> range.names().stream())
                    .filter(name -> !columns(right, name).isEmpty())
                    .forEach(name -> names.put(name, join));
            if (names.isEmpty() && !isBroken(left) && !isBroken(right)) {
                context.warn(
                        "the two sides of this natural join declare no column in common, so it is a cross join",
                        join,
                        "declare the shared columns in both tables");
            }
        }
        List<Condition> equalities = new ArrayList<>();
        Map<Name, List<Expr>> merged = new LinkedHashMap<>();
        names.forEach((name, place) -> {
            Expr first = take(left, name, "left", place);
            Expr second = take(right, name, "right", place);
            equalities.add(new Condition.Comparison(first, Operator.EQ, second));
            merged.put(
                    name,
                    List.of(
                            switch (type) {
                                case INNER, LEFT -> first;
                                case RIGHT -> second;
                                case FULL -> coalesce(first, second);
                            }));
        });
        left.ranges()
                .add(
                        0,
                        new FromItem(
                                null,
                                null,
                                "the join",
                                null,
                                FromItem.NO_SOURCE,
                                null,
                                merged,
                                new ArrayList<>(0),
                                false,
                                false));
        return equalities;
    }

    private static Expr coalesce(Expr first, Expr second) {
        List<Expr> arguments =
                new ArrayList<>(first instanceof Expr.Call earlier ? earlier.arguments() : List.of(first));
        arguments.add(second);
        return new Expr.Call(Name.of("coalesce"), List.copyOf(arguments), false);
    }

    /** One side's column for USING, which from now on needs a qualifier. */
    private Expr take(Joined side, Name name, String which, ParserRuleContext place) {
        List<Expr> found = columns(side, name);
        side.ranges().forEach(range -> range.merged().add(name));
        if (found.size() == 1) {
            return found.get(0);
        } else if (!found.isEmpty()) {
            context.error(
                    "the " + which + " side of the join has more than one column " + name,
                    place,
                    "write the join with ON");
        } else if (!isBroken(side)) {
            List<Name> known = side.ranges().stream()
                    .flatMap(range -> range.names().stream())
                    .toList();
            context.unknown(
                    "the " + which + " side of the join has no column " + name,
                    place,
                    Suggestion.nearest(name, known, null));
        }
        return Resolver.FAULTY;
    }

    private static List<Expr> columns(Joined side, Name name) {
        return side.ranges().stream()
                .flatMap(range -> range.find(name, false).stream())
                .toList();
    }

    private static boolean isBroken(Joined side) {
        return side.ranges().stream().anyMatch(FromItem::broken);
    }

    private void refuseNamesakes(Joined earlier, Joined next, ParserRuleContext place) {
        for (FromItem range : next.ranges()) {
            Name alias = range.alias();
            for (FromItem other : earlier.ranges()) {
                if (alias != null && alias.equals(other.alias()) && Objects.equals(range.schema(), other.schema())) {
                    throw new InputException(
                            "more than one table here is called " + alias,
                            context.at(place),
                            "give each its own alias");
                }
            }
        }
    }

    private Joined source(SourceContext source, @Nullable NameScope around) {
        if (!(source instanceof NestedSourceContext nested)) {
            return new SourceReader(reader, outer).read(source, null);
        } else if (nested.alias() != null) {
            SourceContext only = nested.joined().source();
            if (!nested.joined().join().isEmpty() || only instanceof NestedSourceContext) {
                throw new InputException(
                        "an alias for joins in brackets is not modelled",
                        context.at(nested.alias()),
                        "write them as an inline view: (select * from ...)");
            }
            return new SourceReader(reader, outer).read(only, nested.alias());
        }
        reader.size.enter(nested);
        Joined inside = joined(nested.joined(), around);
        reader.size.leave();
        return inside;
    }
}
