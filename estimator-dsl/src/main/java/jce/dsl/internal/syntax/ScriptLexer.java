package jce.dsl.internal.syntax;

import jce.dsl.internal.parser.JceLexer;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNSimulator;
import org.antlr.v4.runtime.atn.LexerATNSimulator;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;
import org.jspecify.annotations.Nullable;

/**
 * The generated lexer, with less work for each character. ANTLR keeps a table of the moves that it has worked out from the
 * grammar. A token that this table alone settles is read here, and any other is left to ANTLR, which adds to the table.
 */
final class ScriptLexer extends JceLexer {
    private final DFA table = _decisionToDFA[DEFAULT_MODE];
    private final String text;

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
        removeErrorListeners();
        setTokenFactory(new WordTokens(text, plain));
    }

    @Override
    public Token nextToken() {
        LexerATNSimulator place = getInterpreter();
        int start = _input.index();
        int column = place.getCharPositionInLine();
        for (; start < plain && text.charAt(start) <= ' '; start++, column++) {
            if (text.charAt(start) == '\n') {
                place.setLine(place.getLine() + 1);
                column = -1;
            } else if (text.charAt(start) != ' ') {
                break;
            }
        }
        DFAState state = table.s0;
        for (int end = start; state != null && end < plain; end++) {
            char next = text.charAt(end);
            DFAState[] moves = state.edges;
            DFAState moved = moves == null || next >= moves.length ? null : moves[next];
            if (endsToken(state, moved)) {
                _input.seek(end);
                place.setCharPositionInLine(column + end - start);
                return _factory.create(
                        _tokenFactorySourcePair,
                        state.prediction,
                        null,
                        DEFAULT_TOKEN_CHANNEL,
                        start,
                        end - 1,
                        place.getLine(),
                        column);
            }
            state = next == '\n' ? null : moved;
        }
        _input.seek(start);
        place.setCharPositionInLine(column);
        return super.nextToken();
    }

    /** Whether a whole token has been read, and the grammar has no action for it, such as to skip it. */
    @SuppressWarnings("ReferenceEquality") // ANTLR has one state that stands for no move.
    private static boolean endsToken(DFAState state, @Nullable DFAState moved) {
        return moved == ATNSimulator.ERROR && state.isAcceptState && state.lexerActionExecutor == null;
    }
}
