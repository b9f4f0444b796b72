package jce.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.parser.JceParser.EstimateContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.ViewContext;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses SQL that stands outside a script. Positions are within its text. */
public final class Fragments {
    private static final String QUERY = "<query>";
    private static final String CONDITION = "<condition>";

    private Fragments() {}

    /** A parse tree, with its hint comments by the SELECT that they follow. */
    public record Fragment<T extends ParserRuleContext>(T tree, Map<Token, Token> hints, Excerpts excerpts) {}

    /**
     * Parses a query or a DML statement, which may end in a semicolon or a slash.
     *
     * @throws InputException if it has a syntax error, or is not alone
     */
    public static Fragment<EstimateContext> query(String sql) {
        Fragment<EstimateContext> query = statement("estimate", sql, EstimateContext.class);
        if (query.tree.name() != null) {
            throw notAQuery();
        }
        return query;
    }

    /**
     * Parses what follows {@code create view}.
     *
     * @throws InputException if it has a syntax error, or is not alone
     */
    public static Fragment<ViewContext> view(String definition) {
        return statement("view", definition, ViewContext.class);
    }

    /** As the body of a statement, the text gets the same error messages as in a script. */
    private static <T extends ParserRuleContext> Fragment<T> statement(String word, String body, Class<T> kind) {
        List<Diagnostic> errors = new ArrayList<>();
        Splitter splitter = new Splitter(SourceText.of(QUERY, body), errors::add);
        CommonToken keyword = new CommonToken(Splitter.lexer(word).nextToken());
        keyword.setStopIndex(0);
        splitter.unread(List.of(keyword), null);
        Statement statement = splitter.next();
        if (!errors.isEmpty()) {
            Diagnostic first = errors.get(0);
            throw new InputException(first.message(), first.position(), first.help());
        } else if (statement == null || !kind.isInstance(statement.tree())) {
            throw notAQuery();
        } else if (splitter.next() != null || !errors.isEmpty()) {
            throw new InputException("more text follows the query's semicolon", Position.of(QUERY), null);
        }
        return new Fragment<>(
                kind.cast(Objects.requireNonNull(statement.tree())), statement.hints(), splitter.excerpts());
    }

    private static InputException notAQuery() {
        return new InputException("this is not a query", Position.of(QUERY), null);
    }

    /**
     * Parses a condition or an expression, which the grammar does not tell apart.
     *
     * @param what how errors name it
     * @throws InputException if it has a syntax error
     */
    public static Fragment<ExprContext> expression(String sql, String what) {
        Splitter splitter = new Splitter(SourceText.of(CONDITION, sql), error -> {});
        Excerpts excerpts = splitter.excerpts();
        List<Token> tokens = new ArrayList<>();
        for (Token token = splitter.read(); token.getType() != Token.EOF; token = splitter.read()) {
            if (SyntaxErrors.isStray(token) || token.getType() == JceParser.SEMICOLON) {
                throw unexpected(what, token, excerpts);
            } else if (tokens.size() == Limits.STATEMENT_TOKENS) {
                throw new InputException(
                        "the " + what + " is longer than a statement may be", excerpts.at(token), null);
            }
            tokens.add(token);
        }
        Token tooDeep = Brackets.label(tokens);
        if (tooDeep != null) {
            throw new InputException(Brackets.TOO_DEEP, excerpts.at(tooDeep), null);
        }
        int reached = 0;
        for (PredictionMode mode : List.of(PredictionMode.SLL, PredictionMode.LL)) {
            StatementTokens stream = new StatementTokens(tokens);
            try {
                return new Fragment<>(
                        new StatementParser(stream, mode).conditionUnit().expr(), Map.of(), excerpts);
            } catch (ParseCancellationException e) {
                reached = stream.furthest();
            }
        }
        throw reached < tokens.size()
                ? unexpected(what, tokens.get(reached), excerpts)
                : new InputException("the " + what + " is not complete", Position.of(CONDITION), null);
    }

    private static InputException unexpected(String what, Token token, Excerpts excerpts) {
        return new InputException("the " + what + " cannot go on with " + token.getText(), excerpts.at(token), null);
    }
}
