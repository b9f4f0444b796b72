package jce.dsl.internal.syntax;

import jce.dsl.internal.parser.JceLexer;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNSimulator;
import org.antlr.v4.runtime.atn.LexerATNSimulator;
import org.antlr.v4.runtime.dfa.DFAState;
import org.antlr.v4.runtime.misc.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The generated lexer, which reads a word that it has read before in one step. The grammar gives the same token whenever
 * the same characters have the same one after them, so only the first of each is matched character by character.
 */
final class ScriptLexer extends JceLexer {
    private final String text;
    private final WordTokens words;

    /** Up to here each character is one {@code char}, so that ANTLR's indexes are those of the text. */
    private final int plain;

    ScriptLexer(String text) {
        super(CharStreams.fromString(text));
        this.text = text;
        int length = _input.size() == text.length() ? text.length() : 0;
        while (length < text.length() && !Character.isSurrogate(text.charAt(length))) {
            length++;
        }
        this.plain = length;
        this.words = new WordTokens();
        removeErrorListeners();
        setTokenFactory(words);
    }

    @Override
    public Token nextToken() {
        LexerATNSimulator place = getInterpreter();
        int start = _input.index();
        int column = place.getCharPositionInLine();
        for (; start < plain && (text.charAt(start) == ' ' || text.charAt(start) == '\n'); start++, column++) {
            if (text.charAt(start) == '\n') {
                place.setLine(place.getLine() + 1);
                column = -1;
            }
        }
        int end = likelyEnd(start);
        Word word = end < plain ? words.find(text, start, end) : null;
        boolean known = word != null && word.endsBefore(text.charAt(end));
        int type = word != null && known ? word.type() : end < plain ? typeOf(start, end) : Token.INVALID_TYPE;
        if (type == Token.INVALID_TYPE) {
            _input.seek(start);
            place.setCharPositionInLine(column);
            return super.nextToken();
        }
        _input.seek(end);
        place.setCharPositionInLine(column + end - start);
        if (word == null) {
            return words.create(
                    _tokenFactorySourcePair,
                    type,
                    text.substring(start, end),
                    DEFAULT_TOKEN_CHANNEL,
                    start,
                    end - 1,
                    place.getLine(),
                    column);
        } else if (!known) {
            word.noteEnd(type, text.charAt(end));
        }
        return words.create(_tokenFactorySourcePair, word, start, place.getLine(), column);
    }

    /** The text between two of ANTLR's indexes, which count code points. */
    String between(int start, int end) {
        return end <= plain ? text.substring(start, end) : _input.getText(Interval.of(start, end - 1));
    }

    /** The text from an index to the end of its line. */
    String restOfLine(int start) {
        int end = start < plain ? text.indexOf('\n', start) : -1;
        if (end < 0 || end > plain) {
            int reading = _input.index();
            _input.seek(Math.max(start, plain));
            while (_input.LA(1) != '\n' && _input.LA(1) != EOF) {
                _input.consume();
            }
            end = _input.index();
            _input.seek(reading);
        }
        return between(start, end);
    }

    /** The end of a run of letters and digits, or of one symbol. A wrong guess only makes the reading slower. */
    private int likelyEnd(int start) {
        int end = start;
        while (end < plain && isWordCharacter(text.charAt(end))) {
            end++;
        }
        return Math.max(end, start + 1);
    }

    private static boolean isWordCharacter(char next) {
        return (next >= 'a' && next <= 'z')
                || (next >= 'A' && next <= 'Z')
                || (next >= '0' && next <= '9')
                || next == '_';
    }

    /**
     * The type of a stretch of the text, if ANTLR's table of the moves that it has worked out shows it to be a whole token
     * with no action, such as to skip it.
     */
    @SuppressWarnings("ReferenceEquality") // ANTLR has one state that stands for no move.
    private int typeOf(int start, int end) {
        DFAState state = _decisionToDFA[DEFAULT_MODE].s0;
        for (int i = start; i < end; i++) {
            state = move(state, text.charAt(i));
        }
        return state != null
                        && state.isAcceptState
                        && state.lexerActionExecutor == null
                        && move(state, text.charAt(end)) == ATNSimulator.ERROR
                ? state.prediction
                : Token.INVALID_TYPE;
    }

    private static @Nullable DFAState move(@Nullable DFAState from, char next) {
        DFAState[] moves = from == null ? null : from.edges;
        return moves == null || next >= moves.length ? null : moves[next];
    }
}
