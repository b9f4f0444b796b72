package jce.sources.harvest;

import java.util.List;
import java.util.stream.Stream;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.syntax.Splitter;
import org.antlr.v4.runtime.Token;

/** Edits the text of a query, and leaves the rest as it was written. */
public final class SqlText {
    private SqlText() {}

    /**
     * Adds a hint, such as {@code leading(a b)}, to the main query block. It joins a hint comment that is there. A
     * {@code leading} hint takes the place of the block's own {@code leading} and {@code ordered}. A text with no SELECT
     * stays as it is.
     */
    public static String withHint(String sql, String hint) {
        List<Token> tokens = tokens(sql);
        int select = mainSelect(tokens);
        if (select < 0) {
            return sql;
        }
        int after = end(sql, tokens.get(select));
        if (select + 1 == tokens.size() || tokens.get(select + 1).getType() != JceLexer.HINT) {
            return sql.substring(0, after) + " /*+ " + hint + " */" + sql.substring(after);
        }
        Token comment = tokens.get(select + 1);
        String text = comment.getText();
        boolean block = text.startsWith("/");
        String others = text.substring(3, text.length() - (block ? 2 : 0));
        if (tokens(hint).stream().anyMatch(token -> is(token, "leading"))) {
            others = withoutOrder(others);
        }
        return sql.substring(0, start(sql, comment))
                + text.substring(0, 3) + " " + (hint + " " + others.strip()).strip() + (block ? " */" : "")
                + sql.substring(end(sql, comment));
    }

    /** The tokens of a text, with its hint comments and without its other comments. */
    public static List<Token> tokens(String sql) {
        return Stream.generate(Splitter.lexer(sql)::nextToken)
                .takeWhile(token -> token.getType() != Token.EOF)
                .toList();
    }

    /** The first SELECT that is not within the brackets of a WITH view. */
    private static int mainSelect(List<Token> tokens) {
        for (int at = 0; at < tokens.size(); at++) {
            if (tokens.get(at).getType() == JceLexer.SELECT) {
                return at;
            } else if (is(tokens.get(at), "as")) {
                at = lastOfArguments(tokens, at);
            }
        }
        return -1;
    }

    private static String withoutOrder(String hints) {
        List<Token> tokens = tokens(hints);
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int at = 0; at < tokens.size(); at++) {
            Token name = tokens.get(at);
            at = lastOfArguments(tokens, at);
            if (is(name, "leading") || is(name, "ordered")) {
                kept.append(hints, from, start(hints, name));
                from = at + 1 < tokens.size() ? start(hints, tokens.get(at + 1)) : hints.length();
            }
        }
        return kept + hints.substring(from);
    }

    /** The bracket that closes the one after a word; the word itself if none follows it. */
    private static int lastOfArguments(List<Token> tokens, int word) {
        int depth = 0;
        for (int at = word + 1; at < tokens.size(); at++) {
            int type = tokens.get(at).getType();
            depth += type == JceLexer.OPEN ? 1 : type == JceLexer.CLOSE ? -1 : 0;
            if (depth <= 0) {
                return at == word + 1 ? word : at;
            }
        }
        return word;
    }

    private static boolean is(Token token, String word) {
        return token.getText().equalsIgnoreCase(word);
    }

    private static int start(String text, Token token) {
        return text.offsetByCodePoints(0, token.getStartIndex());
    }

    private static int end(String text, Token token) {
        return text.offsetByCodePoints(0, token.getStopIndex() + 1);
    }
}
