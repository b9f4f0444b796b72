package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.dsl.internal.parser.JceLexer;
import org.antlr.v4.runtime.Token;

/**
 * Takes out of a script what SQL*Plus echoes around a statement: the prompt before it, and the number at the start of
 * each further line. Spaces take their place, so that every line and column stays where it was.
 */
final class SqlPlusEcho {
    /** {@code SQL>}, {@code scott@orcl>}, or the first line of what LIST prints. */
    private static final Pattern PROMPT = Pattern.compile(
            "(?i)\\b(?:(?:\\w++@[\\w.-]{1,128}+(?: SQL)?|SQL)>|1\\*?(?= {1,9}(?:select|with|update|delete|merge|insert)\\b))");

    private static final Pattern LINE_NUMBER = Pattern.compile(" {0,9}(\\d{1,6})(?:[ *] |[ *]?(?=\\n|\\z))");

    /** Only after these can a statement or its query start, so {@code where sql> 5} is left alone. */
    private static final Set<String> BEFORE_PROMPT = Set.of(";", "/", "estimate", "as");

    private final String text;
    private final StringBuilder cleaned = new StringBuilder();

    /** The line numbers that lie ahead of the lexer. */
    private final Deque<Span> numbers = new ArrayDeque<>();

    private record Span(int start, int end) {}

    private int copied;

    private SqlPlusEcho(String text) {
        this.text = text;
    }

    static String removedFrom(String text) {
        return hasPrompt(text) ? new SqlPlusEcho(text).remove() : text;
    }

    /** Tries the pattern only where a prompt can be, since searching with it takes a tenth of the time of a script. */
    private static boolean hasPrompt(String text) {
        Matcher prompt = PROMPT.matcher(text).useTransparentBounds(true);
        if (text.indexOf('@') >= 0) {
            return prompt.find();
        }
        for (int at = text.indexOf('>'); at >= 0; at = text.indexOf('>', at + 1)) {
            if (text.regionMatches(true, at - "SQL".length(), "SQL", 0, "SQL".length())) {
                return true;
            }
        }
        for (int at = text.indexOf('1'); at >= 0; at = text.indexOf('1', at + 1)) {
            boolean startsWord = at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1));
            boolean endsWord = text.startsWith(" ", at + 1) || text.startsWith("*", at + 1);
            if (startsWord && endsWord && prompt.region(at, text.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    private String remove() {
        JceLexer lexer = Splitter.lexer(text);
        Matcher prompt = PROMPT.matcher(text);
        String before = ";";
        int codePoints = 0;
        int start = 0;
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            start = text.offsetByCodePoints(start, token.getStartIndex() - codePoints);
            codePoints = token.getStartIndex();
            blankNumbers(start);
            if (start < copied) {
                continue;
            } else if (token.getType() == JceLexer.STRING) {
                dropNumbers(start + token.getText().length());
            }
            boolean divides = before.equals("/") && token.getType() == JceLexer.NUMBER;
            if (BEFORE_PROMPT.contains(before)
                    && !divides
                    && prompt.region(start, text.length()).lookingAt()) {
                replace(new Span(start, prompt.end()), true);
                if (numbers.isEmpty()) {
                    findNumbers(prompt.end());
                }
            } else {
                before = Keywords.of(token);
            }
        }
        blankNumbers(text.length());
        return cleaned.append(text, copied, text.length()).toString();
    }

    /** The lines after a prompt, for as long as they count on from 2. */
    private void findNumbers(int from) {
        Matcher number = LINE_NUMBER.matcher(text);
        int end = text.indexOf('\n', from);
        for (int line = 2;
                end >= 0
                        && number.region(end + 1, text.length()).lookingAt()
                        && Integer.parseInt(number.group(1)) == line;
                line++) {
            numbers.add(new Span(number.start(), number.end()));
            end = text.indexOf('\n', number.end());
        }
    }

    private void blankNumbers(int upTo) {
        while (!numbers.isEmpty() && numbers.element().start() <= upTo) {
            replace(numbers.remove(), true);
        }
    }

    /** Inside a text literal of several lines, spaces would become part of its value. */
    private void dropNumbers(int literalEnd) {
        while (!numbers.isEmpty() && numbers.element().start() < literalEnd) {
            replace(numbers.remove(), false);
        }
    }

    private void replace(Span span, boolean withSpaces) {
        cleaned.append(text, copied, span.start()).append(" ".repeat(withSpaces ? span.end() - span.start() : 0));
        copied = span.end();
    }
}
