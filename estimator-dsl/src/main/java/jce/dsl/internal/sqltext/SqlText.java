package jce.dsl.internal.sqltext;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import jce.dsl.internal.sqltext.SqlToken.Kind;
import jce.dsl.internal.syntax.BracketPairs;
import jce.dsl.internal.syntax.BracketPairs.Role;

/** A text of SQL and its tokens. Any text will do, however damaged. Tokens are named by their index. */
public final class SqlText {
    static final SqlToken NONE = new SqlToken(Kind.NONE, "", 0, 0);

    private final String text;
    private final List<SqlToken> tokens = new ArrayList<>();
    private final List<SqlToken> comments = new ArrayList<>();
    private final BracketPairs pairs;

    private SqlText(String text) {
        this.text = text;
        Tokenizer.tokens(text).forEach(token -> (token.kind() == Kind.COMMENT ? comments : tokens).add(token));
        this.pairs = new BracketPairs(tokens.size(), this::role);
    }

    /** Cuts a text into tokens. */
    public static SqlText of(String text) {
        return new SqlText(text);
    }

    private Role role(int at) {
        SqlToken token = get(at);
        if (token.is("(")) {
            return Role.OPEN;
        } else if (token.is(")")) {
            return Role.CLOSE;
        } else if (get(at - 1).is(".")) {
            return Role.NONE;
        }
        return token.is("case") ? Role.CASE : token.is("end") ? Role.END : Role.NONE;
    }

    /** The tokens, with hint comments and without other comments. */
    public List<SqlToken> tokens() {
        return Collections.unmodifiableList(tokens);
    }

    /** The comments that are not hints. */
    public List<SqlToken> comments() {
        return Collections.unmodifiableList(comments);
    }

    /** The number of tokens. */
    public int size() {
        return tokens.size();
    }

    /** A token; one of the kind {@code NONE} outside the text, so that looking ahead needs no check. */
    public SqlToken get(int index) {
        return index < 0 || index >= size() ? NONE : tokens.get(index);
    }

    /** The token that closes a bracket or a CASE; {@link #size} if a bracket stays open. Any other closes itself. */
    public int closing(int index) {
        return pairs.closing(index);
    }

    /** The tokens from {@code from} to before {@code to} that are in no bracket or CASE that opens among them. */
    public IntStream outermost(int from, int to) {
        return pairs.outermost(from, to);
    }

    /** Whether a bracket is never closed. */
    public boolean hasOpenBracket() {
        return pairs.hasOpenBracket();
    }

    /** Whether the text ends inside a text literal. */
    public boolean endsInLiteral() {
        SqlToken last = get(size() - 1);
        return last.kind() == Kind.UNCLOSED
                && !last.text().startsWith("/")
                && !last.text().startsWith("\"");
    }

    /** Whether the text ends inside a block comment or a hint comment. */
    public boolean endsInComment() {
        SqlToken last = get(size() - 1);
        return last.kind() == Kind.UNCLOSED && last.text().startsWith("/");
    }

    /** Whether a quoted name is never closed. */
    public boolean hasOpenName() {
        return tokens.stream()
                .anyMatch(token -> token.kind() == Kind.UNCLOSED && token.text().equals("\""));
    }

    /** Whether these keywords or symbols stand in a row anywhere. */
    public boolean has(String... words) {
        return indexOf(words) >= 0;
    }

    /** Where these keywords or symbols first stand in a row; -1 if nowhere. */
    public int indexOf(String... words) {
        for (int at = 0; at < size(); at++) {
            if (hasAt(at, words)) {
                return at;
            }
        }
        return -1;
    }

    /** Whether these keywords or symbols stand in a row from a token on. */
    public boolean hasAt(int index, String... words) {
        for (int i = 0; i < words.length; i++) {
            if (!get(index + i).is(words[i])) {
                return false;
            }
        }
        return true;
    }

    /** The text of the tokens from {@code from} to before {@code to}, with all that lies between them. */
    public String text(int from, int to) {
        int last = Math.min(to, size()) - 1;
        return from > last ? "" : text.substring(get(from).start(), get(last).end());
    }

    /** The text with each token replaced. What lies between the tokens stays, but a removed token leaves one space, not two. */
    public String replace(Function<SqlToken, String> replacement) {
        return replaceByIndex(at -> replacement.apply(get(at)));
    }

    /** The same, for a replacement that depends on a token's neighbours. */
    public String replaceByIndex(IntFunction<String> replacement) {
        StringBuilder replaced = new StringBuilder();
        int copied = 0;
        for (int at = 0; at < size(); at++) {
            String token = replacement.apply(at);
            replaced.append(text, copied, get(at).start()).append(token);
            copied = get(at).end();
            if (token.isEmpty() && text.startsWith(" ", get(at).start() - 1) && text.startsWith(" ", copied)) {
                copied++;
            }
        }
        return replaced.append(text, copied, text.length()).toString();
    }

    /** The text cut after each semicolon. */
    public List<String> statements() {
        List<String> statements = new ArrayList<>();
        int first = 0;
        for (int at = 0; at < size(); at++) {
            if (get(at).is(";")) {
                statements.add(text(first, at + 1));
                first = at + 1;
            }
        }
        if (first < size()) {
            statements.add(text.substring(get(first).start()));
        }
        return statements;
    }

    /** The same for two statements that differ only in layout, comments, the closing mark, and spellings of a token. */
    public List<String> canonical() {
        int end = size();
        while (get(end - 1).is(";") || get(end - 1).is("/")) {
            end--;
        }
        List<String> words = new ArrayList<>();
        for (SqlToken token : tokens.subList(0, end)) {
            if (token.kind() == Kind.HINT) {
                words.add("/*+");
                of(token.content()).tokens.forEach(inner -> words.add(inner.canonical()));
                words.add("*/");
            } else {
                words.add(token.canonical());
            }
        }
        return words;
    }

    @Override
    public String toString() {
        return text;
    }
}
