package jce.dsl.internal.sql;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import jce.core.internal.query.Query;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.parser.JceParser.ColumnListContext;
import jce.dsl.internal.parser.JceParser.WithViewContext;
import jce.dsl.internal.parser.JceParser.WordContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.syntax.Literals;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads the WITH views and stored views that a query uses, each time that it uses one. */
final class ViewReader {
    private final QueryReader reader;
    private final Set<StoredView> storedViews = new LinkedHashSet<>();
    private final Set<TableId> expanding = new HashSet<>();
    private @Nullable WithView views;

    /** A view of a WITH clause, linked to those that were in scope before it. */
    record WithView(
            Name name, WithViewContext definition, @Nullable WithView earlier, boolean beingRead) {}

    ViewReader(QueryReader reader) {
        this.reader = reader;
    }

    /** Brings the views of a WITH clause into scope, and returns what {@link #restore} needs at the end of its query. */
    @Nullable
    WithView define(List<WithViewContext> clause) {
        WithView before = views;
        Set<Name> defined = new HashSet<>();
        for (WithViewContext view : clause) {
            Name name = Literals.name(view.name());
            if (!defined.add(name)) {
                reader.context.error("the WITH clause already has a view " + name, view.name(), null);
            }
            views = new WithView(name, view, views, false);
        }
        return before;
    }

    void restore(@Nullable WithView before) {
        views = before;
    }

    boolean isInStoredView() {
        return !expanding.isEmpty();
    }

    /** The stored views that were read, each after those that it uses. */
    List<StoredView> stored() {
        return storedViews.isEmpty() ? List.of() : List.copyOf(storedViews);
    }

    /** The WITH view of this name that is in scope, if any. Inside its own definition, a name means a table if it can. */
    @Nullable
    WithView withView(Name name, ParserRuleContext use) {
        for (WithView view = views; view != null; view = view.earlier()) {
            if (view.name().equals(name) && !view.beingRead()) {
                return view;
            } else if (view.name().equals(name) && !reader.context.catalog().declares(name)) {
                throw new InputException(
                        "recursive WITH is not modelled",
                        reader.context.at(use),
                        "declare the result of " + name + " as a table");
            }
        }
        return null;
    }

    /** Reads a WITH view afresh, since each use has sources of its own. */
    Query expand(WithView view) {
        WithView before = views;
        views = new WithView(view.name(), view.definition(), view.earlier(), true);
        Query query = reader.subquery(view.definition().subquery(), null, NameScope.Need.NOTHING);
        views = before;
        ColumnListContext names = view.definition().columnList();
        return names == null ? query : renamed(query, names);
    }

    /** Reads a stored view afresh, against the tables as they now stand. */
    Query expand(ViewDefinition view, ParserRuleContext use) {
        TableId id = view.stored().id();
        if (!expanding.add(id)) {
            throw new InputException("view " + id + " is defined by itself", reader.context.at(use), null);
        }
        Context outerContext = reader.context;
        Map<Token, Token> outerHints = reader.hintComments;
        WithView outerViews = views;
        reader.size.enter(use);
        reader.context = view.context();
        reader.hintComments = view.hints();
        views = null;
        Query query = reader.query(view.tree().query(), null, NameScope.Need.NOTHING);
        query = view.tree().columnList() == null
                ? query
                : renamed(query, view.tree().columnList());
        reader.context = outerContext;
        reader.hintComments = outerHints;
        views = outerViews;
        reader.size.leave();
        expanding.remove(id);
        storedViews.add(view.stored());
        return query;
    }

    /** A view's query, with the names of its column list. */
    Query renamed(Query query, ColumnListContext names) {
        return reader.context.log().missesTable() ? query : Trees.mapBlocks(query, block -> renamedBlock(block, names));
    }

    private Query.Select renamedBlock(Query.Select block, ColumnListContext names) {
        List<WordContext> words = names.word();
        if (words.size() != block.items().size()) {
            throw new InputException(
                    "the column list and the view's select list differ in length: " + words.size() + " and "
                            + block.items().size(),
                    reader.context.at(names),
                    "a * stands for the declared columns only");
        }
        List<Query.Item> items = IntStream.range(0, words.size())
                .mapToObj(i -> new Query.Item(block.items().get(i).value(), Literals.name(words.get(i))))
                .toList();
        return block.withItems(items);
    }
}
