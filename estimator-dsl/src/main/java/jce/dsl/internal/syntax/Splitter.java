package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.core.internal.text.Numbers;
import jce.core.internal.text.Spelling;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.parser.JceParser.StatementContext;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Fix;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into statements and parses each on its own, so that a mistake in one does not touch the next and a long
 * file never has all its tokens in memory.
 */
public final class Splitter {

    private static final int USUAL_TOKENS = 64;

    private final ScriptLexer lexer;
    private final StatementParser parser = new StatementParser(PredictionMode.SLL);
    private final Excerpts excerpts;
    private final Consumer<Diagnostic> report;
    private final Deque<Token> pending = new ArrayDeque<>();
    private Map<Token, Token> hints = new HashMap<>();
    private @Nullable Token lastRead;
    private boolean gaveUp;

    /** Starts at the top of a file. Syntax errors go to {@code report}. */
    public Splitter(SourceText source, Consumer<Diagnostic> report) {
        this.lexer = new ScriptLexer(SqlPlusEcho.removedFrom(source.text()));
        this.excerpts = new Excerpts(source.name(), lexer);
        this.report = report;
    }

    /** A lexer over a text. It reports nothing, since any character makes a token. */
    public static JceLexer lexer(String text) {
        return new ScriptLexer(text);
    }

    /** Finds places in this file. */
    public Excerpts excerpts() {
        return excerpts;
    }

    /** The next statement, or null at the end of the file. Nothing is read after a statement that is too long. */
    public @Nullable Statement next() {
        if (gaveUp) {
            return null;
        } else if (pending.isEmpty()) {
            hints = new HashMap<>();
        }
        List<Token> tokens = new ArrayList<>(USUAL_TOKENS);
        for (Token token = read(); token.getType() != Token.EOF; token = read()) {
            if (!ends(token, tokens)) {
                tokens.add(token);
                if (tokens.size() > Limits.STATEMENT_TOKENS) {
                    gaveUp = true;
                    break;
                }
            } else if (!tokens.isEmpty()) {
                return parse(tokens, token);
            }
        }
        return tokens.isEmpty() ? null : parse(tokens, null);
    }

    Token read() {
        if (!pending.isEmpty()) {
            return pending.pop();
        }
        Token token = lexer.nextToken();
        for (; token.getType() == JceLexer.HINT; token = lexer.nextToken()) {
            if (lastRead != null && Keywords.takesHints(lastRead) && hints.size() < Limits.STATEMENT_TOKENS) {
                hints.putIfAbsent(lastRead, token);
            }
        }
        if (token.getType() == JceLexer.ID && WordTokens.namesType(token)) {
            ((WritableToken) token).setType(JceParser.TYPE_NAME);
        }
        lastRead = token;
        return token;
    }

    /** A slash ends a statement at the end of the file, or alone on its line before another statement. Else it divides. */
    private boolean ends(Token token, List<Token> before) {
        if (token.getType() != JceLexer.SLASH) {
            return token.getType() == JceLexer.SEMICOLON;
        }
        Token next = read();
        pending.push(next);
        if (before.isEmpty() || next.getType() == Token.EOF || next.getType() == JceLexer.SEMICOLON) {
            return true;
        }
        return before.get(before.size() - 1).getLine() < token.getLine()
                && token.getLine() < next.getLine()
                && statementFollows();
    }

    /** Whether the next words start a statement, even if the first is misspelt. */
    private boolean statementFollows() {
        List<Token> ahead = List.of(read(), read(), read());
        unread(ahead, null);
        return Spelling.closest(ahead.get(0).getText(), Keywords.STATEMENTS)
                .filter(word -> Keywords.startsStatement(word, Keywords.at(ahead, 1), Keywords.at(ahead, 2)))
                .isPresent();
    }

    private Statement parse(List<Token> tokens, @Nullable Token end) {
        Token tooDeep = Brackets.label(tokens);
        if (tooDeep != null) {
            return refuse(tokens, tooDeep, Brackets.TOO_DEEP);
        } else if (tokens.size() > Limits.STATEMENT_TOKENS) {
            String limit = Numbers.grouped(Limits.STATEMENT_TOKENS);
            return refuse(
                    tokens, tokens.get(0), "the statement is longer than the limit of " + limit + " words and symbols");
        }
        Attempt attempt = Attempt.parse(tokens, parser);
        // The grammar skips the inside of a few clauses, but a stray character is a mistake there too.
        int stray = 0;
        while (stray < tokens.size() && !SyntaxErrors.isStray(tokens.get(stray))) {
            stray++;
        }
        if (attempt.tree() != null && stray == tokens.size()) {
            return new Statement(attempt.tree(), tokens, hints);
        }
        return recover(tokens, Math.min(stray, attempt.reached()), end);
    }

    private Statement recover(List<Token> tokens, int fault, @Nullable Token end) {
        int last = Math.min(fault, tokens.size() - 1);
        for (Token token : tokens.subList(0, last + 1)) {
            if (SyntaxErrors.isOpenQuote(token)) {
                int resumed = resumeAfter(token);
                return refuse(
                        tokens.stream()
                                .filter(own -> own.getStartIndex() < resumed)
                                .toList(),
                        token,
                        "this quote is not closed on its line");
            }
        }
        // A statement's first word can pass for an alias or a suffix, so the fault may lie just after it.
        for (int cut = last; cut > 0 && cut >= fault - 1; cut--) {
            Token first = tokens.get(cut);
            if (first.getLine() > tokens.get(cut - 1).getLine()
                    && Keywords.startsStatement(
                            Keywords.of(first), Keywords.at(tokens, cut + 1), Keywords.at(tokens, cut + 2))) {
                Statement whole = withoutSemicolon(tokens, cut, end);
                if (whole != null) {
                    return whole;
                }
            }
        }
        // A statement that is broken and also lacks its semicolon must not take the next one with it.
        for (int cut = 1; cut < tokens.size(); cut++) {
            if (startsEstimate(tokens, cut) || startsSoundStatement(tokens, cut)) {
                Statement whole = withoutSemicolon(tokens, cut, end);
                if (whole != null) {
                    return whole;
                }
                unread(tokens.subList(cut, tokens.size()), end);
                return parse(tokens.subList(0, cut), null);
            }
        }
        report.accept(new SyntaxErrors(tokens, fault, excerpts).describe());
        return new Statement(null, tokens, hints);
    }

    /** The statement before a cut, if it lacks nothing but its semicolon. The rest is then read again. */
    private @Nullable Statement withoutSemicolon(List<Token> tokens, int cut, @Nullable Token end) {
        List<Token> whole = tokens.subList(0, cut);
        StatementContext tree = Attempt.parse(whole).tree();
        if (tree == null) {
            return null;
        }
        Position after = excerpts.after(whole.get(cut - 1));
        report.accept(Diagnostic.error("the statement has no closing semicolon", after, "add ; here")
                .with(Fix.insert(after, ";")));
        unread(tokens.subList(cut, tokens.size()), end);
        return new Statement(tree, whole, hints);
    }

    /** Whether a line starts here with {@code estimate}, perhaps a name, and the first word of a query. */
    private static boolean startsEstimate(List<Token> tokens, int at) {
        if (tokens.get(at).getLine() == tokens.get(at - 1).getLine()
                || !Keywords.of(tokens.get(at)).equals("estimate")) {
            return false;
        }
        int query = at + 2 < tokens.size() && Keywords.of(tokens.get(at + 2)).equals("as") ? at + 3 : at + 1;
        return query < tokens.size() && Keywords.SQL_STARTS.contains(Keywords.of(tokens.get(query)));
    }

    /** Whether a line starts here with a statement that lacks at most its semicolon. */
    private static boolean startsSoundStatement(List<Token> tokens, int at) {
        if (!startsLine(tokens, at) || isOfUpdate(tokens, at)) {
            return false;
        }
        Attempt rest = Attempt.parse(tokens.subList(at, tokens.size()));
        int fault = at + rest.reached();
        return rest.tree() != null
                || IntStream.of(fault, fault - 1)
                        .anyMatch(next -> next > at
                                && startsLine(tokens, next)
                                && Attempt.parse(tokens.subList(at, next)).tree() != null);
    }

    /** Whether a token is the first of its line, and a word that can start a statement. */
    private static boolean startsLine(List<Token> tokens, int at) {
        return at < tokens.size()
                && (at == 0 || tokens.get(at).getLine() > tokens.get(at - 1).getLine())
                && Keywords.startsStatement(
                        Keywords.of(tokens.get(at)), Keywords.at(tokens, at + 1), Keywords.at(tokens, at + 2));
    }

    private static boolean isOfUpdate(List<Token> tokens, int at) {
        return Keywords.at(tokens, at).equals("set")
                && tokens.subList(0, at).stream()
                        .anyMatch(token -> Keywords.of(token).equals("update"));
    }

    /** Whether the first words of a line of text are those of a statement. SET may be part of an UPDATE. */
    static boolean startsStatement(String line) {
        List<Token> words = Stream.generate(lexer(line)::nextToken)
                .takeWhile(token -> token.getType() != Token.EOF && token.getType() != JceLexer.SEMICOLON)
                .limit(3)
                .toList();
        return words.size() > 1
                && startsLine(words, 0)
                && !Keywords.at(words, 0).equals("set")
                && Attempt.parse(words).reached() == words.size();
    }

    void unread(List<Token> tokens, @Nullable Token end) {
        if (end != null) {
            pending.push(end);
        }
        for (int i = tokens.size() - 1; i >= 0; i--) {
            pending.push(tokens.get(i));
        }
    }

    /**
     * An open quote turns all later text inside out, so reading starts afresh at the first semicolon after it, or at a
     * line before that which starts a statement.
     *
     * @return the index of that place
     */
    private int resumeAfter(Token quote) {
        CharStream text = lexer.getInputStream();
        lexer.reset();
        text.seek(quote.getStartIndex());
        lexer.setLine(quote.getLine());
        lexer.setCharPositionInLine(quote.getCharPositionInLine());
        while (text.LA(1) != ';'
                && text.LA(1) != CharStream.EOF
                && !(text.LA(-1) == '\n' && startsStatement(lexer.restOfLine(text.index())))) {
            lexer.getInterpreter().consume(text);
        }
        pending.clear();
        return text.index();
    }

    private Statement refuse(List<Token> tokens, Token at, String message) {
        report.accept(Diagnostic.error(message, excerpts.at(at), null));
        return new Statement(null, tokens, hints);
    }
}
