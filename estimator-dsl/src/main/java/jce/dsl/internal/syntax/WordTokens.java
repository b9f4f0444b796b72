package jce.dsl.internal.syntax;

import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceLexer;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Makes one lexer's tokens. A script uses the same few keywords and names throughout, so their tokens share one text and
 * one {@link Name}, which are then quick to hash and compare too.
 */
final class WordTokens extends CommonTokenFactory {
    private static final int SLOTS = 512;

    /** By a hash of the length and of three characters. Of two words with one slot, the later stays. */
    private final @Nullable Word[] recent = new Word[SLOTS];

    @SuppressWarnings("serial") // No token is ever serialized.
    private static final class WordToken extends CommonToken {
        final Word word;

        WordToken(Pair<TokenSource, CharStream> source, int type, Word word, int start, int line, int column) {
            super(type, word.text());
            this.word = word;
            this.source = source;
            this.start = start;
            this.stop = start + word.text().length() - 1;
            this.line = line;
            this.charPositionInLine = column;
        }
    }

    WordTokens() {
        super(true);
    }

    /** The name that an unquoted token spells. */
    static Name name(Token token) {
        return token instanceof WordToken own ? own.word.name() : Name.of(token.getText());
    }

    /** Whether a token is a word of a data type's name. */
    static boolean namesType(Token token) {
        return token instanceof WordToken own && own.word.namesType();
    }

    /** The word that a stretch of a text spells, if it has been read lately. */
    @Nullable
    Word find(String text, int start, int end) {
        Word word = recent[slot(text, start, end)];
        if (word == null || word.text().length() != end - start) {
            return null;
        }
        for (int i = start; i < end; i++) {
            if (word.text().charAt(i - start) != text.charAt(i)) {
                return null;
            }
        }
        return word;
    }

    private static int slot(String text, int start, int end) {
        int hash = 31 * (31 * text.charAt(start) + text.charAt((start + end) >>> 1)) + text.charAt(end - 1);
        return (7 * hash + end - start) & (SLOTS - 1);
    }

    /** A token of a word whose type is known. */
    Token create(Pair<TokenSource, CharStream> source, Word word, int start, int line, int column) {
        return new WordToken(source, word.type(), word, start, line, column);
    }

    @Override
    public CommonToken create(
            Pair<TokenSource, CharStream> source,
            int type,
            @Nullable String text,
            int channel,
            int start,
            int stop,
            int line,
            int column) {
        if (type == Token.EOF || type == JceLexer.NUMBER || type == JceLexer.STRING || type == JceLexer.HINT) {
            return super.create(source, type, text, channel, start, stop, line, column);
        }
        String written = text == null ? source.b.getText(Interval.of(start, stop)) : text;
        Word word = find(written, 0, written.length());
        if (word == null) {
            word = new Word(written);
            recent[slot(written, 0, written.length())] = word;
        }
        CommonToken token = new WordToken(source, type, word, start, line, column);
        token.setStopIndex(stop);
        return token;
    }
}
