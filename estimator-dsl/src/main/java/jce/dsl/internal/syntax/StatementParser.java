package jce.dsl.internal.syntax;

import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.parser.Node;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFAState;

/** The generated parser, with less work for each token. It stops at the first error, and prints nothing. */
final class StatementParser extends JceParser {
    private final StatementTokens tokens;

    StatementParser(StatementTokens tokens, PredictionMode mode) {
        super(tokens);
        this.tokens = tokens;
        removeErrorListeners();
        setErrorHandler(new BailErrorStrategy());
        setInterpreter(new Prediction());
        getInterpreter().setPredictionMode(mode);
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
            DFAState state = getPredictionMode() == PredictionMode.SLL ? decisionToDFA[decision].s0 : null;
            for (int ahead = 1; state != null; ahead++) {
                state = getExistingTargetState(state, tokens.LA(ahead));
                if (state != null && state.isAcceptState && state.predicates == null) {
                    tokens.lookedAt(ahead);
                    return state.prediction;
                }
            }
            return super.adaptivePredict(input, decision, context);
        }
    }
}
