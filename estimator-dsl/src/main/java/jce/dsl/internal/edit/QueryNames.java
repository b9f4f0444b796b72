package jce.dsl.internal.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.syntax.Keywords;

/**
 * The tables, aliases and columns that can be named at each place of a query. It goes by brackets and the words that
 * start clauses, since a query that is being typed has no parse tree.
 */
final class QueryNames {
    private static final Set<String> AFTER_FROM =
            Set.copyOf(Keywords.split("where group having order connect start set values for"));

    /** The words that can follow a table, are not reserved, and are seldom its alias. */
    private static final Set<String> NOT_ALIASES = Set.copyOf(
            Keywords.split(
                    "join inner left right full cross natural using when except fetch offset returning expect actual estimate"));

    private static final Set<String> TABLE_OPTIONS = Set.of("partition", "subpartition", "sample", "block", "seed");

    /** The name of an inline view without an alias. No script can spell it. */
    private static final Name UNNAMED = Name.quoted("\"");

    private final StatementWords words;
    private final DeclaredNames declared;

    /** The WITH views met so far, the latest first, with the tokens that can name each. */
    private final Deque<WithView> withViews = new ArrayDeque<>();

    /** Where each FROM item that was met starts, and its alias or else its table. */
    private final Map<Integer, Optional<Symbol>> items = new HashMap<>();

    /** The aliases and WITH views met so far, by the token that declares each. */
    private final Map<Integer, Symbol> labels = new HashMap<>();

    private final Set<Integer> withClauses = new HashSet<>();
    private int depth;

    private record WithView(Symbol view, int from, int to) {}

    QueryNames(StatementWords words, DeclaredNames declared) {
        this.words = words;
        this.declared = declared;
    }

    /** The names that a token could be. */
    List<Symbol> candidates(int at) {
        List<Symbol> sources = sourcesAround(at);
        Name qualifier = words.qualifier(at);
        Symbol label = labels.get(at);
        if (label != null) {
            return List.of(label);
        } else if (isTable(at)) {
            return qualifier != null
                    ? declared.tables(qualifier)
                    : Stream.concat(withViews(at).stream(), declared.tables(null).stream())
                            .toList();
        } else if (qualifier != null) {
            return Symbol.named(qualifier, sources).map(Symbol::columns).orElse(List.of());
        } else if (words.word(at + 1).equals(".")) {
            return sources.stream().filter(QueryNames::isNamed).toList();
        }
        return Stream.concat(
                        Symbol.columnsOf(sources).stream(), sources.stream().filter(QueryNames::isNamed))
                .toList();
    }

    /** Whether a token that {@link #candidates} was asked about stands for the table of a FROM item. */
    boolean isTable(int at) {
        return items.containsKey(words.qualifier(at) == null ? at : at - 2);
    }

    /** Whether a token that {@link #candidates} was asked about gives a name to a FROM item or a WITH view. */
    boolean isLabel(int at) {
        return labels.containsKey(at);
    }

    /** The table or view that the name of a FROM item means. */
    Optional<Symbol> table(int at) {
        Name schema = words.qualifier(at);
        return Symbol.named(words.name(at), schema == null ? withViews(at) : List.of())
                .or(() -> declared.table(schema, words.name(at)));
    }

    /** The FROM items of every block. */
    List<Symbol> allSources() {
        return IntStream.range(0, words.size())
                .filter(at -> at == 0 || words.is(at, "select"))
                .mapToObj(this::sourcesAround)
                .flatMap(List::stream)
                .filter(QueryNames::isNamed)
                .distinct()
                .toList();
    }

    private static boolean isNamed(Symbol source) {
        return !source.name().equals(UNNAMED);
    }

    /** The FROM items of the block that holds a token, and then those of the outer blocks that it can refer to. */
    private List<Symbol> sourcesAround(int at) {
        List<Symbol> sources = new ArrayList<>();
        int from = 0;
        int to = words.size();
        for (int level = 0; level < Limits.NESTING; level++) {
            List<Symbol> block = level == 0 || words.opensQuery(from - 1) ? block(from, to, at) : List.of();
            int inner = words.outermost(from, to)
                    .filter(bracket -> bracket < at && at < words.closing(bracket))
                    .findFirst()
                    .orElse(-1);
            boolean view =
                    inner >= 0 && words.opensQuery(inner) && (items.containsKey(inner) || words.is(inner - 1, "as"));
            if (!view) {
                sources.addAll(0, block);
            }
            if (inner < 0) {
                break;
            }
            from = inner + 1;
            to = words.closing(inner);
        }
        return sources;
    }

    /** The FROM items of one branch of a query: that with a given token. */
    private List<Symbol> block(int from, int to, int at) {
        readWith(words.find("with", from, to), to);
        int start = words.outermost(from, at + 1)
                .filter(select -> words.is(select, "select"))
                .max()
                .orElse(from);
        return fromItems(start, words.find("select", words.closing(start) + 1, to), false);
    }

    private void readWith(int with, int to) {
        if (with >= to || !withClauses.add(with)) {
            return;
        }
        int at = with + 1;
        while (words.isName(at)) {
            boolean listed = words.is(at + 1, "(");
            int query = (listed ? words.closing(at + 1) : at) + 2;
            if (!words.is(query - 1, "as") || !words.is(query, "(")) {
                return;
            }
            int end = words.closing(query);
            List<Symbol> columns = listed ? words.columns(at + 1, words.text(at, at + 1)) : selected(query + 1, end);
            Symbol view = words.symbol(Symbol.Kind.VIEW, at, words.text(at, end + 1), "", columns);
            labels.put(at, view);
            withViews.push(new WithView(view, end, to));
            at = words.is(end + 1, ",") ? end + 2 : -1;
        }
    }

    private List<Symbol> withViews(int at) {
        return withViews.stream()
                .filter(with -> with.from < at && at < with.to)
                .map(WithView::view)
                .toList();
    }

    /** @param joined whether the tokens are a bracket of joins, and so start with an item */
    private List<Symbol> fromItems(int from, int to, boolean joined) {
        List<Symbol> sources = new ArrayList<>();
        boolean inFrom = joined;
        for (int at : words.outermost(from, to).toArray()) {
            if (((joined && at == from) || (at > from && startsItem(at, inFrom))) && depth < Limits.NESTING) {
                depth++;
                if (words.is(at, "(") && !words.opensQuery(at)) {
                    sources.addAll(fromItems(at + 1, words.closing(at), true));
                } else {
                    if (!items.containsKey(at)) {
                        items.put(at, item(at));
                    }
                    items.getOrDefault(at, Optional.empty()).ifPresent(sources::add);
                }
                depth--;
            }
            if (!words.word(at - 1).equals(".")) {
                inFrom = words.is(at, "from") || (inFrom && !AFTER_FROM.contains(words.word(at)));
            }
        }
        return sources;
    }

    private boolean startsItem(int at, boolean inFrom) {
        return !words.word(at - 2).equals(".")
                && switch (words.word(at - 1)) {
                    case "from", "join" -> true;
                    case "," -> inFrom;
                    case "update" -> !words.is(at - 2, "for") && !words.is(at, "set");
                    case "delete" -> !words.is(at, "from") && !words.is(at, "where");
                    case "into" ->
                        Set.of("merge", "insert", "all", "first", "then", "else")
                                .contains(words.word(at - 2));
                    case "using" -> !inFrom;
                    default -> false;
                };
    }

    private Optional<Symbol> item(int start) {
        Optional<Symbol> table = Optional.empty();
        List<Symbol> columns = List.of();
        int last = start;
        if (words.opensQuery(start)) {
            last = words.closing(start);
            columns = selected(start + 1, last);
            table = Optional.of(new Symbol(Symbol.Kind.VIEW, UNNAMED, words.position(start), "", "", columns));
        } else if (words.is(start, "table")) {
            last = words.closing(start + 1);
        } else if (words.isName(start)) {
            table = table(words.endOfName(start));
            columns = table.map(Symbol::columns).orElse(List.of());
            last = endOfTable(start);
        }
        int alias = words.is(last + 1, "as") ? last + 2 : last + 1;
        if (!words.isName(alias) || Keywords.isReserved(words.word(alias)) || NOT_ALIASES.contains(words.word(alias))) {
            return table;
        }
        String written = words.text(start, alias + 1);
        if (words.opensQuery(start) && words.is(alias + 1, "(")) {
            columns = words.columns(alias + 1, written);
        }
        Symbol label = words.symbol(
                Symbol.Kind.ALIAS,
                alias,
                written,
                table.map(Symbol::declaration).orElse(""),
                columns);
        labels.put(alias, label);
        return Optional.of(label);
    }

    /** The last token of a table's name with its database link, PARTITION and SAMPLE. */
    private int endOfTable(int start) {
        int last = words.endOfName(start);
        while (true) {
            String next = words.word(last + 1);
            if (next.equals("@") || (next.equals(".") && words.isName(last + 2))) {
                last += 2;
            } else if (TABLE_OPTIONS.contains(next)
                    && Set.of("(", "block", "for").contains(words.word(last + 2))) {
                last = words.closing(words.is(last + 2, "(") ? last + 2 : last + 3);
            } else {
                return last;
            }
        }
    }

    /** The columns that a query returns. One that it only passes on is the table's own, with its statistics. */
    List<Symbol> selected(int from, int to) {
        if (depth >= Limits.NESTING) {
            return List.of();
        }
        depth++;
        int select = words.find("select", from, to);
        List<Symbol> columns = words.opensQuery(from)
                ? selected(from + 1, words.closing(from))
                : selectList(select, words.find("from", select, to), block(from, to, Math.min(select, to - 1)));
        depth--;
        return columns;
    }

    private List<Symbol> selectList(int select, int to, List<Symbol> sources) {
        Map<Name, Symbol> columns = new LinkedHashMap<>();
        int at = select + (Set.of("distinct", "unique", "all").contains(words.word(select + 1)) ? 2 : 1);
        while (at < to) {
            int end = words.find(",", at, to);
            selectItem(at, end - 1, sources).forEach(column -> columns.putIfAbsent(column.name(), column));
            at = end + 1;
        }
        return List.copyOf(columns.values());
    }

    private List<Symbol> selectItem(int first, int last, List<Symbol> sources) {
        Name qualifier = words.qualifier(last);
        List<Symbol> visible = Symbol.columnsOf(
                qualifier == null
                        ? sources
                        : Symbol.named(qualifier, sources).stream().toList());
        if (words.word(last).equals("*")) {
            return visible;
        } else if (last < first || !words.isName(last) || words.is(last, "end")) {
            return List.of();
        }
        Optional<Symbol> passedOn =
                words.endOfName(first) == last ? Symbol.named(words.name(last), visible) : Optional.empty();
        return List.of(passedOn.orElseGet(
                () -> words.symbol(Symbol.Kind.COLUMN, last, words.text(first, last + 1), "", List.of())));
    }
}
