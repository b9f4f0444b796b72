package jce.dsl.internal.syntax;

import java.util.List;
import jce.dsl.internal.parser.JceParser.StatementContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/**
 * The result of parsing one statement's tokens.
 *
 * @param tree null if they are no statement
 * @param reached the index of the first token that does not fit; the number of tokens if they end too soon
 */
record Attempt(@Nullable StatementContext tree, int reached) {
    /** Parses with the quick prediction first, and with the full one only if that fails. */
    static Attempt parse(List<Token> tokens) {
        return parse(tokens, new StatementParser(PredictionMode.SLL));
    }

    /** The same with a parser for the quick prediction that is at hand. */
    static Attempt parse(List<Token> tokens, StatementParser quickParser) {
        Attempt quick = quickParser.statement(tokens);
        return quick.tree != null ? quick : parse(tokens, PredictionMode.LL);
    }

    static Attempt parse(List<Token> tokens, PredictionMode mode) {
        return new StatementParser(mode).statement(tokens);
    }
}
