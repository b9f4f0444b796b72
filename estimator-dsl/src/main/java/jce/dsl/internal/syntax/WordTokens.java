package jce.dsl.internal.syntax;

import java.util.Locale;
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
    private static final int SLOTS = 256;

    /** By a hash of the length and of the first and last characters. Of two words with one slot, the later stays. */
    private final @Nullable Word[] recent = new Word[SLOTS];

    private static final class Word {
        final String text;
        final boolean namesType;

        @Nullable
        Name name;

        Word(String text) {
            this.text = text;
            this.namesType = Keywords.TYPE_WORDS.contains(text.toLowerCase(Locale.ROOT));
        }
    }

    @SuppressWarnings("serial") // No token is ever serialized.
    private static final class WordToken extends CommonToken {
        final Word word;

        WordToken(Pair<TokenSource, CharStream> source, int type, int channel, int start, int stop, Word word) {
            super(source, type, channel, start, stop);
            this.word = word;
            this.text = word.text;
        }
    }

    WordTokens() {
        super(true);
    }

    /** The name that an unquoted token spells. */
    static Name name(Token token) {
        if (!(token instanceof WordToken own)) {
            return Name.of(token.getText());
        }
        Name name = own.word.name;
        if (name == null) {
            name = Name.of(own.word.text);
            own.word.name = name;
        }
        return name;
    }

    /** Whether a token is a word of a data type's name. */
    static boolean namesType(Token token) {
        return token instanceof WordToken own && own.word.namesType;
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
        CommonToken token = new WordToken(source, type, channel, start, stop, justRead(source.b, stop - start + 1));
        token.setLine(line);
        token.setCharPositionInLine(column);
        return token;
    }

    private Word justRead(CharStream input, int length) {
        int hash = 31 * (31 * input.LA(-length) + input.LA(-1)) + length;
        int slot = hash & (SLOTS - 1);
        Word word = recent[slot];
        if (word == null || !wasJustRead(word.text, input, length)) {
            word = new Word(input.getText(Interval.of(input.index() - length, input.index() - 1)));
            recent[slot] = word;
        }
        return word;
    }

    private static boolean wasJustRead(String text, CharStream input, int length) {
        boolean same = text.length() == length;
        for (int i = 0; same && i < length; i++) {
            same = text.charAt(i) == input.LA(i - length);
        }
        return same;
    }
}
