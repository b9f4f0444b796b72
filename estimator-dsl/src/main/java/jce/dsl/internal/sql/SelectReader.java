package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.From;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Hint;
import jce.core.internal.query.Query;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceParser.ColumnPrimaryContext;
import jce.dsl.internal.parser.JceParser.ItemContext;
import jce.dsl.internal.parser.JceParser.SelectContext;
import jce.dsl.internal.syntax.Literals;
import org.jspecify.annotations.Nullable;

/** Reads one query block: its FROM clause, select list, WHERE, GROUP BY and HAVING. */
final class SelectReader {
    private final QueryReader reader;

    SelectReader(QueryReader reader) {
        this.reader = reader;
    }

    Query read(SelectContext select, @Nullable NameScope outer, NameScope.Need need) {
        FromReader.Joined from = new FromReader(reader, outer).read(select.joined());
        From joins = from.from();
        List<Hint> blockHints = reader.hints(select.getStart(), joins);
        boolean distinct = select.DISTINCT() != null || select.UNIQUE() != null;
        List<Query.Item> items =
                items(select, new NameScope(from.ranges(), outer, distinct ? NameScope.Need.PLACED : need, Map.of()));
        Condition where = select.where == null
                ? null
                : new ConditionReader(reader, new NameScope(from.ranges(), outer)).condition(select.where);
        if (select.groupBy() == null && select.having() == null) {
            return new Query.Select(blockHints, distinct, items, joins, where, GroupBy.NONE, null);
        }
        Map<Name, Expr> aliases = new HashMap<>();
        for (Query.Item item : items) {
            // An undeclared column must not count as declared in GROUP BY by being in the select list.
            if (item.name() != null && !isOwnName(item.name(), item.value())) {
                aliases.putIfAbsent(item.name(), item.value());
            }
        }
        ConditionReader grouped =
                new ConditionReader(reader, new NameScope(from.ranges(), outer, NameScope.Need.DECLARED, aliases));
        GroupBy groupBy = select.groupBy() == null
                ? GroupBy.NONE
                : new GroupByReader(reader.context, grouped.values).read(select.groupBy());
        Condition having = select.having() == null
                ? null
                : grouped.condition(select.having().expr());
        return new Query.Select(blockHints, distinct, items, joins, where, groupBy, having);
    }

    private static boolean isOwnName(Name name, Expr value) {
        return value instanceof Expr.ColumnRef column
                ? column.column().equals(name)
                : value instanceof Expr.Opaque opaque && opaque.words().equals(List.of(name.toString()));
    }

    private List<Query.Item> items(SelectContext select, NameScope scope) {
        ValueReader values = new ConditionReader(reader, scope).values;
        List<Query.Item> items = new ArrayList<>();
        for (ItemContext item : select.item()) {
            if (item.star == null) {
                Expr value = values.value(item.expr());
                boolean named = item.getChildCount() > 1;
                Name own = Shapes.primary(item.expr()) instanceof ColumnPrimaryContext column
                        ? Literals.name(column.path().getStop())
                        : null;
                items.add(new Query.Item(value, named ? Literals.name(item.getStop()) : own));
                continue;
            }
            int before = items.size();
            if (item.word().isEmpty()) {
                scope.ranges().forEach(range -> items.addAll(range.star(false)));
            } else {
                FromItem range = reader.resolver.range(
                        item.word().stream().map(Literals::name).toList(), item, scope);
                items.addAll(range == null ? List.of() : range.star(true));
            }
            reader.size.addExpressions(items.size() - before, item);
        }
        return List.copyOf(items);
    }
}
