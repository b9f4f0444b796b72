package jce.rules.internal.compile;

import java.util.OptionalInt;
import org.antlr.runtime.CommonTokenStream;
import org.antlr.runtime.RecognitionException;
import org.drools.drl.parser.DRLFactory;
import org.drools.drl.parser.DrlParser;

/**
 * A trial run of Drools' parser, which gives up where the parser would not. Its time doubles with each level of nested
 * calls, lists or casts, and it recurses without a limit.
 */
final class Backtracking extends CommonTokenStream {
    /** Tokens that may be read, counting each time. This is enough for calls that nest ten deep. */
    private static final int READS = 200_000;

    private static final int READS_PER_CHARACTER = 10;

    private long left;
    private int line = 1;

    private Backtracking(String text) {
        super(DRLFactory.buildLexer(text, DrlParser.DEFAULT_LANGUAGE_LEVEL));
        this.left = READS + (long) READS_PER_CHARACTER * text.length();
    }

    /** The line on which a text nests too deeply to be parsed, if there is one. */
    static OptionalInt tooDeepAt(String text) {
        Backtracking tokens = new Backtracking(text);
        try {
            DRLFactory.getDRLParser(tokens, DrlParser.DEFAULT_LANGUAGE_LEVEL).compilationUnit();
        } catch (StackOverflowError e) {
            return OptionalInt.of(tokens.line);
        } catch (RecognitionException | RuntimeException ignored) {
            // Parsing in earnest reports this.
        }
        return OptionalInt.empty();
    }

    @Override
    public void consume() {
        line = LT(1).getLine();
        if (--left < 0) {
            // The parser would take any exception for a syntax error, and go on.
            throw new StackOverflowError();
        }
        super.consume();
    }
}
