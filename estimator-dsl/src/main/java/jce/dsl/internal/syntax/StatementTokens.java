package jce.dsl.internal.syntax;

import java.util.Arrays;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;
import org.jspecify.annotations.Nullable;

/**
 * One statement's tokens, as the parser reads them. It looks at each many times, and ANTLR's own stream checks each time
 * whether there is more to fetch or a hidden token to skip.
 */
final class StatementTokens implements TokenStream {
    private static final Token END = new CommonToken(Token.EOF, "<EOF>");

    private final Token[] all;
    private final int[] types;
    private int next;
    private int furthest;

    StatementTokens(List<Token> statement) {
        all = statement.toArray(new Token[statement.size() + 1]);
        all[statement.size()] = END;
        types = new int[all.length];
        for (int i = 0; i < all.length; i++) {
            types[i] = all[i].getType();
        }
    }

    /** The index of the furthest token that any reading got to; the number of tokens if one got to the end. */
    int furthest() {
        return furthest;
    }

    /** Notes that a reading got as far as {@code LA(offset)}. */
    void lookedAt(int offset) {
        furthest = Math.max(furthest, indexAt(offset));
    }

    @Override
    public int LA(int offset) {
        int index = indexAt(offset);
        return index < 0 ? Token.INVALID_TYPE : types[index];
    }

    @Override
    public @Nullable Token LT(int offset) {
        int index = indexAt(offset);
        return index < 0 ? null : all[index];
    }

    /** To ANTLR, 1 is the next token and -1 the one before it. */
    private int indexAt(int offset) {
        return offset == 1 ? next : Math.min(offset > 0 ? next + offset - 1 : next + offset, all.length - 1);
    }

    @Override
    public void consume() {
        furthest = Math.max(furthest, ++next);
    }

    @Override
    public int index() {
        return next;
    }

    @Override
    public void seek(int index) {
        next = index;
    }

    @Override
    public int mark() {
        return 0;
    }

    @Override
    public void release(int marker) {}

    @Override
    public int size() {
        return all.length;
    }

    @Override
    public Token get(int index) {
        return all[index];
    }

    @Override
    public TokenSource getTokenSource() {
        return new ListTokenSource(Arrays.asList(all));
    }

    @Override
    public String getSourceName() {
        return UNKNOWN_SOURCE_NAME;
    }

    // Only ANTLR's own error messages ask for the text, and they are never shown.

    @Override
    public String getText() {
        return "";
    }

    @Override
    public String getText(Interval interval) {
        return "";
    }

    @Override
    public String getText(RuleContext context) {
        return "";
    }

    @Override
    public String getText(Token start, Token stop) {
        return "";
    }
}
