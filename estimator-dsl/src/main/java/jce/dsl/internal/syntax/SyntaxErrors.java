package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import jce.core.internal.text.Spelling;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Fix;
import jce.dsl.internal.source.Position;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/**
 * Puts a syntax error into words. It learns what would have fitted by trying tokens in the place of the faulty one, so
 * its advice cannot drift from the grammar.
 */
final class SyntaxErrors {
    /** Listing what fits costs a parse for each keyword, which is too slow far into a huge statement. */
    private static final int LONGEST_TRIED = 2_000;

    private static final int LONGEST_LIST = 16;
    private static final int LONGEST_QUOTED = 40;
    private static final String CURLY_QUOTES = "\u2018\u2019\u201A\u201C\u201D\u201E\u00B4`";
    private static final Map<String, Integer> LITERALS = literals();

    private final List<Token> tokens;
    private final int fault;
    private final Excerpts excerpts;

    SyntaxErrors(List<Token> tokens, int fault, Excerpts excerpts) {
        this.tokens = tokens;
        this.fault = fault;
        this.excerpts = excerpts;
    }

    /** Whether a token fits nowhere in the language. */
    static boolean isStray(Token token) {
        return token.getType() == JceLexer.STRAY || token.getType() == JceLexer.OPEN_COMMENT;
    }

    /** Whether a token is a quote without a partner, or a text that ran on to a later line. */
    static boolean isOpenQuote(Token token) {
        String text = token.getText();
        return token.getType() == JceLexer.STRAY
                ? text.contains("'")
                : token.getType() == JceLexer.STRING
                        && text.contains("\n")
                        && (text.contains(";") || text.lines().skip(1).anyMatch(Splitter::startsStatement));
    }

    Diagnostic describe() {
        if (fault < tokens.size() && isStray(tokens.get(fault))) {
            return stray(tokens.get(fault));
        } else if (fault == 0) {
            return unknownStatement(tokens.get(0));
        }
        Diagnostic found = Set.of("estimate", "view", "create").contains(Keywords.of(tokens.get(0)))
                ? Unmodelled.find(tokens, fault, excerpts)
                : null;
        // A misspelt keyword can pass for an alias, which puts the fault one token later.
        for (int at = Math.min(fault, tokens.size() - 1); found == null && at >= fault - 1; at--) {
            found = misspelt(at);
        }
        return found == null ? unexpected() : found;
    }

    private Diagnostic stray(Token token) {
        String text = token.getText();
        Position at = excerpts.at(token);
        if (token.getType() == JceLexer.OPEN_COMMENT) {
            return Diagnostic.error("this comment is never closed", at, "end it with */");
        } else if (CURLY_QUOTES.contains(text)) {
            return Diagnostic.error(
                            text + " is not a straight quote",
                            at,
                            "write text as 'text' and a quoted name as \"Name\"; word processors curl them")
                    .with(Fix.replace(at, "\u201C\u201D\u201E".contains(text) ? "\"" : "'"));
        } else if (text.equals("\"")) {
            return Diagnostic.error("this quoted name is empty, or not closed on its line", at, null);
        }
        if (text.equals("&")) {
            int name = Keywords.at(tokens, fault + 1).equals("&") ? fault + 2 : fault + 1;
            if (Keywords.at(tokens, name).matches("\\w.*")
                    && tokens.get(name).getStartIndex() == token.getStartIndex() + name - fault) {
                return Diagnostic.error(
                        "&".repeat(name - fault) + tokens.get(name).getText() + " is a SQL*Plus substitution variable",
                        excerpts.at(token, tokens.get(name)),
                        "write its value, or a bind variable such as :b1");
            }
        }
        int character = text.codePointAt(0);
        String help =
                switch (character) {
                    case '?', '&' -> "write a value, or a bind variable such as :b1";
                    case '#' -> "a comment starts with --";
                    case 0x2013, 0x2014, 0x2212 -> "write a plain - for minus, and -- to start a comment";
                    default -> null;
                };
        String shown = character > ' ' && character <= '~' ? text : String.format(Locale.ROOT, "U+%04X", character);
        List<String> meant =
                switch (character) {
                    case '#' -> List.of("--");
                    case 0x2013, 0x2014, 0x2212 -> List.of("-", "--");
                    default -> List.of();
                };
        return new Suggestion(help, meant).error("the character " + shown + " has no meaning here", at);
    }

    private Diagnostic unknownStatement(Token first) {
        String word = Keywords.of(first);
        String message = "no statement starts with " + quoted(first);
        Position at = excerpts.at(first);
        if (Keywords.SQL_STARTS.contains(word)) {
            return Diagnostic.error(message, at, "write estimate before a query")
                    .with(Fix.insert(at, "estimate "));
        }
        return Spelling.closest(word, Keywords.STATEMENTS)
                .map(Suggestion::keyword)
                .orElse(new Suggestion("a statement starts with " + either(Keywords.STATEMENTS), List.of()))
                .error(message, at);
    }

    /** Suggests the nearest keyword with which the statement reads on past the fault. */
    private @Nullable Diagnostic misspelt(int at) {
        Token token = tokens.get(at);
        if (!Character.isLetter(token.getText().charAt(0)) || (at < fault && token.getType() != JceLexer.ID)) {
            return null;
        }
        Set<String> keywords = new TreeSet<>(LITERALS.keySet());
        keywords.addAll(Keywords.TYPE_WORDS);
        keywords.removeIf(keyword -> !Character.isLetter(keyword.charAt(0)) || keyword.equals(Keywords.of(token)));
        while (true) {
            String meant = Spelling.closest(token.getText(), keywords).orElse(null);
            if (meant == null) {
                return null;
            }
            List<Token> mended = new ArrayList<>(tokens);
            mended.set(at, new CommonToken(LITERALS.getOrDefault(meant, JceParser.TYPE_NAME), meant));
            Attempt attempt = Attempt.parse(mended, PredictionMode.SLL);
            if (attempt.tree() != null || attempt.reached() > fault + 1) {
                return Suggestion.keyword(meant)
                        .error(quoted(token) + " is not a keyword that fits here", excerpts.at(token));
            }
            keywords.remove(meant);
        }
    }

    private Diagnostic unexpected() {
        List<String> fitting = fault > LONGEST_TRIED ? List.of() : fitting();
        String help = fitting.isEmpty() || fitting.size() > LONGEST_LIST ? null : "expected " + either(fitting);
        if (fault < tokens.size()) {
            Token token = tokens.get(fault);
            if (isThousandsComma(fault) || isThousandsComma(fault - 1)) {
                Position comma = excerpts.at(tokens.get(isThousandsComma(fault) ? fault : fault - 1));
                return Diagnostic.error(
                                quoted(token) + " does not fit here",
                                excerpts.at(token),
                                "write numbers without commas")
                        .with(new Fix("Remove the comma", comma, ""));
            }
            return Diagnostic.error(quoted(token) + " does not fit here", excerpts.at(token), help);
        }
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : tokens) {
            if (token.getText().equals("(")) {
                open.push(token);
            } else if (token.getType() == JceLexer.CLOSE) {
                open.poll();
            }
        }
        return !open.isEmpty() && fits(JceLexer.CLOSE)
                ? Diagnostic.error("this bracket is never closed", excerpts.at(open.element()), null)
                        .with(Fix.insert(excerpts.after(tokens.get(fault - 1)), ")"))
                : Diagnostic.error("the statement ends too soon", excerpts.after(tokens.get(fault - 1)), help);
    }

    private boolean isThousandsComma(int at) {
        return Keywords.at(tokens, at).equals(",")
                && Keywords.at(tokens, at - 1).matches("\\d{1,3}")
                && Keywords.at(tokens, at + 1).matches("\\d{3}");
    }

    /** What could stand at the fault. Where a name or an expression could, the keywords that make one are left out. */
    private List<String> fitting() {
        boolean name = fits(JceLexer.QUOTED);
        boolean text = fits(JceLexer.STRING);
        if (name && text && fits(JceLexer.OPEN)) {
            return List.of("an expression");
        }
        List<String> fitting = new ArrayList<>();
        if (name) {
            fitting.add("a name");
        } else if (fits(JceParser.TYPE_NAME)) {
            fitting.add("a data type");
        }
        if (fits(JceLexer.NUMBER)) {
            fitting.add("a number");
        }
        if (text) {
            fitting.add("a text in single quotes");
        }
        boolean operator = fits(JceLexer.SLASH);
        if (operator) {
            fitting.add("an operator");
        }
        Set<String> implied = new HashSet<>(List.of("+", "-"));
        if (fitting.contains("a data type")) {
            implied.addAll(List.of("date", "timestamp", "interval", "null", "with"));
        }
        if (operator) {
            implied.addAll(Keywords.split("* / = < > ! ^ ~ . @ ( at collate not in is like between and or"));
        }
        LITERALS.forEach((literal, type) -> {
            boolean word = Character.isLetter(literal.charAt(0));
            if (!(name && word) && !implied.contains(literal) && fits(type)) {
                fitting.add(word ? literal : "'" + literal + "'");
            }
        });
        if (fault < tokens.size() && Attempt.parse(tokens.subList(0, fault)).tree() != null) {
            fitting.add("';'");
        }
        return fitting;
    }

    private boolean fits(int type) {
        List<Token> tried = new ArrayList<>(tokens.subList(0, fault));
        tried.add(new CommonToken(type, ""));
        return Attempt.parse(tried, PredictionMode.SLL).reached() > fault;
    }

    private static String either(List<String> choices) {
        int last = choices.size() - 1;
        return last == 0 ? choices.get(0) : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
    }

    private static String quoted(Token token) {
        String text = token.getText();
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return token.getType() == JceLexer.STRING || token.getType() == JceLexer.QUOTED ? shown : "'" + shown + "'";
    }

    private static Map<String, Integer> literals() {
        Map<String, Integer> literals = new TreeMap<>();
        for (int type = 1; type <= JceLexer.VOCABULARY.getMaxTokenType(); type++) {
            String literal = JceLexer.VOCABULARY.getLiteralName(type);
            if (literal != null) {
                literals.put(literal.substring(1, literal.length() - 1), type);
            }
        }
        return literals;
    }
}
