package jce.dsl.internal.syntax;

import java.util.List;
import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.parser.Node;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFAState;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** The generated parser, with less work for each token. It stops at the first error, and prints nothing. */
final class StatementParser extends JceParser {
    private static final int TYPES = _ATN.maxTokenType + 2;

    /** By decision and token type, the choices that one token settles; 0 until known. All threads write the same. */
    private static final byte[] BY_NEXT_TOKEN = new byte[_ATN.getNumberOfDecisions() * TYPES];

    private StatementTokens tokens;

    StatementParser(PredictionMode mode) {
        this(new StatementTokens(List.of()), mode);
    }

    StatementParser(StatementTokens tokens, PredictionMode mode) {
        super(tokens);
        this.tokens = tokens;
        removeErrorListeners();
        setErrorHandler(new BailErrorStrategy());
        setInterpreter(new Prediction());
        getInterpreter().setPredictionMode(mode);
    }

    /** Parses a statement, after any number of others. */
    Attempt statement(List<Token> statement) {
        tokens = new StatementTokens(statement);
        setTokenStream(tokens);
        try {
            return new Attempt(unit().statement(), statement.size());
        } catch (ParseCancellationException e) {
            return new Attempt(null, tokens.furthest());
        }
    }

    @Override
    public Token consume() {
        Token token = tokens.get(tokens.index());
        if (token.getType() != EOF) {
            tokens.consume();
        }
        ((Node) _ctx).addToken(token);
        return token;
    }

    /** Takes a choice straight from ANTLR's table of those that it has worked out, if the next tokens are there. */
    private final class Prediction extends ParserATNSimulator {
        Prediction() {
            super(StatementParser.this, _ATN, _decisionToDFA, _sharedContextCache);
        }

        @Override
        public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
            if (getPredictionMode() != PredictionMode.SLL) {
                return super.adaptivePredict(input, decision, context);
            }
            int cell = decision * TYPES + tokens.LA(1) + 1;
            return BY_NEXT_TOKEN[cell] != 0 ? BY_NEXT_TOKEN[cell] : lookAhead(decision, cell, context);
        }

        private int lookAhead(int decision, int cell, ParserRuleContext context) {
            DFAState state = decisionToDFA[decision].s0;
            for (int ahead = 1; state != null; ahead++) {
                state = getExistingTargetState(state, tokens.LA(ahead));
                if (state != null && state.isAcceptState && state.predicates == null) {
                    if (ahead == 1) {
                        BY_NEXT_TOKEN[cell] = (byte) state.prediction;
                    }
                    tokens.lookedAt(ahead);
                    return state.prediction;
                }
            }
            return super.adaptivePredict(tokens, decision, context);
        }
    }
}
