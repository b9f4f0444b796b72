package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.From;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Hint;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceParser.AssignmentContext;
import jce.dsl.internal.parser.JceParser.AssignmentsContext;
import jce.dsl.internal.parser.JceParser.DeleteContext;
import jce.dsl.internal.parser.JceParser.DmlContext;
import jce.dsl.internal.parser.JceParser.DmlWhereContext;
import jce.dsl.internal.parser.JceParser.InsertContext;
import jce.dsl.internal.parser.JceParser.MergeActionContext;
import jce.dsl.internal.parser.JceParser.MergeContext;
import jce.dsl.internal.parser.JceParser.MultiInsertContext;
import jce.dsl.internal.parser.JceParser.UpdateContext;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import org.jspecify.annotations.Nullable;

/** Reads an UPDATE, DELETE, MERGE or INSERT as the query that finds the rows it works on. */
final class DmlReader {
    private final QueryReader reader;
    private final FromReader sources;

    DmlReader(QueryReader reader) {
        this.reader = reader;
        this.sources = new FromReader(reader, null);
    }

    Query read(DmlContext statement) {
        return new Query.Dml(Keywords.of(statement.getStart()), rows(statement));
    }

    private Query rows(DmlContext statement) {
        if (statement instanceof UpdateContext update) {
            return select(update, sources.read(update.source()), update.assignments(), update.dmlWhere());
        } else if (statement instanceof DeleteContext delete) {
            return select(delete, sources.read(delete.source()), null, delete.dmlWhere());
        } else if (statement instanceof MergeContext merge) {
            return merge(merge);
        } else if (statement instanceof MultiInsertContext insert) {
            return reader.query(insert.query(), null, NameScope.Need.NOTHING);
        }
        InsertContext insert = (InsertContext) statement;
        if (insert.query() != null) {
            return reader.query(insert.query(), null, NameScope.Need.NOTHING);
        }
        List<Query> rows = new ArrayList<>();
        do {
            Source row = new Source(
                    reader.size.nextSource(insert), Name.of("values"), new Source.Stored(reader.use(Catalog.dual())));
            rows.add(new Query.Select(List.of(), false, List.of(), From.of(List.of(row)), null, GroupBy.NONE, null));
        } while (rows.size() < insert.insertValues().bracketed().size());
        return rows.size() == 1 ? rows.get(0) : new Query.SetOperation(Query.Combination.UNION_ALL, List.copyOf(rows));
    }

    /** The WHERE of an action picks among the joined rows afterwards, so it is no part of the join. */
    private Query merge(MergeContext merge) {
        boolean inserts = merge.mergeAction().stream().anyMatch(action -> action.NOT() != null);
        FromReader.Joined joined = sources.join(
                sources.read(merge.source(1)),
                inserts ? From.JoinType.LEFT : From.JoinType.INNER,
                sources.read(merge.source(0)),
                merge.expr());
        AssignmentsContext assignments = merge.mergeAction().stream()
                .map(MergeActionContext::assignments)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return select(merge, joined, assignments, null);
    }

    /** The assigned values are the select list, so that their subqueries are estimated. */
    private Query select(
            DmlContext statement,
            FromReader.Joined from,
            @Nullable AssignmentsContext assignments,
            @Nullable DmlWhereContext where) {
        List<Hint> hints = reader.hints(statement.getStart(), from.from());
        ValueReader values = new ConditionReader(
                        reader, new NameScope(from.ranges(), null, NameScope.Need.NOTHING, Map.of()))
                .values;
        List<Query.Item> items = new ArrayList<>();
        for (AssignmentContext assignment :
                assignments == null ? List.<AssignmentContext>of() : assignments.assignment()) {
            values.tuple(assignment.expr()).forEach(value -> items.add(new Query.Item(value, null)));
        }
        Condition condition = where == null ? null : condition(where, from);
        return new Query.Select(hints, false, List.copyOf(items), from.from(), condition, GroupBy.NONE, null);
    }

    /** PL/SQL turns {@code current of} a cursor into a test of the ROWID. */
    private Condition condition(DmlWhereContext where, FromReader.Joined from) {
        if (where.cursor == null) {
            return new ConditionReader(reader, new NameScope(from.ranges(), null)).condition(where.expr());
        }
        return new Condition.Comparison(
                from.from().sources().get(0).column(Name.of("rowid")),
                Operator.EQ,
                new Expr.Bind(Literals.name(where.getStop())));
    }
}
