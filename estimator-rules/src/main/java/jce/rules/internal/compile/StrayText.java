package jce.rules.internal.compile;

import java.util.Locale;
import java.util.Optional;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.drools.drl.parser.lang.DRL6Lexer;
import org.jspecify.annotations.Nullable;

/**
 * Text that is no word or symbol of DRL. Drools' own report of it names neither the character nor where a string
 * opened, and for some characters it throws.
 */
record StrayText(int line, String message) {

    static Optional<StrayText> firstIn(String text) {
        var finder = new Finder(text);
        Token token;
        do {
            token = finder.nextToken();
        } while (finder.found == null && token.getType() != Token.EOF);
        return Optional.ofNullable(finder.found);
    }

    private static String cause(String text, int start) {
        int first = text.codePointAt(start);
        if (first == '"' || first == '\'') {
            return "the string that opens here is not closed, or has a \\ that starts no escape";
        } else if (text.startsWith("/*", start)) {
            return "the comment that opens here is not closed";
        }
        String shown = Character.isISOControl(first) ? "" : Character.toString(first) + " ";
        return String.format(Locale.ROOT, "DRL cannot read the text that starts with %s(U+%04X)", shown, first);
    }

    private static final class Finder extends DRL6Lexer {
        private final String text;
        private @Nullable StrayText found;

        Finder(String text) {
            super(new ANTLRStringStream(text));
            this.text = text;
        }

        @Override
        public void reportError(RecognitionException error) {
            if (found == null) {
                found = new StrayText(state.tokenStartLine, cause(text, state.tokenStartCharIndex));
            }
        }
    }
}
