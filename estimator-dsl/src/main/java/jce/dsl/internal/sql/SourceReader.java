package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.List;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.stats.Partitioning;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.parser.JceParser.AliasContext;
import jce.dsl.internal.parser.JceParser.CollectionSourceContext;
import jce.dsl.internal.parser.JceParser.PartitionContext;
import jce.dsl.internal.parser.JceParser.SampleContext;
import jce.dsl.internal.parser.JceParser.SourceContext;
import jce.dsl.internal.parser.JceParser.TableSourceContext;
import jce.dsl.internal.parser.JceParser.ViewSourceContext;
import jce.dsl.internal.syntax.Excerpts;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Suggestion;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads one table, view or collection of a FROM clause. */
final class SourceReader {
    private static final double WHOLE = 100;

    private final QueryReader reader;
    private final Context context;
    private final @Nullable NameScope outer;

    SourceReader(QueryReader reader, @Nullable NameScope outer) {
        this.reader = reader;
        this.context = reader.context;
        this.outer = outer;
    }

    /** @param outside the alias after brackets around the source, as in {@code (t) a} */
    FromReader.Joined read(SourceContext written, @Nullable AliasContext outside) {
        int id = reader.size.nextSource(written);
        AliasContext alias = outside == null ? written.getRuleContext(AliasContext.class, 0) : outside;
        if (written instanceof ViewSourceContext view) {
            Query query = reader.subquery(view.subquery(), outer, NameScope.Need.NOTHING);
            return view(
                    id,
                    alias(alias, "view$" + (id + 1)),
                    null,
                    new Source.View(
                            view.columnList() == null ? query : reader.views.renamed(query, view.columnList())));
        } else if (written instanceof CollectionSourceContext collection) {
            String inside = collection.expr() == null ? "select ..." : Excerpts.fragment(collection.expr());
            Source source = new Source(
                    id, alias(alias, "collection$" + (id + 1)), new Source.Collection("table(" + inside + ")"));
            return FromReader.Joined.of(source, FromItem.collection(source));
        }
        return named(id, (TableSourceContext) written, alias);
    }

    private static Name alias(@Nullable AliasContext written, String otherwise) {
        return written == null ? Name.of(otherwise) : Literals.name(written.getStop());
    }

    private FromReader.Joined named(int id, TableSourceContext written, @Nullable AliasContext given) {
        Token last =
                written.schema == null ? written.getStart() : written.word().getStart();
        Name schema = written.schema == null ? null : Literals.name(written.schema);
        Name name = Literals.name(last);
        Name alias = given == null ? name : Literals.name(given.getStop());
        ViewReader.WithView with =
                schema == null && written.link() == null ? reader.views.withView(name, written) : null;
        ViewDefinition stored = with == null ? context.catalog().findView(schema, name) : null;
        if ((with != null || stored != null) && (written.sample() != null || written.partition() != null)) {
            context.error(
                    "SAMPLE and PARTITION are modelled only on a table, and " + name + " is a view", written, null);
        }
        if (with != null) {
            return view(id, alias, null, new Source.View(reader.views.expand(with)));
        } else if (stored != null) {
            return view(
                    id,
                    alias,
                    given == null ? stored.stored().id().schema() : null,
                    new Source.View(
                            reader.views.expand(stored, written),
                            stored.stored().id()));
        }
        TableStats table =
                context.catalog().findForQuery(schema, name, context.excerpts().at(written.getStart(), last));
        if (table == null) {
            return FromReader.Joined.of(
                    new Source(id, alias, new Source.Stored(new TableId(schema, name))), FromItem.broken(id, alias));
        }
        if (!table.rowsKnown()) {
            context.error(
                    "the row count of " + name + " is unknown",
                    written,
                    "put it in the table's declaration; it is NUM_ROWS in USER_TABLES");
        }
        reader.size.addExpressions(table.columns().size(), written);
        Source.Stored relation = new Source.Stored(
                reader.use(table),
                written.partition() == null ? null : partition(table, written.partition()),
                written.sample() == null ? null : percent(written.sample()),
                written.flashback() == null ? null : Excerpts.fragment(written.flashback()));
        return FromReader.Joined.of(
                new Source(id, alias, relation),
                FromItem.table(id, alias, given == null ? table.schema() : null, name, table));
    }

    private Source.PartitionClause partition(TableStats table, PartitionContext written) {
        Partitioning partitioning = table.partitioning();
        String sql = Excerpts.fragment(written);
        Name name = written.word() == null ? null : Literals.name(written.word());
        if (partitioning == null || (name == null && written.expr().size() != 1)) {
            context.warn(
                    (partitioning == null
                                    ? "table " + table.name() + " declares no partitions"
                                    : "subpartitions and keys of several columns are not modelled")
                            + ", so the table's statistics are used",
                    written,
                    partitioning == null
                            ? "declare them, like: partition p of " + table.name()
                                    + " values less than (maxvalue) rows 1000;"
                            : null);
            return new Source.PartitionClause(null, null, sql);
        } else if (name == null) {
            NameScope noColumns = new NameScope(List.of(FromItem.broken(FromItem.NO_SOURCE, table.name())), null);
            return new Source.PartitionClause(
                    null, new ConditionReader(reader, noColumns).values.value(written.expr(0)), sql);
        } else if (partitioning.find(name) == null) {
            context.unknown(
                    "table " + table.name() + " has no partition " + name,
                    written.word(),
                    Suggestion.nearest(
                            name,
                            partitioning.partitions().stream()
                                    .map(Partitioning.Partition::name)
                                    .toList(),
                            null));
        }
        return new Source.PartitionClause(name, null, sql);
    }

    private double percent(SampleContext sample) {
        double percent = context.literals().number(sample.amount()).doubleValue();
        if (!(percent > 0 && percent <= WHOLE)) {
            context.error("a sample's percentage lies between 0 and 100", sample.amount(), null);
        }
        return percent;
    }

    private FromReader.Joined view(int id, Name alias, @Nullable Name schema, Source.View view) {
        List<Name> names = new ArrayList<>();
        for (Query.Item item : Trees.blocks(view.query()).get(0).items()) {
            if (item.name() != null) {
                names.add(item.name());
                reader.resolver.define(new Expr.ColumnRef(id, alias, item.name(), false), item.value());
            }
        }
        // A star over a table that was not found leaves the view's columns unknown.
        FromItem range = context.log().missesTable()
                ? FromItem.broken(id, alias)
                : FromItem.of("view", id, alias, schema, names);
        return FromReader.Joined.of(new Source(id, alias, view), range);
    }
}
