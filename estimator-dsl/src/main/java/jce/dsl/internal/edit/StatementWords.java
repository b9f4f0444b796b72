package jce.dsl.internal.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.syntax.BracketPairs;
import jce.dsl.internal.syntax.BracketPairs.Role;
import jce.dsl.internal.syntax.Excerpts;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Splitter;
import jce.dsl.internal.syntax.Statement;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** A statement's tokens by their index, whether or not it parses. A word outside the statement is empty. */
final class StatementWords {
    private static final int LONGEST_BRACKET = 60;
    private static final int LONGEST_TEXT = 200;

    private final Excerpts excerpts;
    private final List<Token> tokens;
    private final String keyword;
    private final BracketPairs pairs;

    private StatementWords(Excerpts excerpts, Statement statement) {
        this.excerpts = excerpts;
        this.tokens = statement.tokens();
        this.keyword = statement.keyword().equals("create") ? "view" : statement.keyword();
        this.pairs =
                new BracketPairs(tokens.size(), at -> switch (tokens.get(at).getText()) {
                    case "(" -> Role.OPEN;
                    case ")" -> Role.CLOSE;
                    default -> Role.NONE;
                });
    }

    /** A file's statements, each read when the stream gets to it. */
    static Stream<StatementWords> in(SourceText source) {
        Splitter splitter = new Splitter(source, syntaxError -> {});
        return Stream.iterate(
                        Optional.ofNullable(splitter.next()),
                        Optional::isPresent,
                        last -> Optional.ofNullable(splitter.next()))
                .map(statement -> new StatementWords(splitter.excerpts(), statement.orElseThrow()));
    }

    /** The word that says what kind of statement it is; {@code view} for {@code create view} too. */
    String keyword() {
        return keyword;
    }

    List<Token> tokens() {
        return tokens;
    }

    int size() {
        return tokens.size();
    }

    /** A token in lower case. */
    String word(int at) {
        return Keywords.at(tokens, at);
    }

    /** Whether a token is this word, and not a column of that name after a dot. */
    boolean is(int at, String word) {
        return word(at).equals(word) && !word(at - 1).equals(".");
    }

    boolean isName(int at) {
        if (at < 0 || at >= size()) {
            return false;
        }
        Token token = tokens.get(at);
        int first = token.getText().codePointAt(0);
        return token.getType() == JceLexer.QUOTED
                || ((Character.isLetter(first) || first == '_')
                        && !token.getText().contains("'"));
    }

    boolean isText(int at) {
        return at < size() && tokens.get(at).getType() == JceLexer.STRING;
    }

    boolean opensQuery(int at) {
        return at < size() && tokens.get(at).getType() == JceParser.QUERY_OPEN;
    }

    Name name(int at) {
        return Literals.name(tokens.get(at));
    }

    /** The last word of the name that starts at a token: {@code t} in {@code s.t}. */
    int endOfName(int at) {
        return word(at + 1).equals(".") && isName(at + 2) ? at + 2 : at;
    }

    /** The name before a token's dot; null if there is none. */
    @Nullable
    Name qualifier(int at) {
        return word(at - 1).equals(".") && isName(at - 2) ? name(at - 2) : null;
    }

    /** The token that closes a bracket, or {@link #size} if none does. Any other token closes itself. */
    int closing(int at) {
        return pairs.closing(at);
    }

    /** The tokens from {@code from} to before {@code to} that are in no bracket that opens among them. */
    IntStream outermost(int from, int to) {
        return pairs.outermost(from, to);
    }

    /** The first of those tokens that is this word; {@code to} if none is. */
    int find(String word, int from, int to) {
        return outermost(from, to).filter(at -> is(at, word)).findFirst().orElse(to);
    }

    /** The token that holds a place or, failing that, the one that ends just before it; -1 if there is neither. */
    int indexAt(int line, int column) {
        int found = -1;
        for (int at = 0; at < size() && tokens.get(at).getLine() <= line; at++) {
            Token token = tokens.get(at);
            int into = column - 1 - token.getCharPositionInLine();
            boolean touches =
                    token.getLine() == line && into >= 0 && into <= token.getStopIndex() - token.getStartIndex() + 1;
            if (touches && (!isName(found) || isName(at))) {
                found = at;
            }
        }
        return found;
    }

    Position position(int at) {
        return excerpts.at(tokens.get(at));
    }

    /** Some tokens on one line, cut short if they are many. */
    String text(int from, int to) {
        StringBuilder text = new StringBuilder();
        int end = Math.min(to, size());
        int at = from;
        for (int shown = 0; at < end && shown < LONGEST_TEXT; shown++) {
            Token token = tokens.get(at);
            boolean apart =
                    at > from && token.getStartIndex() > tokens.get(at - 1).getStopIndex() + 1;
            boolean longList = closing(at) - at > LONGEST_BRACKET;
            text.append(apart ? " " : "")
                    .append(longList ? "(...)" : token.getText().replace('\n', ' '));
            at = (longList ? closing(at) : at) + 1;
        }
        return at < end ? text + " ..." : text.toString();
    }

    /** The symbol that a token declares. */
    Symbol symbol(Symbol.Kind kind, int at, String declaration, String owner, List<Symbol> columns) {
        return new Symbol(kind, name(at), position(at), declaration, owner, columns);
    }

    /** The columns that a bracket declares, each by the first word of an item. */
    List<Symbol> columns(int bracket, String owner) {
        List<Symbol> columns = new ArrayList<>();
        int close = closing(bracket);
        int at = bracket + 1;
        while (at < close) {
            int end = find(",", at, close);
            if (isName(at)) {
                columns.add(symbol(Symbol.Kind.COLUMN, at, text(at, end), owner, List.of()));
            }
            at = end + 1;
        }
        return columns;
    }
}
