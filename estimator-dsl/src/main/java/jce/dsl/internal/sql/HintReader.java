package jce.dsl.internal.sql;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.query.Hint;
import jce.core.internal.query.Source;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Splitter;
import jce.dsl.internal.syntax.Suggestion;
import jce.facts.Optimizer;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reads the hints that change an estimate. A hint comment may hold any text, so it is scanned for hints and not parsed.
 * Oracle ignores a faulty hint silently; here it is ignored with a warning.
 */
final class HintReader {
    private static final Set<String> READ = Set.copyOf(
            Keywords.split(
                    "leading ordered no_unnest no_merge cardinality opt_estimate opt_param optimizer_features_enable dynamic_sampling qb_name"));

    private final QueryReader reader;
    private Optimizer optimizer;

    /** One hint as it was written, without commas, and without the {@code @block} after any alias.
     *
     * @param brackets the arguments within each inner bracket
     */
    private record Written(
            String name, @Nullable Name block, List<Token> arguments, List<List<Token>> brackets, Position position) {
        InputException faulty(String example) {
            return ignored("it is malformed", "write it like " + example);
        }

        InputException ignored(String reason, @Nullable String help) {
            return new InputException(message(reason), position, help);
        }

        /** @param argument counts its lines and columns from the start of the comment's text */
        InputException unknown(String reason, Token argument, Suggestion suggestion) {
            int start = argument.getLine() == 1 ? position.column() + "/*+".length() : 1;
            Position replaced = new Position(
                    position.file(),
                    position.line() + argument.getLine() - 1,
                    start + argument.getCharPositionInLine(),
                    argument.getStopIndex() - argument.getStartIndex() + 1,
                    "");
            return new InputException(suggestion.error(message(reason), position, replaced));
        }

        private String message(String reason) {
            return "the " + name + " hint is ignored: " + reason;
        }
    }

    HintReader(QueryReader reader, Optimizer optimizer) {
        this.reader = reader;
        this.optimizer = optimizer;
    }

    Optimizer optimizer() {
        return optimizer;
    }

    /** The hints of a query block with these sources. */
    List<Hint> read(Token comment, List<Source> sources) {
        List<Written> all = scan(comment);
        Set<Name> ownNames = new HashSet<>();
        all.stream()
                .filter(hint -> hint.name().equals("qb_name"))
                .forEach(hint -> hint.arguments().forEach(name -> ownNames.add(Literals.name(name))));
        List<Hint> hints = new ArrayList<>();
        for (Written written : all) {
            try {
                // A hint aimed at a block by name is taken to be for this one if it names this one's tables.
                boolean namesTables = !written.name().equals("no_unnest")
                        && !(written.name().equals("no_merge")
                                && written.arguments().isEmpty())
                        && !Keywords.at(written.arguments(), 0).equals("query_block");
                if (written.block() != null && !namesTables && !ownNames.contains(written.block())) {
                    throw written.ignored(
                            "it is aimed at a query block by name", "put it in that block, without the @name");
                }
                add(written, sources, hints);
            } catch (InputException e) {
                reader.context.log().add(e.diagnostic().asWarning());
            }
        }
        // As in Oracle, ORDERED overrides LEADING.
        if (all.stream().anyMatch(hint -> hint.name().equals("ordered"))) {
            hints.removeIf(Hint.Leading.class::isInstance);
            hints.add(new Hint.Leading(sources.stream().map(Source::id).toList()));
        }
        return List.copyOf(hints);
    }

    private void add(Written hint, List<Source> sources, List<Hint> hints) {
        List<Token> arguments = hint.arguments();
        switch (hint.name()) {
            case "leading" -> {
                if (hints.stream().anyMatch(Hint.Leading.class::isInstance)) {
                    throw hint.ignored("the block already has one", null);
                }
                String example = "leading(a b) or leading((a b) (c d))";
                List<Set<Integer>> brackets = hint.brackets().stream()
                        .map(bracket -> Collections.unmodifiableSet(
                                new LinkedHashSet<>(tables(hint, bracket, sources, example))))
                        .toList();
                hints.add(new Hint.Leading(tables(hint, arguments, sources, example), brackets));
            }
            case "no_merge" ->
                hints.add(new Hint.NoMerge(
                        arguments.isEmpty() ? List.of() : tables(hint, arguments, sources, "no_merge(v)")));
            case "no_unnest" -> hints.add(new Hint.NoUnnest());
            case "cardinality" -> {
                String example = "cardinality(a 100)";
                int last = arguments.size() - 1;
                double rows = amount(hint, last, example);
                List<Integer> tables =
                        last == 0 ? List.of() : tables(hint, arguments.subList(0, last), sources, example);
                hints.add(new Hint.Rows(tables, Hint.Change.ROWS, rows));
            }
            case "opt_estimate" -> hints.addAll(optEstimate(hint, sources));
            case "opt_param" -> {
                if (arguments.size() < 2) {
                    throw hint.faulty("opt_param('_optimizer_join_sel_sanity_check' 'false')");
                }
                set(hint, text(arguments.subList(0, 1)), text(arguments.subList(1, arguments.size())));
            }
            case "optimizer_features_enable" -> set(hint, hint.name(), text(arguments));
            case "dynamic_sampling" -> {
                if (!Keywords.at(arguments, arguments.size() - 1).equals("0")) {
                    throw hint.ignored("sampling needs the data, so Oracle's estimate may differ", null);
                }
            }
            default -> {}
        }
    }

    private List<Hint> optEstimate(Written hint, List<Source> sources) {
        String example = "opt_estimate(table a rows=100) or opt_estimate(join (a b) scale_rows=2)";
        List<Token> arguments = hint.arguments();
        String kind = Keywords.at(arguments, 0);
        if (kind.startsWith("index_") || kind.startsWith("nlj_")) {
            return List.of();
        } else if (!Set.of("table", "join", "query_block").contains(kind)) {
            throw hint.ignored("only TABLE, JOIN and QUERY_BLOCK are modelled", "write it like " + example);
        }
        int first = 1;
        while (first < arguments.size() && !Keywords.at(arguments, first + 1).equals("=")) {
            first++;
        }
        if (first == arguments.size()) {
            throw hint.faulty(example);
        }
        List<Integer> tables =
                kind.equals("query_block") ? List.of() : tables(hint, arguments.subList(1, first), sources, example);
        if ((kind.equals("table") && tables.size() > 1) || (kind.equals("join") && tables.size() < 2)) {
            throw hint.faulty(example);
        }
        List<Hint> hints = new ArrayList<>();
        for (int at = first; at < arguments.size(); at += 3) {
            String change = Keywords.at(arguments, at);
            if (!Set.of("rows", "scale_rows", "min", "max").contains(change)
                    || !Keywords.at(arguments, at + 1).equals("=")) {
                throw hint.faulty(example);
            }
            hints.add(new Hint.Rows(
                    tables, Hint.Change.valueOf(change.toUpperCase(Locale.ROOT)), amount(hint, at + 2, example)));
        }
        return hints;
    }

    private void set(Written hint, String parameter, String value) {
        try {
            optimizer = reader.context.set(optimizer, parameter, value, hint.position());
        } catch (IllegalArgumentException e) {
            throw hint.ignored(String.valueOf(e.getMessage()), null);
        }
    }

    private static List<Integer> tables(Written hint, List<Token> names, List<Source> sources, String example) {
        Map<Name, Source> own = byAlias(sources);
        Set<Integer> tables = new LinkedHashSet<>();
        for (int at = 0; at < names.size(); at++) {
            Source source = source(hint, names.get(at), own, example);
            // As in Oracle, v.a is the table a of the view v.
            while (hint.name().equals("leading")
                    && at + 2 < names.size()
                    && Keywords.at(names, at + 1).equals(".")
                    && source.relation() instanceof Source.View view) {
                at += 2;
                source = source(hint, names.get(at), byAlias(Trees.sources(view.query())), example);
            }
            if (!tables.add(source.id())) {
                throw hint.faulty(example);
            }
        }
        if (tables.isEmpty()) {
            throw hint.faulty(example);
        }
        return List.copyOf(tables);
    }

    private static Map<Name, Source> byAlias(List<Source> sources) {
        Map<Name, Source> byAlias = new LinkedHashMap<>();
        sources.forEach(source -> byAlias.putIfAbsent(source.alias(), source));
        return byAlias;
    }

    private static Source source(Written hint, Token name, Map<Name, Source> byAlias, String example) {
        Name alias = Literals.name(name);
        Source source = byAlias.get(alias);
        if (source != null) {
            return source;
        } else if (name.getType() != JceLexer.QUOTED
                && !Character.isLetter(alias.text().charAt(0))) {
            throw hint.faulty(example);
        }
        String known = "its tables are "
                + byAlias.keySet().stream().map(Name::toString).collect(Collectors.joining(", "));
        throw hint.unknown(
                "its query block has no table called " + alias,
                name,
                Suggestion.nearest(alias, byAlias.keySet(), known));
    }

    private static double amount(Written hint, int index, String example) {
        BigDecimal amount = Literals.inRange(Keywords.at(hint.arguments(), index));
        if (amount == null) {
            throw hint.faulty(example);
        }
        return amount.doubleValue();
    }

    private static String text(List<Token> tokens) {
        return tokens.stream()
                .map(token -> token.getType() == JceLexer.STRING
                        ? Literals.text(token)
                        : Literals.name(token).text())
                .collect(Collectors.joining());
    }

    /** The hints in a comment that matter here. What stands in the brackets of other hints is passed over. */
    private List<Written> scan(Token comment) {
        Position position = reader.context.excerpts().at(comment);
        String text = comment.getText();
        JceLexer lexer = Splitter.lexer(text.substring(3, text.length() - (text.startsWith("/") ? 2 : 0)));
        List<Token> tokens = Stream.generate(lexer::nextToken)
                .takeWhile(token -> token.getType() != Token.EOF)
                .limit(Limits.STATEMENT_TOKENS)
                .toList();
        List<Written> hints = new ArrayList<>();
        int at = 0;
        while (at < tokens.size()) {
            String name = Keywords.at(tokens, at++);
            List<Token> arguments = new ArrayList<>();
            Name block = null;
            int depth = 0;
            Deque<Integer> opened = new ArrayDeque<>();
            List<List<Token>> brackets = new ArrayList<>();
            for (;
                    at < tokens.size()
                            && (depth > 0
                                    || (arguments.isEmpty()
                                            && Keywords.at(tokens, at).equals("(")));
                    at++) {
                switch (Keywords.at(tokens, at)) {
                    case "(" -> {
                        depth++;
                        opened.push(arguments.size());
                    }
                    case ")" -> {
                        int first = opened.pop();
                        if (--depth > 0
                                && name.equals("leading")
                                && brackets.size() < Limits.TABLES
                                && arguments.size() <= Limits.TABLES) {
                            brackets.add(List.copyOf(arguments.subList(first, arguments.size())));
                        }
                    }
                    case "," -> {}
                    case "@" -> {
                        at++;
                        block = arguments.isEmpty() && at < tokens.size() ? Literals.name(tokens.get(at)) : block;
                    }
                    default -> arguments.add(tokens.get(at));
                }
            }
            if (READ.contains(name) && depth > 0) {
                reader.context
                        .log()
                        .warn("the " + name + " hint is ignored: its bracket is never closed", position, null);
            } else if (READ.contains(name)) {
                hints.add(new Written(name, block, arguments, brackets, position));
            }
        }
        return hints;
    }
}
