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

    private final String source;
    private final int plain;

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
            super(type, word.text);
            this.source = source;
            this.channel = channel;
            this.start = start;
            this.stop = stop;
            this.word = word;
        }
    }

    /** @param plain how many characters at the start of the source are one {@code char} each */
    WordTokens(String source, int plain) {
        super(true);
        this.source = source;
        this.plain = plain;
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
            Pair<TokenSource, CharStream> origin,
            int type,
            @Nullable String text,
            int channel,
            int start,
            int stop,
            int line,
            int column) {
        if (type == Token.EOF || type == JceLexer.NUMBER || type == JceLexer.STRING || type == JceLexer.HINT) {
            return super.create(origin, type, text, channel, start, stop, line, column);
        }
        Word word = stop < plain ? word(source, start, stop + 1) : word(origin.b.getText(Interval.of(start, stop)));
        CommonToken token = new WordToken(origin, type, channel, start, stop, word);
        token.setLine(line);
        token.setCharPositionInLine(column);
        return token;
    }

    private Word word(String text) {
        return word(text, 0, text.length());
    }

    private Word word(String text, int start, int end) {
        int length = end - start;
        int slot = (31 * (31 * text.charAt(start) + text.charAt(end - 1)) + length) & (SLOTS - 1);
        Word word = recent[slot];
        if (word == null || word.text.length() != length || !text.startsWith(word.text, start)) {
            word = new Word(text.substring(start, end));
            recent[slot] = word;
        }
        return word;
    }
}
