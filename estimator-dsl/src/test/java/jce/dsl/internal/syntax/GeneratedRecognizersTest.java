package jce.dsl.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.Trees;
import org.junit.jupiter.api.Test;

/** The lexer and parser that jce uses must read just what those that ANTLR generates do. */
class GeneratedRecognizersTest {
    private static final List<String> PIECES = List.of(
            "select", "SELECT", "like", "like2", "t", "t1", "n", "q", "nq", "e", "f", "d", "1", "25", "_", "$", "#",
            ".", ",", "(", ")", "=", ">", "|", "-", "+", "*", "/", "'", "\"", "[", "]", ";", " ", " ", "\n", "\t",
            "\u00e9", "\u00a0");
    private static final List<String> WORDS = Keywords.split(
            "a a b . . , ( ) = + - 1 'x' and or not in between is null join left on where case when then end day to");

    @Test
    void theLexerGivesTheSameTokens() {
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            StringBuilder part = new StringBuilder();
            for (int left = 40; left > 0; left--) {
                part.append(random.nextInt(200) == 0 ? "\uD83D\uDE00" : PIECES.get(random.nextInt(PIECES.size())));
            }
            // Only a word that comes again is read in one step.
            String text = part.toString().repeat(4);
            assertThat(tokens(new ScriptLexer(text)))
                    .as(text)
                    .isEqualTo(tokens(new JceLexer(CharStreams.fromString(text))));
        }
    }

    private static List<String> tokens(JceLexer lexer) {
        return lexer.getAllTokens().stream()
                .map(token -> List.of(
                                token.getType(),
                                token.getChannel(),
                                token.getText(),
                                token.getStartIndex(),
                                token.getStopIndex(),
                                token.getLine(),
                                token.getCharPositionInLine())
                        .toString())
                .toList();
    }

    @Test
    void theParserGivesTheSameTreeOrStopsAtTheSameToken() {
        Random random = new Random(1);
        int parsed = 0;
        for (int round = 0; round < 3000; round++) {
            StringBuilder text = new StringBuilder("estimate select a from t" + (round % 2 == 0 ? " where a" : ""));
            for (int left = random.nextInt(6); left > 0; left--) {
                text.append(' ').append(WORDS.get(random.nextInt(WORDS.size())));
            }
            List<Token> tokens = List.copyOf(new ScriptLexer(text.toString()).getAllTokens());
            StatementTokens ours = new StatementTokens(tokens);
            StatementTokens theirs = new StatementTokens(tokens);
            JceParser generated = new JceParser(theirs);
            generated.removeErrorListeners();
            generated.setErrorHandler(new BailErrorStrategy());
            generated.getInterpreter().setPredictionMode(PredictionMode.SLL);
            String expected = reading(generated, theirs);
            assertThat(reading(new StatementParser(ours, PredictionMode.SLL), ours))
                    .as(text.toString())
                    .isEqualTo(expected);
            parsed += expected.startsWith("(") ? 1 : 0;
        }
        assertThat(parsed).isBetween(300, 2700);
    }

    private static String reading(JceParser parser, StatementTokens tokens) {
        try {
            return Trees.toStringTree(parser.unit(), parser);
        } catch (ParseCancellationException e) {
            return "stopped at " + tokens.furthest();
        }
    }
}
